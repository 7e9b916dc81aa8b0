// The hidden folder in which reports are made before they are moved into place, or a demonstration keeps its ledger.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "platform/folder_lock.hpp"

namespace sheaf {

/// It is locked while its run lives, so a later run can tell one that a kill left behind, and clear it.
class Workroom {
 public:
  /// Throws std::system_error.
  explicit Workroom(const std::filesystem::path& parent);
  Workroom(const Workroom&) = delete;
  Workroom& operator=(const Workroom&) = delete;
  ~Workroom();

  const std::filesystem::path& path() const { return path_; }
  /// The new reports, and the ones that they replace. Both hold only what Sheaf wrote.
  std::filesystem::path fresh() const;
  std::filesystem::path replaced() const;
  /// Changes places with the user's folder for a moment. So it is never removed whole, but only of what is listed.
  std::filesystem::path stand_in() const;

  /// Adds these files, as they now are in `folder`, to those that may be removed from the stand-in. Throws
  /// std::system_error.
  void list_as_spare(const std::filesystem::path& folder, const std::vector<std::string>& names) const;
  /// Leaves in the stand-in only what someone put there while it stood in the folder's place.
  void remove_spares() const;

 private:
  std::filesystem::path path_;
  std::optional<FolderLock> lock_;
};

/// Clears the workrooms in this folder whose runs were killed.
void clear_abandoned_workrooms(const std::filesystem::path& parent);

}  // namespace sheaf
