#include <pybind11/stl/filesystem.h>

#include <deque>
#include <map>
#include <unordered_map>

#include "apps/files/book_folder.hpp"
#include "apps/files/report_folder.hpp"
#include "arrays.hpp"
#include "bindings.hpp"
#include "output/text/summary_text.hpp"
#include "output/text/what_if_text.hpp"
#include "output/write_reports.hpp"
#include "results/summary.hpp"
#include "run/run.hpp"
#include "run/whatif/what_if.hpp"

namespace sheaf::python {
namespace {

/// A report's column as its distinct cells and each row's place among them, so that Python makes an object for each
/// value and not for each row.
class CodedColumn {
 public:
  explicit CodedColumn(const ReportColumn& column) : name_(column.name), type_(column.type) {}

  void add(std::string_view cell) {
    auto known = places_.find(cell);
    if (known == places_.end())
      known = places_.emplace(cells_.emplace_back(cell), static_cast<std::int32_t>(places_.size())).first;
    codes_.push_back(known->second);
  }

  py::tuple for_python() const { return py::make_tuple(name_, type_name(), python_of(cells_), packed(codes_)); }

 private:
  std::string_view type_name() const {
    switch (type_) {
      case CellType::text:
        break;
      case CellType::date:
      case CellType::time:
        return "time";
      case CellType::integer:
        return "integer";
      case CellType::price:
      case CellType::money:
        return "exact";
      case CellType::number:
        return "number";
    }
    return "text";
  }

  std::string name_;
  CellType type_;
  std::deque<std::string> cells_;  ///< These never move, and `places_` points into them.
  std::unordered_map<std::string_view, std::int32_t> places_;
  std::vector<std::int32_t> codes_;
};

py::list coded_columns(const ReportTable& table) {
  std::deque<CodedColumn> columns(table.columns.begin(), table.columns.end());
  {
    const py::gil_scoped_release others_may_run;
    table.write_rows([&](std::initializer_list<std::string_view> cells) {
      require(cells.size() == columns.size(), "a row has a cell for each column");
      auto column = columns.begin();
      for (const std::string_view cell : cells) column++->add(cell);
    });
  }
  py::list coded;
  for (const CodedColumn& column : columns) coded.append(column.for_python());
  return coded;
}

/// Lets Ctrl-C stop a long run.
void check_for_interrupt(Date /*day*/, double /*share*/) {
  const py::gil_scoped_acquire held;
  if (PyErr_CheckSignals() != 0) throw py::error_already_set();
}

Book book_from(const std::optional<std::filesystem::path>& path, std::map<std::string, std::string> files,
               const Rulebook& rules, const BookOptions& options) {
  if (path) return read_book(*path, rules, options);
  std::vector<NamedBytes> named;
  named.reserve(files.size());
  for (auto& [name, bytes] : files) named.push_back({name, std::move(bytes)});
  return read_book(std::move(named), rules, options);
}

std::optional<Date> optional_date(const std::string& name, std::optional<std::string_view> text) {
  return text ? std::optional(date_argument(name, *text)) : std::nullopt;
}

Results cleared_from_python(const Rulebook& rules, const std::optional<std::filesystem::path>& path,
                            std::map<std::string, std::string> files, std::optional<std::string_view> through,
                            std::uint64_t seed, std::optional<bool> mirror_is_reversed, std::string_view reports,
                            bool intraday, std::optional<std::string_view> from, std::string_view lots) {
  RunOptions options{.through = optional_date("through", through),
                     .seed = seed,
                     .reports = parsed_argument(parse_enum<ReportSet>(reports), "reports", reports, "clearing or all"),
                     .intraday = intraday,
                     .accounting = {optional_date("from_", from),
                                    parsed_argument(parse_enum<LotMethod>(lots), "lots", lots, "average or fifo")}};
  // Only the main thread sees signals, and any other would queue for the GIL to no purpose.
  const py::module_ threading = py::module_::import("threading");
  if (threading.attr("current_thread")().is(threading.attr("main_thread")())) options.progress = check_for_interrupt;

  const py::gil_scoped_release others_may_run;
  Results results =
      run_book(book_from(path, std::move(files), rules, {.mirror_is_reversed = mirror_is_reversed}), rules, options);
  results.facts.book = path ? path->string() : "data frames";
  return results;
}

py::tuple reports_for_python(const Results& results, const std::optional<std::filesystem::path>& out) {
  std::optional<py::gil_scoped_release> others_may_run(std::in_place);
  if (out) write_reports(results, *out);
  const Summary summary = summarise(results);
  others_may_run.reset();

  py::dict tables;
  for (const ReportTable& table : report_tables(results)) tables[python_text(table.name)] = coded_columns(table);
  return py::make_tuple(tables, python_of(summary), python_text(summary_text(summary)));
}

py::tuple what_if_for_python(const Results& results, std::optional<std::string> account, std::vector<std::string> moves,
                             std::vector<std::string> trades, std::string volatility,
                             std::optional<std::string_view> on) {
  const WhatIfQuestion question{std::move(account), std::move(moves), std::move(trades), std::move(volatility),
                                optional_date("on", on)};
  std::optional<py::gil_scoped_release> others_may_run(std::in_place);
  const WhatIf answer = what_if(results, question);
  others_may_run.reset();
  return py::make_tuple(python_of(answer), python_text(what_if_text(answer)));
}

}  // namespace

void bind_run(py::module_& module) {
  py::class_<Results>(module, "Cleared").def("reports", reports_for_python).def("whatif", what_if_for_python);
  module.def("clear", cleared_from_python);
}

}  // namespace sheaf::python
