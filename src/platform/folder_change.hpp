// Putting a workroom's new reports in the place of the old.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "platform/workroom.hpp"

namespace sheaf {

/// Names are relative to the folder. A list of written files is the last of `leaving` and the first of `coming`.
struct FolderChange {
  std::filesystem::path folder;
  std::vector<std::string> leaving;  ///< Sheaf's own files in the folder
  std::vector<std::string> coming;   ///< the workroom's fresh files
  std::string list_attribute;        ///< the new list, unless it is among `coming`
};

/// Whenever this is killed, the folder is wholly old or wholly new. False, with nothing changed, where the folder or
/// its file system does not allow that.
bool change_at_once(const FolderChange& change, const Workroom& room);

/// Every old report goes before any new one comes, so a kill may leave some missing but never two runs' side by side.
/// Throws std::filesystem::filesystem_error, with the folder as it was.
void change_file_by_file(const FolderChange& change, const Workroom& room);

}  // namespace sheaf
