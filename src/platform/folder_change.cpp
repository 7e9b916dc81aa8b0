#include "platform/folder_change.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdio>
#include <set>

#include "platform/written_files.hpp"

namespace sheaf {
namespace {

namespace fs = std::filesystem;

/// A folder with more of the user's own than this is no mere folder of reports, and is left where it stands.
constexpr std::size_t kMostCarriedOver = 1'000;

/// Renames and new folders, undone unless they are kept.
class Moves {
 public:
  Moves() = default;
  Moves(const Moves&) = delete;
  Moves& operator=(const Moves&) = delete;
  ~Moves() {
    std::error_code ignored;
    for (auto move = moves_.rbegin(); move != moves_.rend(); ++move) fs::rename(move->second, move->first, ignored);
    for (auto folder = folders_.rbegin(); folder != folders_.rend(); ++folder) fs::remove(*folder, ignored);
  }

  void move(const fs::path& from, const fs::path& to) {
    make_folder(to.parent_path());
    fs::rename(from, to);
    moves_.emplace_back(from, to);
  }

  void keep() {
    moves_.clear();
    folders_.clear();
  }

 private:
  void make_folder(const fs::path& folder) {
    if (fs::is_directory(folder)) return;
    make_folder(folder.parent_path());
    fs::create_directory(folder);
    folders_.push_back(folder);
  }

  std::vector<std::pair<fs::path, fs::path>> moves_;
  std::vector<fs::path> folders_;
};

void move_reports(const FolderChange& change, const fs::path& folder, const Workroom& room) {
  Moves moves;
  for (const std::string& name : change.leaving) moves.move(folder / name, room.replaced() / name);
  const std::string old_list = list_attribute_of(folder);
  try {
    if (!set_list_attribute(folder, change.list_attribute))
      throw fs::filesystem_error("attribute", folder, std::error_code(errno, std::generic_category()));
    for (const std::string& name : change.coming) moves.move(room.fresh() / name, folder / name);
  } catch (const fs::filesystem_error&) {
    set_list_attribute(folder, old_list);
    throw;
  }
  moves.keep();
  // Only a subfolder that is now empty will go.
  std::set<fs::path> subfolders;
  for (const std::string& name : change.leaving) subfolders.insert(fs::path(name).parent_path());
  subfolders.erase(fs::path());
  for (const fs::path& subfolder : subfolders) rmdir((folder / subfolder).c_str());
}

bool exchange_folders(const fs::path& one, const fs::path& other) {
  return renameat2(AT_FDCWD, one.c_str(), AT_FDCWD, other.c_str(), RENAME_EXCHANGE) == 0;
}

void link_into(const fs::path& from, const fs::path& to, const std::vector<std::string>& names) {
  for (const std::string& name : names) {
    fs::create_directories((to / name).parent_path());
    fs::create_hard_link(from / name, to / name);
  }
}

/// Fills the stand-in with what the folder is to hold. The user's files are linked, so they stay the same files.
bool furnish_stand_in(const FolderChange& change, const Workroom& room) {
  const std::set<std::string> leaving(change.leaving.begin(), change.leaving.end());
  std::set<fs::path> report_folders;
  for (const std::string& name : change.leaving) report_folders.insert(fs::path(name).parent_path());

  fs::create_directory(room.stand_in(), change.folder);
  fs::permissions(room.stand_in(), fs::status(change.folder).permissions());
  std::vector<std::string> carried;
  std::size_t count = 0;
  for (const auto& entry : fs::recursive_directory_iterator(change.folder)) {
    const std::string name = entry.path().lexically_relative(change.folder);
    if (leaving.contains(name)) continue;
    if (++count > kMostCarriedOver) return false;
    if (entry.is_symlink() || !entry.is_directory()) {
      carried.push_back(name);
      continue;
    }
    if (access(entry.path().c_str(), W_OK) != 0) return false;
    if (!report_folders.contains(name)) fs::create_directories(room.stand_in() / name);
  }
  room.list_as_spare(change.folder, change.leaving);
  room.list_as_spare(change.folder, carried);
  room.list_as_spare(room.fresh(), change.coming);
  link_into(room.fresh(), room.stand_in(), change.coming);
  link_into(change.folder, room.stand_in(), carried);
  return set_list_attribute(room.stand_in(), change.list_attribute);
}

/// What someone saved in the one folder during the moment for which it was the other.
void hand_back_latecomers(const Workroom& room, const fs::path& folder) {
  room.remove_spares();
  if (!fs::exists(room.stand_in())) return;
  std::vector<fs::path> names;
  for (const auto& entry : fs::recursive_directory_iterator(room.stand_in())) {
    if (entry.is_symlink() || !entry.is_directory()) names.push_back(entry.path().lexically_relative(room.stand_in()));
  }
  for (const fs::path& name : names) {
    fs::create_directories((folder / name).parent_path());
    fs::rename(room.stand_in() / name, folder / name);
  }
}

bool make_at_once(const fs::path& folder, const Workroom& room) {
  std::error_code error;
  fs::create_directories(folder.parent_path(), error);
  return renameat2(AT_FDCWD, room.fresh().c_str(), AT_FDCWD, folder.c_str(), RENAME_NOREPLACE) == 0;
}

}  // namespace

// No call renames many files at once, but one exchanges two folders. So a complete stand-in takes the folder's place,
// the folder is changed out of sight, and it then comes back: a shell that stands in it, its owner and its rights stay.
bool change_at_once(const FolderChange& change, const Workroom& room) {
  if (std::error_code absent; !fs::exists(change.folder, absent)) return make_at_once(change.folder, room);
  if (room.path().parent_path() == change.folder) return false;
  try {
    if (!furnish_stand_in(change, room) || !exchange_folders(room.stand_in(), change.folder)) return false;
  } catch (const std::system_error&) {
    return false;
  }
  try {
    move_reports(change, room.stand_in(), room);
    exchange_folders(room.stand_in(), change.folder);
    hand_back_latecomers(room, change.folder);
  } catch (const std::system_error&) {
    // The stand-in is complete, so it may as well stay.
    return true;
  }
  return true;
}

void change_file_by_file(const FolderChange& change, const Workroom& room) {
  move_reports(change, change.folder, room);
}

}  // namespace sheaf
