#include <pybind11/stl/filesystem.h>

#include <cmath>

#include "apps/files/rule_folder.hpp"
#include "bindings.hpp"
#include "rulebook/ladder.hpp"
#include "rulebook/named_expiry.hpp"
#include "rulebook/terms_in_force.hpp"

namespace sheaf::python {
namespace {

template <class T>
T unless_refused(Checked<T> checked) {
  if (!checked) throw BadInput(std::vector<Problem>{{{}, checked.error()}});
  return *checked;
}

py::object expiry_of(const Rulebook& rules, std::optional<std::string_view> product, std::string_view month) {
  if (!is_named_month(month))
    parsed_argument(parse_option_month(month), "month", month,
                    "a month like 2012-09, or 2012-09/2012-07 to name both legs");
  return python_of(unless_refused(named_expiry(rules, product, month)).last_trading_day);
}

py::object legs_of(const Rulebook& rules, std::string_view product, std::string_view month) {
  return python_of(unless_refused(named_expiry(rules, product, month)).legs());
}

py::object holidays_of(const Rulebook& rules, const std::string& year) {
  const Month january = parsed_argument(parse_month(year + "-01"), "year", year,
                                        fmt::format("a year from {} to {}", kFirstYear, kLastYear));
  return python_of(rules.calendar().closed_weekdays(january.year()));
}

py::object strikes_of(const Rulebook& rules, std::string_view product, double spread, std::string_view on) {
  // Midway between strikes is a whole eighth, so rounding down to one never changes the nearest strike.
  const double eighths = std::floor(spread * kEighthsPerCent);
  const auto price = std::abs(spread) <= in_quoted_unit(kMaxPrice)
                         ? std::optional(kEighth * static_cast<std::int64_t>(eighths))
                         : std::nullopt;
  return python_of(
      opening_ladder(parsed_argument(price, "spread", fmt::to_string(spread), "cents per bushel, like -12.5"),
                     unless_refused(rules.listed(product))->terms.on(date_argument("on", on)).strikes));
}

py::object terms_of(const Rulebook& rules, std::string_view product, std::string_view on) {
  return python_of(unless_refused(terms_in_force(rules, product, date_argument("on", on))));
}

py::list product_ids(const Rulebook& rules) {
  py::list ids;
  for (const Product& product : rules.products()) ids.append(python_of(product.id));
  return ids;
}

py::list option_ids(const Rulebook& rules) {
  py::list ids;
  for (const Product& option : rules.options()) ids.append(python_of(option.id));
  return ids;
}

py::list future_codes(const Rulebook& rules) {
  py::list codes;
  for (const Future& future : rules.futures()) codes.append(python_of(future.code));
  return codes;
}

bool is_open_on(const Rulebook& rules, std::string_view day) {
  return rules.calendar().is_business_day(date_argument("day", day));
}

}  // namespace

void bind_rulebook(py::module_& module) {
  py::class_<Rulebook>(module, "Rulebook")
      .def(py::init(&load_rules))
      .def("expiry", expiry_of)
      .def("holidays", holidays_of)
      .def("is_business_day", is_open_on)
      .def("strikes", strikes_of)
      .def("terms", terms_of)
      .def("legs", legs_of)
      .def("options", option_ids)
      .def("futures", future_codes)
      .def("products", product_ids);
}

}  // namespace sheaf::python
