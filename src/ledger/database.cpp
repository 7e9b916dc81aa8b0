#include "ledger/database.hpp"

#include <fcntl.h>
#include <sqlite3.h>
#include <sys/file.h>
#include <unistd.h>

#include <cctype>
#include <cerrno>
#include <system_error>

namespace sheaf {
namespace {

constexpr int kBusyMilliseconds = 5000;

/// As a URI, so that no name, such as `:memory:`, has a meaning of its own.
std::string uri_of(const std::filesystem::path& file) {
  std::string uri = "file://";
  for (const unsigned char c : std::filesystem::absolute(file).string())
    uri += std::isalnum(c) != 0 || c == '/' ? std::string(1, static_cast<char>(c)) : fmt::format("%{:02x}", c);
  return uri;
}

/// Such as an archive: nobody is writing it, and SQLite could not make or remove its working files.
bool is_shut_and_read_only(const std::filesystem::path& named) {
  std::error_code error;
  const std::filesystem::path file = std::filesystem::canonical(named, error);
  if (error || (access(file.c_str(), W_OK) == 0 && access(file.parent_path().c_str(), W_OK) == 0)) return false;
  return !std::filesystem::exists(file.string() + "-wal", error);
}

LedgerError in_use(const std::string& name) {
  return {LedgerError::Kind::in_use, name, "is in use by another writer",
          "stop the other sheaf run or sheaf serve; report, verify and backup work beside it"};
}

}  // namespace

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

Database::Database(const std::filesystem::path& file, Access access) : name_(file.string()) {
  std::error_code ignored;
  const auto status = std::filesystem::status(file, ignored);
  if (file.empty() || (access == Access::read && status.type() == std::filesystem::file_type::not_found))
    throw LedgerError(LedgerError::Kind::unusable, name_, "there is no such ledger", "check the name");
  if (std::filesystem::exists(status) && !std::filesystem::is_regular_file(status))
    throw LedgerError(LedgerError::Kind::unusable, name_, "is not a file",
                      "a ledger is one file, such as books.ledger");

  // A reader opens for writing too where it may, since the last to close folds the log into the file.
  const int flags = SQLITE_OPEN_READWRITE | SQLITE_OPEN_URI | SQLITE_OPEN_NOMUTEX |
                    (access == Access::write ? SQLITE_OPEN_CREATE : 0);
  const bool archived = access == Access::read && is_shut_and_read_only(file);
  try {
    const int code =
        sqlite3_open_v2((uri_of(file) + (archived ? "?immutable=1" : "")).c_str(), &handle_, flags, nullptr);
    if (code != SQLITE_OK) fail(code);
    sqlite3_busy_timeout(handle_, kBusyMilliseconds);
    run("PRAGMA trusted_schema = OFF");
    if (access == Access::read) run("PRAGMA query_only = ON");
  } catch (...) {
    close();
    throw;
  }
}

Database::~Database() { close(); }

void Database::close() noexcept {
  for (const auto& [sql, statement] : statements_) sqlite3_finalize(statement);
  sqlite3_close(handle_);
  if (lock_ >= 0) ::close(lock_);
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

void Database::become_the_writer() {
  if (sqlite3_db_readonly(handle_, "main") != 0) fail(SQLITE_READONLY);
  run("PRAGMA synchronous = FULL");
  run("PRAGMA page_size = 16384");  // for a new file: SQLite makes system calls by the page
  {
    Query mode = query("PRAGMA journal_mode = WAL");
    const bool on = mode.next() && mode.bytes(0) == "wal";
    mode.next();  // the change is committed as the statement ends
    if (!on) throw LedgerError(LedgerError::Kind::storage, name_, "cannot have a write-ahead log", "use a local disk");
  }
  run("PRAGMA journal_size_limit = 67108864");
  run("SELECT count(*) FROM sqlite_schema");

  // The log exists from that read until the last connection closes. The lock is on it, and not on the ledger, since
  // closing any descriptor of the ledger would drop SQLite's own POSIX locks.
  lock_ = open(sqlite3_filename_wal(sqlite3_db_filename(handle_, "main")), O_RDONLY | O_CLOEXEC);
  if (lock_ >= 0 && flock(lock_, LOCK_EX | LOCK_NB) == 0) return;
  if (errno == EWOULDBLOCK) throw in_use(name_);
  throw LedgerError(LedgerError::Kind::storage, name_, "cannot be locked: " + std::generic_category().message(errno),
                    "use a local disk");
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
      throw in_use(name_);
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
