#include "import/recognise.hpp"

#include <algorithm>
#include <filesystem>

#include "base/encoding.hpp"
#include "import/native/table_kinds.hpp"
#include "import/statements/statement.hpp"

namespace sheaf {
namespace {

/// A later release may add columns to a report, and one that an earlier release wrote must still be known.
bool is_own_report(const Sheet& sheet, std::span<const std::string> own_reports) {
  constexpr std::size_t kTellingColumns = 10;
  constexpr std::size_t kFewestOwnColumns = 8;
  Records records = sheet.records();
  if (!records.next()) return false;
  const auto& cells = records.cells();
  return std::ranges::any_of(own_reports, [&](const std::string& header) {
    const auto columns = split(header, ",");
    const auto [ours, theirs] = std::ranges::mismatch(columns, cells);
    const auto shared = static_cast<std::size_t>(ours - columns.begin());
    return ours == columns.end() || shared >= kTellingColumns || (theirs == cells.end() && shared >= kFewestOwnColumns);
  });
}

/// What a sheet is called: its tab, and its file's name without folder or extension.
class SheetName {
 public:
  explicit SheetName(const Sheet& sheet) {
    const bool one_of_several = sheet.name.ends_with(']') && !sheet.tab.empty();
    if (!one_of_several) names_.push_back(folded(std::filesystem::path(sheet.name).stem().string()));
    if (!sheet.tab.empty()) names_.push_back(folded(sheet.tab));
  }

  bool is(const TableKind& kind) const {
    return std::ranges::any_of(names_, [&](const std::string& name) { return key_of(name) == key_of(kind.name); });
  }

  /// How many words of the name, next to each other, make one of these keys: 2 for `spreadtrades`, 0 for none.
  int mentions(std::string_view keys) const {
    int most = 0;
    for (const std::string& name : names_) {
      const auto words = split(name, " -_.()[]0123456789");
      for (std::size_t i = 0; i < words.size(); ++i) {
        if (is_among(words[i], keys)) most = std::max(most, 1);
        if (i > 0 && is_among(fmt::format("{}{}", words[i - 1], words[i]), keys)) most = 2;
      }
    }
    return most;
  }
  int mentions(const TableKind& kind) const {
    return mentions(fmt::format("{} {}", key_of(kind.name), kind.other_names));
  }

 private:
  std::vector<std::string> names_;
};

struct Fit {
  const TableKind* kind;
  Header header;
  int mentions;

