// A book written as text, run, and its reports as lines of text.
#pragma once

#include <gmock/gmock.h>

#include <map>
#include <string>
#include <vector>

#include "apps/files/book_folder.hpp"
#include "output/write_reports.hpp"
#include "run/run.hpp"
#include "support/says.hpp"
#include "support/values.hpp"

namespace sheaf::test {

using Lines = std::vector<std::string>;
/// Each table's rows, by its name. The header is supplied.
using Tables = std::map<std::string, std::string>;

inline std::vector<NamedBytes> with_headers(const Tables& tables) {
  static const Tables headers{
      {"settlements", "date,contract,settle"},
      {"trades", "date,account,side,quantity,product,month,right,strike,price,fee"},
      {"opening", "date,account,product,month,right,strike,quantity,price,balance"},
      {"accounts", "account,member"},
      {"deposits", "date,account,amount"},
      {"instructions", "time,account,product,month,right,strike,action,quantity,reason,approved_by"},
      {"assignments", "account,product,month,right,strike,quantity"},
      {"spread_trades", "date,product,month,price"},
      {"option_settlements", "date,product,month,right,strike,settle,delta"},
      {"notices", "date,kind,product,month,term,value,through"},
      {"owners", "person,account,share,controls,from"},
      {"exemptions", "person,commodity,limit,from,through,scope"},
      {"other_holdings", "date,account,product,month,right,strike,quantity,delta"},
  };
  std::vector<NamedBytes> files;
  for (const auto& [name, rows] : tables) {
    const std::string& header = headers.at(name);
    std::string text = header + "\n";
    for (const std::string_view row : split(rows, "\n")) {
      const auto missing = std::ranges::count(header, ',') - std::ranges::count(row, ',');
      text += std::string(row) + std::string(missing, ',') + "\n";
    }
    files.push_back({name + ".csv", text});
  }
  return files;
}

/// A report's rows, without the header. Throws for one that the run did not make, lest a test of absence pass by it.
inline Lines report_rows(const Results& results, std::string_view name) {
  for (const ReportTable& table : report_tables(results)) {
    if (table.name != name) continue;
    Lines lines;
    table.write_rows([&](const auto& cells) { lines.push_back(fmt::to_string(fmt::join(cells, ","))); });
    return lines;
  }
  throw std::invalid_argument(fmt::format("this run has no report called {}", name));
}

struct RunSetting {
  std::string through;
  std::string rules;  ///< one TOML file
  std::uint64_t seed = 0;
  BookOptions book;
  ReportSet reports = ReportSet::clearing;
};

class Cleared {
 public:
  Cleared(std::initializer_list<Tables::value_type> tables, const RunSetting& setting = {})
      : Cleared(Tables(tables), setting) {}
  explicit Cleared(const Tables& tables, const RunSetting& setting = {}) {
    static const Rulebook built_in;
    try {
      const Rulebook rules = setting.rules.empty() ? built_in : Rulebook({{"mine.toml", setting.rules}});
      results_ = run_book(read_book(with_headers(tables), rules, setting.book), rules,
                          {.through = parse_date(setting.through), .seed = setting.seed, .reports = setting.reports});
    } catch (const BadInput& bad) {
      for (const Problem& problem : bad.problems()) errors_.push_back(to_string(problem));
    }
  }

  const Lines& errors() const { return errors_; }
  const Results& results() const {
    if (!results_) throw std::runtime_error("the book did not run: " + errors_.front());
    return *results_;
  }

  /// The rows of a report that hold `part`.
  Lines rows(std::string_view report, std::string_view part = "") const {
    Lines lines = report_rows(results(), report);
    std::erase_if(lines, [&](const std::string& line) { return !line.contains(part); });
    return lines;
  }

  Lines warnings() const {
    Lines lines;
    for (const Problem& problem : results().warnings()) lines.push_back(to_string(problem));
    return lines;
  }

 private:
  std::optional<Results> results_;
  Lines errors_;
};

/// The real settlements of the day on which July 2011 expired, and of the day before. The spread is -34.25.
inline constexpr const char* kJune2011 = R"(2011-06-23,ZWN2011,649
                                            2011-06-23,ZCN2011,680.5
                                            2011-06-24,ZWN2011,635.75
                                            2011-06-24,ZCN2011,670
)";

/// Made up. On the expiry day KE - ZW is 20, MWE - ZW is 60, MWE - KE is 40, and September MWE is 10 over July.
inline constexpr const char* kJune2024 = R"(2024-06-20,ZWN2024,570
                                            2024-06-20,KEN2024,585
                                            2024-06-20,MWEN2024,625
                                            2024-06-20,MWEU2024,635
                                            2024-06-21,ZWN2024,560
                                            2024-06-21,KEN2024,580
                                            2024-06-21,MWEN2024,620
                                            2024-06-21,MWEU2024,630
)";

}  // namespace sheaf::test
