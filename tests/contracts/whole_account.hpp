// What the tests of the whole grain account share. Every price here is made up.
#pragma once

#include "results/gaps.hpp"
#include "support/book_run.hpp"

namespace sheaf::test {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// July's options end on Friday 2025-06-20, and Thursday the 19th is a holiday.
inline constexpr const char* kJune2025 = R"(2025-06-17,ZCN2025,430
                                            2025-06-18,ZCN2025,433.5
                                            2025-06-20,ZCN2025,437.25
                                            2025-06-20,ZCU2025,425
                                            2025-06-20,ZCZ2025,441
                                            2025-06-20,ZMN2025,284.1
                                            2025-06-20,ZLN2025,54.47
)";

/// A book of whole files, headers included.
inline Results run_files(std::vector<NamedBytes> files, const Rulebook& rules = Rulebook(),
                         ReportSet reports = ReportSet::clearing) {
  return run_book(read_book(std::move(files), rules), rules, {.reports = reports});
}

/// Each trade of a book's one file, as `instrument at price`.
inline Lines trades_read(const std::string& name, const std::string& text, const std::string& mapping = "") {
  const Book book = read_book(std::vector<NamedBytes>{{name, text}, {"mapping.toml", mapping}}, Rulebook());
  Lines lines;
  for (const Problem& error : book.errors) lines.push_back(to_string(error));
  for (const TradeRow& row : book.trades)
    lines.push_back(fmt::format("{} at {}", row.trade.instrument(), row.trade.price));
  return lines;
}

inline Lines gaps_in(const Results& results) {
  Lines lines;
  for (const AccountGap& gap : gaps_of(results.state)) lines.push_back(gap.account + ": " + gap.reason);
  return lines;
}

}  // namespace sheaf::test
