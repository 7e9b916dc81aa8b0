// Keeps a ledger to one writer, by whichever of its names it is opened.
#pragma once

#include <sys/types.h>

#include <filesystem>
#include <utility>

namespace sheaf {

/// Closing any descriptor of a file drops all of a process's POSIX locks on it, SQLite's among them. So every
/// connection to a ledger has one of these, and the one descriptor that they share is closed after the last.
class WriterLock {
 public:
  explicit WriterLock(std::filesystem::path file);
  WriterLock(const WriterLock&) = delete;
  WriterLock& operator=(const WriterLock&) = delete;
  ~WriterLock();

  /// Returns 0, EAGAIN if another has it, or another errno.
  int take();
  /// By this process or another.
  bool is_taken() const;

 private:
  std::filesystem::path file_;
  std::pair<dev_t, ino_t> inode_{};
  bool mine_ = false;
};

}  // namespace sheaf
