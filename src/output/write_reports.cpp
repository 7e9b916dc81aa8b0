#include "reports/write_reports.hpp"

#include <fstream>
#include <future>
#include <set>

#include "reports/clearing_tables.hpp"
#include "reports/limit_tables.hpp"
#include "reports/market_tables.hpp"
#include "reports/output_folder.hpp"
#include "reports/report_workbook.hpp"
#include "reports/statements.hpp"
#include "reports/valuation_tables.hpp"

namespace sheaf {
namespace {

constexpr const char* kWorkbookName = "report.xlsx";
constexpr const char* kPageName = "report.html";
constexpr std::string_view kStatementFolder = "statements";
constexpr std::string_view kNoticeFolder = "assignment-notices";

/// The tables that `--reports clearing` leaves out. Making one reads nothing: only writing its rows does.
std::vector<ReportTable> further_tables(const Results& results) {
  std::vector<ReportTable> tables;
  tables.push_back(fills_table(results));
  for (ReportTable& table : valuation_tables(results)) tables.push_back(std::move(table));
  tables.push_back(limits_table(results));
  tables.push_back(limit_parts_table(results));
  tables.push_back(warnings_table(results));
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
    std::string unique = stem;
    for (int copy = 2; !taken_.insert(lower(unique)).second; ++copy) unique = fmt::format("{}~{}", stem, copy);
    return fmt::format("{}/{}.txt", folder_, unique);
  }

 private:
  std::string_view folder_;
  std::set<std::string> taken_;
};

void write_papers(const Results& results, const OutputFolder& out) {
  const Statements statements(results);
  PaperNames accounts(kStatementFolder);
  for (const AccountId id : results.state.house.accounts.by_name()) {
    if (!is_house(id)) out.write(accounts.for_name(results.account(id).name), statements.of(id));
  }
  PaperNames members(kNoticeFolder);
  for (const auto& [member, text] : assignment_notices(results)) out.write(members.for_name(member), text);
}

/// Also gathers the table's sheet, where there is to be a workbook.
ReportSheet write_table(const ReportTable& table, const OutputFolder& out, bool with_sheet) {
  SheetRows sheet(table);
  const RowWriter add_to_sheet = [&](std::initializer_list<std::string_view> cells) { sheet.add(cells); };
  out.write(csv_name(table),
            [&](const TextWriter& write) { write_csv(table, write, with_sheet ? add_to_sheet : nullptr); });
  return std::move(sheet).finish();
}

void write_workbook(std::vector<std::future<ReportSheet>>& sheets, const OutputFolder& out) {
  out.write_at(kWorkbookName, [&](const std::filesystem::path& file) {
    ReportWorkbook workbook(file);
    for (auto& sheet : sheets) workbook.add(sheet.get());
    workbook.close();
  });
}

bool is_our_paper(const std::filesystem::directory_entry& entry) {
  std::error_code ignored;
  if (entry.path().extension() != ".txt" || !entry.is_regular_file(ignored)) return false;
  std::string start(kPaperHeading.size(), '\0');
  std::ifstream(entry.path(), std::ios::binary).read(start.data(), std::ssize(start));
  return start == kPaperHeading;
}

/// What an earlier run may have left, which beside the new reports would mislead.
std::vector<std::string> earlier_reports(const Results& results, const std::filesystem::path& folder) {
  std::vector<std::string> names{kWorkbookName, kPageName};
  for (const ReportTable& table : further_tables(results)) names.push_back(csv_name(table));
  for (const ReportTable& table : market_tables(results)) names.push_back(csv_name(table));
  for (const std::string_view papers : {kStatementFolder, kNoticeFolder}) {
    std::error_code absent;
    for (const auto& entry : std::filesystem::directory_iterator(folder / papers, absent)) {
      if (is_our_paper(entry)) names.push_back(fmt::format("{}/{}", papers, entry.path().filename().string()));
    }
  }
  return names;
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
  return tables;
}

void write_reports(const Results& results, const std::filesystem::path& folder, PageWriter write_page) {
  OutputFolder out(folder);
  const bool all = results.set == ReportSet::all;
  const std::vector<ReportTable> tables = report_tables(results);
  // The files share nothing but the results, which they only read.
  std::vector<std::future<ReportSheet>> sheets;
  sheets.reserve(tables.size());
  for (const ReportTable& table : tables) sheets.push_back(std::async([&] { return write_table(table, out, all); }));
  if (all) {
    auto papers = std::async([&] { write_papers(results, out); });
    auto page = std::async([&] { out.write(kPageName, [&](const TextWriter& write) { write_page(results, write); }); });
    write_workbook(sheets, out);
    page.get();
    papers.get();
  } else {
    for (auto& sheet : sheets) sheet.get();
  }
  out.commit(earlier_reports(results, out.path()));
}

}  // namespace sheaf
