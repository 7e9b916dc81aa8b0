// The models over arrays. Python has given every input the same shape, as a view, and made room for the results.
#include <algorithm>
#include <array>
#include <functional>
#include <vector>

#include "arrays.hpp"
#include "bindings.hpp"
#include "platform/threads.hpp"
#include "pricing/american.hpp"
#include "pricing/implied.hpp"
#include "pricing/parallel.hpp"
#include "pricing/price.hpp"
#include "pricing/vanilla.hpp"

namespace sheaf::python {
namespace {

constexpr std::size_t kWindowRows = 1024;

/// An array of any shape and strides, read as one run of rows in C order.
template <class T>
class Operand {
 public:
  explicit Operand(const py::buffer& array) : memory_(memory_of<T>(array)) {
    for (py::ssize_t axis = memory_.ndim; axis-- > 0;) {
      const Axis next{memory_.shape[axis], memory_.strides[axis]};
      if (next.length == 1) continue;
      if (!axes_.empty() && next.stride == axes_.back().stride * axes_.back().length) {
        axes_.back().length *= next.length;
      } else {
        axes_.push_back(next);
      }
    }
    if (axes_.empty()) axes_.push_back({1, 0});
  }

  std::size_t rows() const { return memory_.size; }

  /// Points into the array where those rows are evenly spaced in it, and gathers them into `spare` where they are not.
  pricing::Column<T> window(std::size_t first, std::size_t rows, std::array<T, kWindowRows>& spare) const {
    if (run_from(first) >= rows) return column_from(first);
    for (std::size_t done = 0; done < rows;) {
      const pricing::Column<T> column = column_from(first + done);
      const std::size_t run = std::min(rows - done, run_from(first + done));
      for (std::size_t row = 0; row < run; ++row) spare[done++] = column[row];
    }
    return {spare.data()};
  }

 private:
  struct Axis {
    py::ssize_t length, stride;
  };

  std::size_t run_from(std::size_t row) const { return axes_[0].length - row % axes_[0].length; }

  pricing::Column<T> column_from(std::size_t row) const {
    const char* start = static_cast<const char*>(memory_.ptr);
    for (const Axis& axis : axes_) {
      start += static_cast<py::ssize_t>(row % axis.length) * axis.stride;
      row /= axis.length;
    }
    return {reinterpret_cast<const T*>(start), axes_[0].stride};
  }

