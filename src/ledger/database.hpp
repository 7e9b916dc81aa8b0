// The little of SQLite that the ledger uses. Every failure throws LedgerError.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "ledger/entry.hpp"
#include "ledger/writer_lock.hpp"

struct sqlite3;
struct sqlite3_stmt;

namespace sheaf {

class Database;

/// One use of a statement. Bytes that are bound must outlive it, and those of a row last until the next.
class Query {
 public:
  template <class... Values>
  Query(const Database& database, sqlite3_stmt* statement, const Values&... values)
      : database_(database), statement_(statement) {
    [[maybe_unused]] int place = 0;
    (bind(++place, values), ...);
  }
  Query(const Query&) = delete;
  Query& operator=(const Query&) = delete;
  ~Query();

  /// False after the last row.
  bool next();
  std::int64_t integer(int column) const;
  std::string_view bytes(int column) const;

  /// Before the first row. Places count from 1.
  void bind(int place, std::int64_t value);
  void bind(int place, std::string_view bytes);

 private:
  const Database& database_;
  sqlite3_stmt* statement_;
};

class Database {
 public:
  enum class Access : std::uint8_t { read, write };

  /// A reader that cannot share SQLite's working files reads a copy in memory, and sees no later commit.
  Database(const std::filesystem::path& file, Access access);
  Database(const Database&) = delete;
  Database& operator=(const Database&) = delete;
  ~Database();

  /// As the user named it.
  const std::string& name() const { return name_; }

  /// `sql` is a literal, compiled on its first use.
  template <class... Values>
  Query query(const char* sql, const Values&... values) const {
    return Query(*this, compiled(sql), values...);
  }
  template <class... Values>
  void run(const char* sql, const Values&... values) const {
    query(sql, values...).next();
  }
  /// The first column of the first row.
  std::int64_t integer(const char* sql) const;

  /// SQLite reads the bytes that such a file has lost as zeros, and says nothing.
  bool ends_within_a_page() const;

  bool in_transaction() const;
  /// Does nothing outside a transaction.
  void roll_back() const noexcept;

  /// Turns the write-ahead log on, and keeps other writers out until this closes.
  void become_the_writer();
  void turn_log_on() const;
  /// Makes `copy` the same as this is at one moment.
  void copy_to(const Database& copy) const;

  [[noreturn]] void fail(int code) const;

 private:
  sqlite3_stmt* compiled(const char* sql) const;

  // database_opening.cpp
  void connect(const std::string& uri, int flags);
  void check_other_names(const std::filesystem::path& file) const;
  void begin_reading(const std::filesystem::path& file);
  void share_file() const;
  std::string first_bytes(std::size_t most) const;
  /// False, with nothing changed, if the file alone is not the whole ledger.
  bool read_from_copy(const std::filesystem::path& file);
  void close() noexcept;

  std::string name_;
  sqlite3* handle_ = nullptr;
  std::optional<WriterLock> writer_lock_;
  int log_lock_ = -1;
  std::string copy_;
  mutable std::map<const char*, sqlite3_stmt*> statements_;
};

/// While it lasts, every read sees the same commit.
class OneMoment {
 public:
  explicit OneMoment(const Database& database) : database_(database), outermost_(!database.in_transaction()) {
    if (outermost_) database.run("BEGIN");
  }
  OneMoment(const OneMoment&) = delete;
  OneMoment& operator=(const OneMoment&) = delete;
  ~OneMoment() {
    if (outermost_) database_.roll_back();
  }

 private:
  const Database& database_;
  bool outermost_;
};

}  // namespace sheaf
