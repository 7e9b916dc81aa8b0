#include "apps/files/unlisted_reports.hpp"

#include <algorithm>
#include <array>
#include <fstream>
#include <set>

#include "apps/files/book_folder.hpp"
#include "base/encoding.hpp"
#include "import/tables/archive.hpp"
#include "output/text/statements.hpp"

namespace sheaf {
namespace {

struct ReleasedReport {
  std::string_view file;
  std::string_view header;
};

/// As release 1.0.0 wrote them, whatever columns they have gained since.
constexpr std::array kReleasedReports{
    ReleasedReport{"cash.csv", "date,account,member,kind,instrument,amount"},
    ReleasedReport{"deliveries.csv", "date,account,contract,quantity,price"},
    ReleasedReport{"deltas.csv", "date,account,contract,options,futures,contracts,bushels"},
    ReleasedReport{"expiries.csv", "date,account,product,month,right,strike,outcome,quantity"},
    ReleasedReport{"fills.csv",
                   "time,order,account,side,quantity,product,month,right,strike,price,trade_date,match,role"},
    ReleasedReport{"limit_parts.csv",
                   "date,person,commodity,month,account,instrument,cleared,quantity,delta,delta_source,position"},
    ReleasedReport{"limits.csv", "date,person,commodity,scope,month,position,limit,status,relief"},
    ReleasedReport{"market_data.csv", "time,event,product,month,right,strike,side,price,quantity,orders,state"},
    ReleasedReport{
        "market_days.csv",
        "date,product,month,right,strike,open,high,low,last,volume,open_interest,bid,offer,settle,settled_by"},
    ReleasedReport{"marks.csv",
                   "date,product,month,right,strike,mark,source,evidence_of,spread,intrinsic,model,"
                   "delta1,delta2,gamma,vega,theta,normal_vol,vol1,vol2,corr"},
    ReleasedReport{"order_status.csv",
                   "time,order,account,side,quantity,product,month,right,strike,price,tif,filled,status"},
    ReleasedReport{"pnl.csv", "date,account,realised,open,fees,total,change,option_value"},
    ReleasedReport{"positions.csv", "account,instrument,quantity"},
    ReleasedReport{"preview.csv",
                   "last_trading_day,deadline,account,product,month,right,strike,basis,shift,spread,outcome,quantity,"
                   "leg1,leg1_quantity,leg2,leg2_quantity,cash,too_close,by_lot"},
    ReleasedReport{"refusals.csv", "file,line,rule,reason"},
    ReleasedReport{
        "stress.csv",
        "date,account,kind,leg1,leg2,move1,move2,spread_move,volatility_percent,correlation,change,unmodelled"},
    ReleasedReport{"strikes.csv", "product,month,strike,listed_on,reason"},
    ReleasedReport{"values.csv", "date,account,instrument,quantity,mark,source,cost,value,open,delta1,delta2"},
    ReleasedReport{"warnings.csv", "file,line,rule,reason"},
};

/// Empty for what is not a plain file.
std::string start_of_file(const std::filesystem::path& file) {
  std::error_code absent;
  if (!std::filesystem::is_regular_file(std::filesystem::symlink_status(file, absent))) return {};
  std::string start(2048, '\0');
  std::ifstream in(file, std::ios::binary);
  in.read(start.data(), std::ssize(start));
  start.resize(static_cast<std::size_t>(in.gcount()));
  return start;
}

std::set<std::string> unlisted_tables(const std::filesystem::path& folder, const std::vector<ReportLayout>& layouts) {
  std::set<std::string> names;
  const auto look_for = [&](std::string_view file, std::string_view header) {
    if (start_of_file(folder / file).starts_with(fmt::format("{}\n", header))) names.emplace(file);
  };
  for (const ReleasedReport& report : kReleasedReports) look_for(report.file, report.header);
  for (const ReportLayout& layout : layouts) {
    std::vector<std::string_view> columns(layout.columns.size());
    std::ranges::transform(layout.columns, columns.begin(), &ReportColumn::name);
    look_for(layout.file, fmt::to_string(fmt::join(columns, ",")));
  }
  return names;
}

bool is_our_page(const std::filesystem::path& file) {
  const std::string start = start_of_file(file);
  return start.starts_with("<!doctype html>\n") && start.contains("<title>Sheaf: ");
}

/// Sheaf dates every workbook to the start of 2000, and its zipped parts to the start of 1980. Whatever saves it again
/// changes the one date or the other.
bool is_our_workbook(const std::filesystem::path& file) {
  constexpr std::size_t kPlaceOfZipDate = 10;
  const std::string start = start_of_file(file);
  if (!start.starts_with("PK") || start.find(std::string_view("\0\0\x21\0", 4), kPlaceOfZipDate) != kPlaceOfZipDate)
    return false;
  try {
    const std::string bytes = read_bytes(file, file.string());
    std::string modified;
    bool inside = false;
    Archive(file.string(), bytes)
        .read_xml_part("docProps/core.xml", {[&](const XmlTag& tag) { inside = tag.name() == "modified"; },
                                             [&](std::string_view) { inside = false; },
                                             [&](std::string_view piece) { modified += inside ? piece : ""; }});
    return modified == "2000-01-01T00:00:00Z";
  } catch (const BadInput&) {
    return false;
  }
}

/// A user's copy, such as `MILL (sent).txt`, has a name that Sheaf would not give.
bool is_our_paper(const std::filesystem::path& file) {
  const auto given = [](unsigned char c) {
    return c >= 0x80 || std::isalnum(c) != 0 || c == '-' || c == '_' || c == '~';
  };
  return file.extension() == ".txt" && std::ranges::all_of(file.stem().string(), given) &&
         start_of_file(file).starts_with(kPaperHeading);
}

}  // namespace

std::vector<std::string> unlisted_reports(const std::filesystem::path& folder,
                                          const std::vector<ReportLayout>& layouts) {
  const std::set<std::string> tables = unlisted_tables(folder, layouts);
  // One file in a report's layout, such as a book's fills.csv, is the user's own or the user's copy.
  const auto clearing = std::ranges::count_if(tables, [](const std::string& name) {
    return is_among(name, "strikes.csv expiries.csv deliveries.csv cash.csv positions.csv refusals.csv");
  });
  if (clearing < 4) return {};

  std::vector<std::string> names(tables.begin(), tables.end());
  if (is_our_page(folder / kPageName)) names.emplace_back(kPageName);
  if (is_our_workbook(folder / kWorkbookName)) names.emplace_back(kWorkbookName);
  for (const std::string_view papers : {kStatementFolder, kNoticeFolder}) {
    std::error_code absent;
    for (const auto& entry : std::filesystem::directory_iterator(folder / papers, absent)) {
      if (is_our_paper(entry.path())) names.push_back(fmt::format("{}/{}", papers, entry.path().filename().string()));
    }
  }
  return names;
}

}  // namespace sheaf
