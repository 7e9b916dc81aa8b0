// What the ledger's tests share. All prices are made up.
#pragma once

#include <gmock/gmock.h>
#include <sqlite3.h>

#include <map>

#include "ledger/codec.hpp"
#include "ledger/ledger.hpp"
#include "ledger/ledger_reader.hpp"
#include "ledger/verify.hpp"
#include "support/files.hpp"
#include "support/values.hpp"

namespace sheaf::test {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

inline const Date kFirstDay = day("2024-06-03");

inline Command deposit(std::int64_t cents) { return Deposit{kFirstDay, "MILL", Money(cents)}; }

inline Money mill_balance(const State& state) {
  const auto id = state.house.accounts.find("MILL");
  return id ? state.house.accounts[*id].balance : Money();
}

/// Changes a ledger behind Sheaf's back.
inline void run_sql(const fs::path& file, const std::string& sql) {
  sqlite3* database = nullptr;
  sqlite3_open(file.c_str(), &database);
  EXPECT_EQ(sqlite3_exec(database, sql.c_str(), nullptr, nullptr, nullptr), SQLITE_OK) << sqlite3_errmsg(database);
  sqlite3_close(database);
}

inline std::vector<std::string> faults_in(const fs::path& file, std::string_view chain = {}) {
  std::vector<std::string> reasons;
  for (const LedgerFault& fault : verify_ledger(file, chain).faults) reasons.push_back(fault.reason);
  return reasons;
}

/// The message with which `act` fails.
inline std::string failure_of(const std::function<void()>& act) {
  try {
    act();
  } catch (const BadInput& bad) {
    return bad.what();
  }
  return "no failure";
}

/// Every file below a folder, by its name there.
inline std::map<std::string, std::string> files_in(const fs::path& folder) {
  std::map<std::string, std::string> files;
  for (const auto& entry : fs::recursive_directory_iterator(folder)) {
    if (entry.is_regular_file()) files[entry.path().lexically_relative(folder).string()] = contents(entry.path());
  }
  return files;
}

inline std::vector<std::string> files_that_differ(const fs::path& one, const fs::path& other) {
  auto left = files_in(one);
  std::vector<std::string> names;
  for (const auto& [name, text] : files_in(other)) {
    if (const auto found = left.extract(name); found.empty() || found.mapped() != text) names.push_back(name);
  }
  for (const auto& [name, text] : left) names.push_back(name);
  return names;
}

inline std::int64_t number_from_environment(const char* name, std::int64_t otherwise) {
  const char* given = std::getenv(name);
  return given != nullptr ? parse_integer(given).value() : otherwise;
}

}  // namespace sheaf::test