  py::buffer_info memory_;
  std::vector<Axis> axes_;  ///< The innermost first, with those that continue one another joined.
};

/// f1, f2, strike, vol1, vol2, corr, years, rate and price. An option on one price has it in f1 and vol1.
using Inputs = std::array<py::buffer, 9>;
using WindowJob =
    std::function<pricing::Checked<void>(const pricing::Batch&, pricing::Column<double> prices, std::size_t first)>;
/// The first invalid input: its row, field and reason.
using Fault = std::optional<std::tuple<std::size_t, std::string, std::string>>;

Fault for_each_window(const Inputs& inputs, const py::buffer& call, unsigned threads, const WindowJob& job) {
  const std::vector<Operand<double>> numbers(inputs.begin(), inputs.end());
  const Operand<bool> calls(call);
  const std::size_t all_rows = calls.rows();
  const py::gil_scoped_release others_may_run;
  const auto done = pricing::detail::share_out(
      all_rows, threads_up_to(threads), [&](std::size_t first, std::size_t last) -> pricing::Checked<void> {
        std::array<std::array<double, kWindowRows>, std::tuple_size_v<Inputs>> spare;
        std::array<bool, kWindowRows> spare_calls;
        for (; first < last; first += kWindowRows) {
          const std::size_t rows = std::min(kWindowRows, last - first);
          const auto at = [&](std::size_t i) { return numbers[i].window(first, rows, spare[i]); };
          auto part = job(
              {rows, at(0), at(1), at(2), at(3), at(4), at(5), at(6), at(7), calls.window(first, rows, spare_calls)},
              at(8), first);
          if (part) continue;
          part.error().row += first;
          return part;
        }
        return {};
      });
  if (done) return std::nullopt;
  return std::tuple(done.error().row, done.error().field, done.error().reason);
}

pricing::Model model_argument(std::string_view name) {
  return parsed_argument(pricing::model_named(name), "model", name,
                         "exact, normal, kirk, bjerksund-stensland, black76 or american");
}

/// Only the caller has these arrays, so their memory stays put without being held.
template <std::size_t kCount>
std::array<double*, kCount> room_in(const std::array<py::buffer, kCount>& results) {
  std::array<double*, kCount> room{};
  for (std::size_t i = 0; i < kCount; ++i) room[i] = static_cast<double*>(memory_of<double>(results[i], true).ptr);
  return room;
}

Fault price_arrays(std::string_view model_name, const Inputs& inputs, const py::buffer& call, unsigned threads,
                   const std::array<py::buffer, 11>& results) {
  const pricing::Model model = model_argument(model_name);
  const auto room = room_in(results);
  return for_each_window(inputs, call, threads, [&](const pricing::Batch& batch, auto /*prices*/, std::size_t first) {
    const auto outputs = std::apply([&](auto*... column) { return pricing::Outputs{column + first...}; }, room);
    return pricing::price(batch, outputs, {model});
  });
}

/// Calls `solve` on each row as an option on one price, and `keep` with each answer.
template <class Solve, class Keep>
pricing::Checked<void> for_each_vanilla(const pricing::Batch& batch, const Solve& solve, const Keep& keep) {
  for (std::size_t row = 0; row < batch.rows; ++row) {
    const pricing::Option option = batch[row];
    auto answer =
        solve(pricing::Vanilla{option.f1, option.strike, option.vol1, option.years, option.rate, option.call}, row);
    if (!answer) return std::unexpected(pricing::Invalid{row, answer.error().field, answer.error().reason});
    keep(*answer, row);
  }
  return {};
}

Fault price_vanilla_arrays(std::string_view model_name, const Inputs& inputs, const py::buffer& call, unsigned threads,
                           const std::array<py::buffer, 6>& results) {
  const pricing::Model model = model_argument(model_name);
  const auto european = model == pricing::Model::normal ? pricing::price_normal : pricing::price_black76;
  const auto formula = model == pricing::Model::american ? pricing::price_american : european;
  const auto room = room_in(results);
  return for_each_window(inputs, call, threads, [&](const pricing::Batch& batch, auto /*prices*/, std::size_t first) {
    const pricing::Outputs outputs{.price = room[0] + first,
                                   .delta1 = room[1] + first,
                                   .gamma11 = room[2] + first,
                                   .vega1 = room[3] + first,
                                   .theta = room[4] + first,
                                   .rho = room[5] + first};
    // A batch that fails is gone through row by row, which names the fault as the caller named the argument.
    if (model == pricing::Model::american && pricing::price(batch, outputs, {model})) return pricing::Checked<void>();
    return for_each_vanilla(
        batch, [&](const pricing::Vanilla& option, std::size_t) { return formula(option); },
        [&](const pricing::VanillaGreeks& greeks, std::size_t row) {
          const std::array values{greeks.price, greeks.delta, greeks.gamma, greeks.vega, greeks.theta, greeks.rho};
          for (std::size_t i = 0; i < values.size(); ++i) room[i][first + row] = values[i];
        });
  });
}

/// Solves for the correlation or, in a model of one price, for the volatility. The results are the value, the
/// bound, and the fit as a number.
template <bool kCorrelation>
Fault implied_arrays(std::string_view model_name, const Inputs& inputs, const py::buffer& call, unsigned threads,
                     const std::array<py::buffer, 3>& results) {
  const pricing::Model model = model_argument(model_name);
  const auto room = room_in(results);
  return for_each_window(inputs, call, threads,
                         [&](const pricing::Batch& batch, pricing::Column<double> prices, std::size_t first) {
                           const auto keep = [&](const pricing::Implied& implied, std::size_t row) {
                             room[0][first + row] = implied.value;
                             room[1][first + row] = implied.found() ? prices[row] : implied.bound;
                             room[2][first + row] = static_cast<int>(implied.fit);
                           };
                           const auto volatility = [&](const pricing::Vanilla& option, std::size_t row) {
                             if (model == pricing::Model::american) return implied_american_vol(option, prices[row]);
                             return model == pricing::Model::normal ? implied_normal_vol(option, prices[row])
                                                                    : implied_black76_vol(option, prices[row]);
                           };
                           std::vector<pricing::Implied> found(batch.rows);
                           auto done = kCorrelation ? implied_correlation(batch, prices, found, {model})
                                                    : implied_vol(batch, prices, found, {model});
                           // The normal model has no batch here, and a fault is best named row by row.
                           if (!kCorrelation && !done) return for_each_vanilla(batch, volatility, keep);
                           for (std::size_t row = 0; row < batch.rows; ++row) keep(found[row], row);
                           return done;
                         });
}

}  // namespace

void bind_pricing(py::module_& module) {
  using enum pricing::Fit;
  module.attr("fits") = py::make_tuple(name_of(found), name_of(too_low), name_of(too_high), name_of(undetermined));
  module.def("price", price_arrays);
  module.def("price_vanilla", price_vanilla_arrays);
  module.def("implied_correlation", implied_arrays<true>);
  module.def("implied_vol", implied_arrays<false>);
  module.def("instruction_set", pricing::instruction_set);
}

}  // namespace sheaf::python
