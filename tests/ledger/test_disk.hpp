// A disk that fails on cue: SQLite's default file system for as long as one of these lasts.
#pragma once

#include <sqlite3.h>

#include <cstdint>
#include <filesystem>
#include <limits>
#include <map>
#include <string>

namespace sheaf::test {

class TestDisk {
 public:
  static constexpr std::int64_t kNever = std::numeric_limits<std::int64_t>::max();

  TestDisk();
  TestDisk(const TestDisk&) = delete;
  TestDisk& operator=(const TestDisk&) = delete;
  ~TestDisk();

  /// Makes in `folder` the files as a power cut would now leave them: each as of its last sync.
  void cut_power_into(const std::filesystem::path& folder) const;

  std::int64_t operations = 0;  ///< writes, truncations and syncs so far
  /// These operations fail, counting from 1. A write that fails is half done.
  std::int64_t fail_from = kNever;
  std::int64_t fail_through = kNever;
  std::int64_t failures = 0;
  std::int64_t room = kNever;  ///< the bytes by which files may still grow
  bool reads_fail = false;

 private:
  struct OpenFile {
    std::string name;
    const sqlite3_io_methods* real = nullptr;
    sqlite3_io_methods methods{};
  };

  static int open(sqlite3_vfs* vfs, const char* name, sqlite3_file* file, int flags, int* granted);
  static int remove(sqlite3_vfs* vfs, const char* name, int sync_folder);
  static int read(sqlite3_file* file, void* bytes, int size, sqlite3_int64 offset);
  static int write(sqlite3_file* file, const void* bytes, int size, sqlite3_int64 offset);
  static int truncate(sqlite3_file* file, sqlite3_int64 size);
  static int sync(sqlite3_file* file, int flags);
  bool next_fails();

  static inline TestDisk* disk = nullptr;
  sqlite3_vfs* real_;
  sqlite3_vfs vfs_;
  std::map<sqlite3_file*, OpenFile> files_;
  std::map<std::string, std::string> synced_;
};

}  // namespace sheaf::test
