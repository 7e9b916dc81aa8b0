#include <pybind11/stl/filesystem.h>

#include "apps/files/book_folder.hpp"
#include "arrays.hpp"
#include "bindings.hpp"
#include "run/margin_job.hpp"

namespace sheaf::python {
namespace {

/// A row of the table that `sheaf.margin` makes.
struct NumberedPosition {
  std::int64_t portfolio, instrument, quantity;
};

std::vector<MarginPortfolio> portfolios_from(InstrumentNames& names, const std::vector<std::string>& instruments,
                                             std::string_view positions, std::size_t count) {
  std::vector<MarginPortfolio> portfolios(count);
  Origin place{"portfolios"};
  for (const auto& [portfolio, instrument, quantity] : unpacked<NumberedPosition>(positions)) {
    place.line = portfolio + 1;
    portfolios.at(portfolio).push_back(names.position(instruments.at(instrument), quantity, place));
  }
  return portfolios;
}

/// Money goes as cents in arrays, since a Decimal for each figure would take longer than working it out.
py::tuple margin_from_python(const Rulebook& rules, const std::optional<std::filesystem::path>& path,
                             std::map<std::string, std::string> files, const std::vector<std::string>& instruments,
                             std::string_view positions, std::size_t count, std::string_view account_class,
                             std::optional<std::string_view> on, std::optional<bool> mirror_is_reversed) {
  const AccountClass account = parsed_argument(parse_enum<AccountClass>(account_class), "account_class", account_class,
                                               "member, hedger or speculator");
  const auto day = on ? std::optional(date_argument("on", *on)) : std::nullopt;
  InstrumentNames names(rules);
  const std::vector<MarginPortfolio> portfolios = portfolios_from(names, instruments, positions, count);

  std::optional<py::gil_scoped_release> others_may_run(std::in_place);
  const BookOptions reading{.mirror_is_reversed = mirror_is_reversed, .also_margined = names.all()};
  std::vector<NamedBytes> named;
  named.reserve(files.size());
  for (auto& [name, bytes] : files) named.push_back({name, std::move(bytes)});
  const Book book = path ? read_book(*path, rules, reading) : read_book(std::move(named), rules, reading);
  const PortfolioMargins margins = margin_portfolios(book, rules, portfolios, account, day);
  std::vector<std::int64_t> totals;
  std::vector<std::int64_t> parts;
  std::vector<std::string> notes;
  std::vector<std::string_view> commodities;
  for (const Requirement& each : margins.requirements) {
    for (const auto& [commodity, amounts, source, flags] : each.commodities) {
      commodities.push_back(commodity);
      parts.insert(parts.end(), {std::ssize(notes), static_cast<std::int64_t>(source)});
      std::apply([&](const auto&... amount) { (parts.push_back(amount.units()), ...); }, amounts.fields());
    }
    totals.insert(totals.end(), {each.source ? static_cast<std::int64_t>(*each.source) : -1, each.maintenance.units(),
                                 each.initial.units(), each.option_value.units(), each.total.units()});
    notes.push_back(fmt::to_string(fmt::join(each.notes, " ")));
  }
  others_may_run.reset();
  return py::make_tuple(python_of(margins.date), packed(totals), python_of(notes), packed(parts),
                        python_of(commodities), python_of(margins.warnings));
}

}  // namespace

void bind_margin(py::module_& module) { module.def("margin", margin_from_python); }

}  // namespace sheaf::python
