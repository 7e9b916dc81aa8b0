// Books for the tests of margin, and their figures.
#pragma once

#include "results/account_margin.hpp"
#include "support/book_run.hpp"
#include "support/files.hpp"

namespace sheaf::test {

/// Whole files, by name.
using Files = std::map<std::string, std::string>;

inline const Rulebook& margin_rules() {
  static const Rulebook rules;
  return rules;
}

inline std::string example_file(const std::string& name) { return contents(source_dir() / "examples/margin" / name); }

inline constexpr const char* kOpeningHeader = "date,account,product,month,right,strike,quantity,price,balance\n";

/// The same rates as the example's risk file has, but for its calendar charge within the later months.
inline constexpr const char* kExampleRates = R"(product,month,maintenance,initial,vol_scan,calendar,minimum
ZC,,900,990,30%,150,20
ZW,,1425,1567.50,28%,150,20
ZW,2021-03,1250,,,,
KE,,1450,1595,24%,150,20
KE,2021-03,1250,,,,
)";
inline constexpr const char* kExampleCredits = "product1,product2,ratio1,ratio2,credit\nKE,ZW,1,1,75%\nZW,ZC,1,1,55%\n";

inline Files example_book() {
  Files files;
  for (const char* name : {"grains.pa2", "opening.csv", "settlements.csv"}) files[name] = example_file(name);
  return files;
}

inline Files example_on_rates() {
  Files files = example_book();
  files.erase("grains.pa2");
  files["margin_rates.csv"] = kExampleRates;
  files["margin_credits.csv"] = kExampleCredits;
  return files;
}

inline Book book_of(const Files& files, const BookOptions& options = {}) {
  std::vector<NamedBytes> named;
  for (const auto& [name, bytes] : files) named.push_back({name, bytes});
  return read_book(std::move(named), margin_rules(), options);
}

inline Results run_of(const Files& files, const RunOptions& options = {}) {
  return run_book(book_of(files), margin_rules(), options);
}

inline MarginLine line_of(const Results& results, const std::string& account) {
  return margin_line(results, results.state.house.accounts.find(account).value());
}

inline Lines margin_rows(const Results& results, const std::string& account) {
  Lines rows = report_rows(results, "margin");
  std::erase_if(rows, [&](const std::string& row) { return !row.contains("," + account + ","); });
  return rows;
}

inline Lines in_words(const std::vector<Problem>& problems) {
  Lines lines;
  for (const Problem& problem : problems) lines.push_back(to_string(problem));
  return lines;
}

inline Lines errors_of(const Files& files) {
  try {
    run_of(files);
    return {};
  } catch (const BadInput& bad) {
    return in_words(bad.problems());
  }
}

/// The first `old` must be there.
inline std::string replaced(std::string text, std::string_view old, std::string_view with) {
  return text.replace(text.find(old), old.size(), with);
}

}  // namespace sheaf::test
