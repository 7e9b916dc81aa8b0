#pragma once

#include <filesystem>

namespace sheaf {

/// A lock on a folder, which the system lets go however its holder ends.
class FolderLock {
 public:
  enum class Outcome { taken, busy, unsupported };

  explicit FolderLock(const std::filesystem::path& folder);
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;
  ~FolderLock();

  Outcome try_to_take() const;
  /// Gives up after some seconds, since the holder may be the very script that started Sheaf.
  void wait_to_take() const;

 private:
  int descriptor_;
};

}  // namespace sheaf
