#include "ledger/database.hpp"

#include <sqlite3.h>

#include <system_error>

namespace sheaf {

Query::~Query() { sqlite3_reset(statement_); }

bool Query::next() {
  const int code = sqlite3_step(statement_);
  if (code != SQLITE_ROW && code != SQLITE_DONE) database_.fail(code);
  return code == SQLITE_ROW;
}

std::int64_t Query::integer(int column) const { return sqlite3_column_int64(statement_, column); }

std::string_view Query::bytes(int column) const {
  const auto* start = static_cast<const char*>(sqlite3_column_blob(statement_, column));
  return {start, static_cast<std::size_t>(sqlite3_column_bytes(statement_, column))};
}

void Query::bind(int place, std::int64_t value) { sqlite3_bind_int64(statement_, place, value); }

void Query::bind(int place, std::string_view bytes) {
  // A null pointer would be SQL's NULL.
  const int code =
      sqlite3_bind_blob64(statement_, place, bytes.empty() ? "" : bytes.data(), bytes.size(), SQLITE_STATIC);
  if (code != SQLITE_OK) database_.fail(code);
}

sqlite3_stmt* Database::compiled(const char* sql) const {
  sqlite3_stmt*& statement = statements_[sql];
  require(sqlite3_stmt_busy(statement) == 0, "a query is not begun again while its rows are being read");
  if (statement != nullptr) return statement;
  const int code = sqlite3_prepare_v3(handle_, sql, -1, SQLITE_PREPARE_PERSISTENT, &statement, nullptr);
  if (code != SQLITE_OK) fail(code);
  return statement;
}

std::int64_t Database::integer(const char* sql) const {
  Query row = query(sql);
  return row.next() ? row.integer(0) : 0;
}

bool Database::in_transaction() const { return sqlite3_get_autocommit(handle_) == 0; }

void Database::roll_back() const noexcept {
  if (in_transaction()) sqlite3_exec(handle_, "ROLLBACK", nullptr, nullptr, nullptr);
}

void Database::copy_to(const Database& copy) const {
  sqlite3_backup* backup = sqlite3_backup_init(copy.handle_, "main", handle_, "main");
  if (backup == nullptr) copy.fail(sqlite3_errcode(copy.handle_));
  const int code = sqlite3_backup_step(backup, -1);
  sqlite3_backup_finish(backup);
  if (code != SQLITE_DONE) copy.fail(code);
}

void Database::fail(int code) const {
  using Kind = LedgerError::Kind;
  const int system = sqlite3_system_errno(handle_);
  const std::string cause = system != 0 ? std::generic_category().message(system) : sqlite3_errstr(code);
  switch (code) {
    case SQLITE_BUSY:
      throw LedgerError(Kind::in_use, name_, "is in use by another writer",
                        "stop the other sheaf run or sheaf serve; report, verify and backup work beside it");
    case SQLITE_NOTADB:
      throw LedgerError(Kind::unusable, name_, "is not a Sheaf ledger", "check the name");
    case SQLITE_CANTOPEN:
      throw LedgerError(Kind::unusable, name_, "cannot be opened: " + cause, "check its folder and permissions");
    case SQLITE_READONLY:
      throw LedgerError(Kind::unusable, name_, "cannot be written", "check the permissions of it and its folder");
    case SQLITE_CORRUPT:
    case SQLITE_ERROR:
    case SQLITE_CONSTRAINT:
      throw LedgerError(Kind::damaged, name_, fmt::format("is damaged: {}", sqlite3_errmsg(handle_)),
                        "restore a backup");
    case SQLITE_FULL:
      throw LedgerError(Kind::storage, name_, "the disk is full", "make room; all that was committed is kept");
    default:
      throw LedgerError(Kind::storage, name_, "cannot be read or written: " + cause,
                        "check the disk and its free space; all that was committed is kept");
  }
}

}  // namespace sheaf
