// A book as text, and a ledger that takes it. All prices are made up.
#pragma once

#include "ledger/books/ledger_run.hpp"
#include "ledger/ledgers.hpp"
#include "output/text/statements.hpp"
#include "output/write_reports.hpp"
#include "run/job.hpp"

namespace sheaf::test {

using Files = std::map<std::string, std::string>;

inline const Time kRestatedAt = moment("2025-07-01T09:30");

/// MILL is long two wheat futures from 540, and has bought ten calls from FUND that end 5 cents in the money.
inline Files small_book() {
  return {{"settlements.csv",
           "date,contract,settle\n"
           "2025-06-16,ZWN2025,540\n2025-06-16,ZCN2025,430\n2025-06-17,ZWN2025,542\n2025-06-17,ZCN2025,432\n"
           "2025-06-18,ZWN2025,544\n2025-06-18,ZCN2025,434\n2025-06-20,ZWN2025,551\n2025-06-20,ZCN2025,436\n"
           "2025-06-23,ZWN2025,548\n2025-06-23,ZCN2025,438\n"},
          {"trades.csv",
           "date,account,side,quantity,product,month,right,strike,price\n"
           "2025-06-16,MILL,buy,2,ZW,2025-07,,,540\n"
           "2025-06-17,MILL,buy,10,wheat-corn,2025-07,C,110,4\n"
           "2025-06-17,FUND,sell,10,wheat-corn,2025-07,C,110,4\n"},
          {"deposits.csv", "date,account,amount\n2025-06-16,MILL,10000\n"}};
}

inline Files edited(Files files, const std::string& name, const std::string& from, const std::string& to) {
  std::string& text = files.at(name);
  text.replace(text.find(from), from.size(), to);
  return files;
}

inline UnreadBook unread(const Files& files) {
  const auto read = [files](const Rulebook& rules) {
    std::vector<NamedBytes> bytes;
    for (const auto& [name, text] : files) bytes.push_back({name, text});
    return read_book(std::move(bytes), rules);
  };
  return {"book", read, [files](const std::string& name) { return std::optional(files.at(name)); }};
}

inline Results fresh_run(const Files& files, const RunOptions& options = {}) {
  const Rulebook rules;
  Results results = run_book(unread(files).read(rules), rules, options);
  results.facts.book = "book";
  return results;
}

inline Results add(const fs::path& ledger, const Files& files, const RunOptions& options = {}) {
  return LedgerRun(ledger, {}).run(unread(files), options);
}

/// As the program does it, with the run that follows.
inline std::optional<Restatement> restate(const fs::path& ledger, const Files& files, const RunOptions& options = {}) {
  LedgerRun run(ledger, {}, {.restates = true});
  auto restatement = run.restate(unread(files), options, "a test", kRestatedAt);
  run.run(unread(files), options);
  return restatement;
}

/// Every CSV report and statement, but for what tells of restatements.
inline Files reports_of(Results results) {
  results.restatements.clear();
  Files reports;
  for (const ReportTable& table : report_tables(results))
    write_csv(table, [&](std::string_view piece) { reports[std::string(table.name)] += piece; });
  if (results.set == ReportSet::clearing) return reports;
  const Statements statements(results);
  for (const AccountId id : results.state.house.accounts.by_name()) {
    if (!is_house(id)) reports["statement of " + results.account(id).name] = statements.of(id);
  }
  return reports;
}

inline void expect_same_reports(const Files& found, const Files& wanted) {
  EXPECT_EQ(found.size(), wanted.size());
  for (const auto& [name, text] : wanted) EXPECT_EQ(found.contains(name) ? found.at(name) : "missing", text) << name;
}

inline Money balance_of(const State& state, const std::string& account) {
  const auto id = state.house.accounts.find(account);
  return id ? state.house.accounts[*id].balance : Money();
}

inline Quantity position_of(const State& state, const std::string& account, std::string_view name) {
  return state.house.positions.quantity(state.house.accounts.find(account).value(), instrument(name));
}

}  // namespace sheaf::test