  bool is_complete() const { return header.missing.empty() && header.found > 0; }
  bool is_recognised() const { return is_complete() && kind->is_recognised != nullptr && kind->is_recognised(header); }
};

std::string table_names() {
  std::vector<std::string_view> names;
  for (const TableKind& kind : table_kinds()) names.push_back(kind.name);
  return fmt::to_string(fmt::join(names, ", "));
}

Recognition by_answer(const Sheet& sheet, const std::string& table) {
  for (const TableKind& kind : table_kinds()) {
    if (key_of(kind.name) == key_of(table)) return {&kind, SheetName(sheet).is(kind)};
  }
  throw BadInput({std::string(kMappingFile)},
                 fmt::format("there is no table \"{}\", which is given for {}", table, sheet.name),
                 fmt::format("write one of: {}, {}", table_names(), kIgnore));
}

/// Whether rows near the top are wide enough for trades and have dates, in whatever language they are headed.
bool has_dated_rows(const Sheet& sheet) {
  const auto is_date = [](std::string_view cell) {
    return std::ranges::any_of(kDateOrders, [&](DateOrder order) { return read_date(cell, order).has_value(); });
  };
  for (Records records = sheet.records(); records.next() && records.line() < 20;) {
    if (records.cells().size() >= 4 && std::ranges::any_of(records.cells(), is_date)) return true;
  }
  return false;
}

/// A sheet that no table fits. Trades are never dropped in silence, so what is nearly a table of them is read as one,
/// and the user hears which column it lacks.
Recognition by_likeness(const Sheet& sheet, const std::vector<Fit>& fits) {
  const auto header_of = [&](std::string_view name) -> const Fit& {
    return *std::ranges::find(fits, name, [](const Fit& fit) { return fit.kind->name; });
  };
  const Fit& trades = header_of("trades");
  const Header& header = trades.header;
  const bool has_side = header["side"] || (header["buy"] && header["sell"]);
  if ((header.found >= 4 && (header["price"] ? has_side || header["quantity"] : has_side)) ||
      (trades.mentions > 0 && header.found > 0))
    return {trades.kind};
  for (const Fit& fit : fits) {
    if (fit.mentions > 0 && fit.header.found >= 2) return {fit.kind};
  }
  const std::string answer =
      fmt::format("name the file for its table, or give its table and columns in {}", kMappingFile);
  if (const Header& prices = header_of("settlements").header; prices["date"] && prices["settle"]) {
    return {.why_not = "prices of no named contract; put the contract in the file's name, as ZWN11.csv",
            .is_doubtful = true};
  }
  const bool partly_known =
      has_dated_rows(sheet) || std::ranges::any_of(fits, [](const Fit& fit) { return fit.header.found >= 3; });
  return {
      .why_not = partly_known ? "a table that its columns do not identify; " + answer : "not a table that Sheaf reads",
      .is_doubtful = partly_known};
}

}  // namespace

bool is_own_workbook(std::span<const Sheet> sheets) {
  const auto has = [&](std::string_view tab) { return std::ranges::find(sheets, tab, &Sheet::tab) != sheets.end(); };
  return has("Trades") && has("Cash by day") && has("Hedge by month");
}

Recognition recognise(const Sheet& sheet, const Answers& answers, std::span<const std::string> own_reports) {
  if (!answers.table.empty()) return by_answer(sheet, answers.table);
  const SheetName name(sheet);
  const SheetTop top(sheet);
  std::vector<Fit> fits;
  for (const TableKind& kind : table_kinds()) {
    Fit& fit = fits.emplace_back(&kind, top.find_header(kind.fields, answers.dialect.headings), name.mentions(kind));
    fit.header.supply(answers.dialect.constants);
    if (name.is(kind)) return {&kind, true};
  }
  const bool says_trades = name.mentions("trades trade") > 0;
  if (!says_trades && is_own_report(sheet, own_reports)) return {.why_not = "one of Sheaf's own reports"};
  if (!says_trades && is_clearing_statement(sheet))
    return {.why_not = "a broker's statement, whose trades are not booked; give it to sheaf reconcile"};

  // The name counts first, where the header bears it out; then the number of fields found.
  const Fit* best = nullptr;
  const auto rank = [](const Fit& fit) { return std::pair(fit.mentions, fit.header.found); };
  for (const Fit& fit : fits) {
    const bool borne_out = fit.kind->is_recognised == nullptr
                               ? fit.mentions > 0 && fit.is_complete() && is_mostly_known(fit.header)
                               : fit.is_recognised();
    if (borne_out && (best == nullptr || rank(fit) > rank(*best))) best = &fit;
  }
  if (best != nullptr && best->mentions > 0) return {best->kind};
  const bool has_balance = std::ranges::any_of(
      fits, [](const Fit& fit) { return fit.header["balance"] && !fit.header["side"] && fit.header["account"]; });
  const bool has_price =
      std::ranges::any_of(fits, [](const Fit& fit) { return static_cast<bool>(fit.header["price"]); });
  if (has_balance || name.mentions("position positions") > 0 ||
      (name.mentions("statement statements") > 0 && !has_price)) {
    return {.why_not = "positions or balances; name it opening.csv to carry them in, or give it to sheaf reconcile"};
  }
  return best != nullptr ? Recognition{best->kind} : by_likeness(sheet, fits);
}

}  // namespace sheaf
