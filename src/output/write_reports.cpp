#include "output/write_reports.hpp"

#include <algorithm>
#include <map>

#include "output/page/page.hpp"
#include "output/reports/accounting_tables.hpp"
#include "output/reports/clearing_tables.hpp"
#include "output/reports/hedge_tables.hpp"
#include "output/reports/limit_tables.hpp"
#include "output/reports/margin_tables.hpp"
#include "output/reports/market_tables.hpp"
#include "output/reports/restatement_table.hpp"
#include "output/reports/valuation_tables.hpp"
#include "output/sheets/front_sheets.hpp"
#include "output/text/statements.hpp"

namespace sheaf {
namespace {

/// The tables that `--reports clearing` leaves out. Making one reads nothing: only writing its rows does.
std::vector<ReportTable> further_tables(const Results& results) {
  std::vector<ReportTable> tables;
  tables.push_back(fills_table(results));
  for (ReportTable& table : valuation_tables(results)) tables.push_back(std::move(table));
  tables.push_back(limits_table(results));
  tables.push_back(limit_parts_table(results));
  tables.push_back(margin_table(results));
  tables.push_back(equity_table(results));
  tables.push_back(warnings_table(results));
  for (ReportTable& table : hedge_tables(results)) tables.push_back(std::move(table));
  tables.push_back(balances_table(results));
  return tables;
}

std::string csv_name(const ReportTable& table) { return fmt::format("{}.csv", table.name); }

/// Gives users' names a file each, safe and distinct also where letter case does not count.
class PaperNames {
 public:
  explicit PaperNames(std::string_view folder) : folder_(folder) {}

  std::string for_name(std::string_view name) {
    std::string stem;
    for (const unsigned char c : name) {
      const bool plain = c >= 0x80 || std::isalnum(c) != 0 || (c == '-' && !stem.empty());
      stem += plain ? static_cast<char>(c) : '_';
    }
    // No stem holds a tilde, so a numbered name is never another's.
    const int copy = ++uses_[lower(stem)];
    return copy == 1 ? fmt::format("{}/{}.txt", folder_, stem) : fmt::format("{}/{}~{}.txt", folder_, stem, copy);
  }

 private:
  std::string_view folder_;
  std::map<std::string, int> uses_;
};

void write_papers(const Results& results, ReportSink& out) {
  const auto write_text = [&](const std::string& name, std::string_view text) {
    out.write(name, [&](const TextWriter& write) { write(text); });
  };
  const Statements statements(results);
  PaperNames accounts(kStatementFolder);
  for (const AccountId id : results.state.house.accounts.by_name()) {
    if (!is_house(id)) write_text(accounts.for_name(results.account(id).name), statements.of(id));
  }
  PaperNames members(kNoticeFolder);
  for (const auto& [member, text] : assignment_notices(results)) write_text(members.for_name(member), text);
}

/// Also gathers the table's sheet, where there is to be a workbook.
ReportSheet write_table(const ReportTable& table, ReportSink& out, bool with_sheet) {
  SheetRows sheet(table);
  const RowWriter add_to_sheet = [&](std::initializer_list<std::string_view> cells) { sheet.add(cells); };
  out.write(csv_name(table),
            [&](const TextWriter& write) { write_csv(table, write, with_sheet ? add_to_sheet : nullptr); });
  return std::move(sheet).finish();
}

}  // namespace

std::vector<ReportTable> report_tables(const Results& results) {
  std::vector<ReportTable> tables = clearing_tables(results);
  if (results.set == ReportSet::all) {
    for (ReportTable& table : further_tables(results)) tables.push_back(std::move(table));
  }
  if (!results.history.market.orders.empty()) {
    for (ReportTable& table : market_tables(results)) tables.push_back(std::move(table));
  }
  if (results.set == ReportSet::all && !results.restatements.empty()) tables.push_back(restatements_table(results));
  if (results.lots) tables.push_back(lots_table(results));
  for (ReportTable& table : tables) table = within_period(results, std::move(table));
  return tables;
}

std::vector<ReportLayout> report_layouts(const Rulebook& rules) {
  const Results nothing{State(rules), History(false)};
  std::vector<ReportLayout> layouts;
  for (const auto& tables : {clearing_tables(nothing),
                             further_tables(nothing),
                             market_tables(nothing),
                             {restatements_table(nothing), lots_table(nothing)}}) {
    for (const ReportTable& table : tables) layouts.push_back({csv_name(table), table.columns});
  }
  return layouts;
}

void write_reports(const Results& results, ReportSink& out, TaskRunner run) {
  const bool all = results.set == ReportSet::all;
  const std::vector<ReportTable> tables = report_tables(results);
  // The files share nothing but the results, which they only read.
  std::vector<ReportSheet> sheets(tables.size());
  Tasks csv_files;
  for (std::size_t i = 0; i < tables.size(); ++i)
    csv_files.emplace_back([&, i] { sheets[i] = write_table(tables[i], out, all); });
  if (!all) return run(csv_files);

  const auto tables_and_workbook = [&] {
    run(csv_files);
    std::vector<ReportSheet> workbook = front_sheets(results);
    std::ranges::move(sheets, std::back_inserter(workbook));
    out.write_workbook(std::move(workbook));
  };
  const auto write_page = [&](const TextWriter& write) { page::write_report(results, write); };
  run({tables_and_workbook, [&] { write_papers(results, out); }, [&] { out.write(kPageName, write_page); }});
}

}  // namespace sheaf
