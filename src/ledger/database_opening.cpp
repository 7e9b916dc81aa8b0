// How a ledger's file is opened: by its one writer, and by readers who may have no room or no right to write.
#include <fcntl.h>
#include <sqlite3.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <cctype>
#include <cerrno>
#include <system_error>

#include "ledger/database.hpp"

namespace sheaf {
namespace {

namespace fs = std::filesystem;

constexpr int kBusyMilliseconds = 5000;
/// Two bytes of SQLite's header, which are 2 in a file that uses a write-ahead log, and otherwise 1.
constexpr std::size_t kLogModeBytes = 18;
constexpr std::size_t kHeaderBytes = 100;

/// As a URI, so that no name, such as `:memory:`, has a meaning of its own.
std::string uri_of(const fs::path& file) {
  std::string uri = "file://";
  for (const unsigned char c : fs::absolute(file).string())
    uri += std::isalnum(c) != 0 || c == '/' ? std::string(1, static_cast<char>(c)) : fmt::format("%{:02x}", c);
  return uri;
}

/// The size of SQLite's working file of this ending, if there is one.
std::optional<std::uintmax_t> size_beside(const fs::path& file, const char* ending) {
  std::error_code absent;
  const std::uintmax_t size = fs::file_size(file.string() + ending, absent);
  return absent ? std::nullopt : std::optional(size);
}

bool has_commits_in_log(const fs::path& file) { return size_beside(file, "-wal").value_or(0) > 0; }

/// SQLite's own handle, since a second descriptor could not be closed without dropping its locks.
sqlite3_file& file_of(sqlite3* handle) {
  sqlite3_file* file = nullptr;
  sqlite3_file_control(handle, "main", SQLITE_FCNTL_FILE_POINTER, static_cast<void*>(&file));
  require(file != nullptr && file->pMethods != nullptr, "an open database has a file");
  return *file;
}

}  // namespace

Database::Database(const fs::path& file, Access access) : name_(file.string()) {
  std::error_code ignored;
  const auto status = fs::status(file, ignored);
  if (file.empty() || (access == Access::read && status.type() == fs::file_type::not_found))
    throw LedgerError(LedgerError::Kind::unusable, name_, "there is no such ledger", "check the name");
  if (fs::exists(status) && !fs::is_regular_file(status))
    throw LedgerError(LedgerError::Kind::unusable, name_, "is not a file",
                      "a ledger is one file, such as books.ledger");
  try {
    // A reader opens for writing too where it may, since the last to close folds the log into the file.
    connect(uri_of(file), SQLITE_OPEN_READWRITE | (access == Access::write ? SQLITE_OPEN_CREATE : 0));
    const fs::path own_name = sqlite3_db_filename(handle_, "main");
    writer_lock_.emplace(own_name);
    check_other_names(own_name);
    if (access == Access::read) begin_reading(own_name);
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
  if (log_lock_ >= 0) ::close(log_lock_);
}

void Database::connect(const std::string& uri, int flags) {
  sqlite3_close(std::exchange(handle_, nullptr));
  const int code = sqlite3_open_v2(uri.c_str(), &handle_, flags | SQLITE_OPEN_URI | SQLITE_OPEN_NOMUTEX, nullptr);
  if (code != SQLITE_OK) fail(code);
  sqlite3_busy_timeout(handle_, kBusyMilliseconds);
}

// The log goes by the name, so through a hard link the latest commits would not be seen.
void Database::check_other_names(const fs::path& file) const {
  std::error_code ignored;
  if (fs::hard_link_count(file, ignored) == 1 || has_commits_in_log(file)) return;
  if (!size_beside(file, "-wal") && writer_lock_->is_taken()) {
    throw LedgerError(LedgerError::Kind::in_use, name_, "is in use by another writer, under another of its names",
                      "this is a hard link: use the name that the writer was given");
  }
  for (const fs::directory_entry& other : fs::directory_iterator(file.parent_path(), ignored)) {
    if (other.is_symlink(ignored) || !fs::equivalent(other, file, ignored) || !has_commits_in_log(other)) continue;
    throw LedgerError(LedgerError::Kind::in_use, name_,
                      fmt::format("is a hard link to {}, whose log holds its latest commits", other.path().string()),
                      "use that name");
  }
}

// While this lock is held no writer can remove a log. So if there is none afterwards, nobody has written meanwhile.
void Database::share_file() const {
  sqlite3_file& file = file_of(handle_);
  int code = file.pMethods->xLock(&file, SQLITE_LOCK_SHARED);
  for (int waited = 0; code == SQLITE_BUSY && waited < kBusyMilliseconds; waited += sqlite3_sleep(5))
    code = file.pMethods->xLock(&file, SQLITE_LOCK_SHARED);
  if (code != SQLITE_OK) fail(code);
}

std::string Database::first_bytes(std::size_t most) const {
  constexpr std::size_t kPiece = 1 << 16;
  sqlite3_file& file = file_of(handle_);
  sqlite3_int64 size = 0;
  int code = file.pMethods->xFileSize(&file, &size);
  std::string bytes(std::min(most, static_cast<std::size_t>(size)), '\0');
  for (std::size_t at = 0; code == SQLITE_OK && at < bytes.size(); at += kPiece) {
    code = file.pMethods->xRead(&file, &bytes[at], static_cast<int>(std::min(kPiece, bytes.size() - at)),
                                static_cast<sqlite3_int64>(at));
  }
  if (code != SQLITE_OK) fail(code);
  return bytes;
}

bool Database::read_from_copy(const fs::path& file) {
  if (has_commits_in_log(file) || size_beside(file, "-journal")) return false;
  std::string bytes = first_bytes(std::string::npos);
  if (has_commits_in_log(file) || bytes.size() < kHeaderBytes) return false;
  copy_ = std::move(bytes);
  copy_.replace(kLogModeBytes, 2, "\1\1");
  connect(":memory:", SQLITE_OPEN_READWRITE);
  const int code = sqlite3_deserialize(handle_, "main", reinterpret_cast<unsigned char*>(copy_.data()),
                                       std::ssize(copy_), std::ssize(copy_), SQLITE_DESERIALIZE_READONLY);
  if (code != SQLITE_OK) fail(code);
  return true;
}

void Database::begin_reading(const fs::path& file) {
  share_file();
  const std::string header = first_bytes(kHeaderBytes);
  if (header.size() == kHeaderBytes && header.starts_with("SQLite format 3")) {
    // Working files of a reader's would shut the owner out, and so would a long read of a file that has no log.
    const bool may_write = access(file.c_str(), W_OK) == 0 && access(file.parent_path().c_str(), W_OK) == 0;
    if ((!may_write || header[kLogModeBytes] == 1) && read_from_copy(file)) return;
  }
  const auto try_to_read = [&] {
    return sqlite3_exec(handle_, "SELECT count(*) FROM sqlite_schema", nullptr, nullptr, nullptr);
  };
  const int code = try_to_read();
  if (code != SQLITE_IOERR && code != SQLITE_FULL && code != SQLITE_CANTOPEN) return;

  // The disk has no room for the log's index. Told that it may not write one, SQLite keeps it in memory.
  connect(uri_of(file) + "?readonly_shm=1", SQLITE_OPEN_READONLY);
  share_file();
  if (read_from_copy(file)) return;
  if (const int again = try_to_read(); again != SQLITE_OK) fail(again);
}

bool Database::ends_within_a_page() const {
  const fs::path file = sqlite3_db_filename(handle_, "main");
  const std::uintmax_t size = copy_.empty() ? size_beside(file, "").value_or(0) : copy_.size();
  // A page that is on its way from the log may be half written.
  return size % static_cast<std::uintmax_t>(integer("PRAGMA page_size")) != 0 &&
         (!copy_.empty() || !has_commits_in_log(file));
}

void Database::become_the_writer() {
  const auto check_locked = [&](int error) {
    if (error == EAGAIN) fail(SQLITE_BUSY);
    if (error == 0) return;
    throw LedgerError(LedgerError::Kind::storage, name_, "cannot be locked: " + std::generic_category().message(error),
                      "use a local disk");
  };
  if (sqlite3_db_readonly(handle_, "main") != 0) fail(SQLITE_READONLY);
  check_locked(writer_lock_->take());
  run("PRAGMA synchronous = FULL");
  run("PRAGMA page_size = 16384");   // for a new file: SQLite makes system calls by the page
  run("PRAGMA cache_size = -8192");  // in KiB: a group of many clients changes more pages than the default holds
  // Debian's SQLite would otherwise write zeros over every page of an old snapshot or log that it frees.
  run("PRAGMA secure_delete = FAST");
  turn_log_on();
  run("PRAGMA journal_size_limit = 67108864");
  run("SELECT count(*) FROM sqlite_schema");

  // The log exists from that read until the last connection closes. Release 1.0.0 knows only this lock.
  log_lock_ = open(sqlite3_filename_wal(sqlite3_db_filename(handle_, "main")), O_RDONLY | O_CLOEXEC);
  check_locked(log_lock_ >= 0 && flock(log_lock_, LOCK_EX | LOCK_NB) == 0 ? 0 : errno);
}

void Database::turn_log_on() const {
  bool on = false;
  try {
    Query mode = query("PRAGMA journal_mode = WAL");
    on = mode.next() && mode.bytes(0) == "wal";
    mode.next();  // the change is committed as the statement ends
  } catch (const LedgerError& error) {
    if (error.kind() != LedgerError::Kind::in_use) throw;
    throw LedgerError(error.kind(), name_, "is being read by another program, and its first write needs it alone",
                      "close that program, or try again when it has finished");
  }
  if (!on) throw LedgerError(LedgerError::Kind::storage, name_, "cannot have a write-ahead log", "use a local disk");
}

}  // namespace sheaf
