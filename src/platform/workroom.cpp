#include "platform/workroom.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <chrono>
#include <fstream>
#include <set>

#include "base/text.hpp"

namespace sheaf {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kWorkroomPattern = ".sheaf-XXXXXX";
constexpr const char* kFreshPart = "fresh";
constexpr const char* kReplacedPart = "replaced";
constexpr const char* kStandInPart = "stand-in";
constexpr const char* kSparesPart = "spares";

/// A name with its inode, so that a file saved under the same name meanwhile is another file.
std::string spare_entry(const fs::path& folder, const fs::path& name) {
  struct stat status{};
  return lstat((folder / name).c_str(), &status) == 0 ? fmt::format("{} {}", status.st_ino, name.native()) : "";
}

void remove_spares_of(const fs::path& room) {
  std::set<std::string> spares;
  std::ifstream list(room / kSparesPart, std::ios::binary);
  for (std::string entry; std::getline(list, entry, '\0');) spares.insert(entry);

  const fs::path stand_in = room / kStandInPart;
  std::error_code error;
  if (!fs::is_directory(fs::symlink_status(stand_in, error))) return;
  std::vector<fs::path> names;
  for (fs::recursive_directory_iterator entry(stand_in, error), end; !error && entry != end; entry.increment(error))
    names.push_back(entry->path().lexically_relative(stand_in));
  // Backwards, so that each subfolder comes after what it holds. Only an empty one will go.
  for (auto name = names.rbegin(); name != names.rend(); ++name) {
    const fs::path file = stand_in / *name;
    spares.contains(spare_entry(stand_in, *name)) ? unlink(file.c_str()) : rmdir(file.c_str());
  }
  rmdir(stand_in.c_str());
}

void clear_workroom(const fs::path& room) {
  remove_spares_of(room);
  std::error_code ignored;
  for (const char* part : {kSparesPart, kFreshPart, kReplacedPart}) fs::remove_all(room / part, ignored);
  rmdir(room.c_str());
}

/// Release 1.0.0 took no lock, so only its age shows that such a run is dead. What it had moved to `old` may be the
/// user's own, and stays.
void clear_unlocked_reports(const fs::path& room) {
  std::error_code error;
  const auto written = fs::last_write_time(room / "new", error);
  if (!error && fs::file_time_type::clock::now() - written > std::chrono::hours(1)) fs::remove_all(room / "new", error);
}

bool is_own_workroom(const fs::path& path) {
  const std::string name = path.filename();
  struct stat status{};
  return name.size() == kWorkroomPattern.size() && name.starts_with(".sheaf-") && lstat(path.c_str(), &status) == 0 &&
         S_ISDIR(status.st_mode) && status.st_uid == geteuid();
}

}  // namespace

Workroom::Workroom(const fs::path& parent) {
  // Until it is locked, another run may take it for abandoned.
  for (std::error_code absent; !lock_ || !fs::exists(path_, absent);) {
    std::string pattern = parent / kWorkroomPattern;
    if (mkdtemp(pattern.data()) == nullptr) throw std::system_error(errno, std::generic_category());
    path_ = pattern;
    lock_.emplace(path_).wait_to_take();
  }
}

Workroom::~Workroom() { clear_workroom(path_); }

fs::path Workroom::fresh() const { return path_ / kFreshPart; }
fs::path Workroom::replaced() const { return path_ / kReplacedPart; }
fs::path Workroom::stand_in() const { return path_ / kStandInPart; }

void Workroom::list_as_spare(const fs::path& folder, const std::vector<std::string>& names) const {
  std::ofstream list(path_ / kSparesPart, std::ios::binary | std::ios::app);
  for (const std::string& name : names) list << spare_entry(folder, name) << '\0';
  if (!list.flush()) throw std::system_error(std::make_error_code(std::errc::no_space_on_device));
}

void Workroom::remove_spares() const { remove_spares_of(path_); }

void clear_abandoned_workrooms(const fs::path& parent) {
  std::error_code error;
  for (fs::directory_iterator entry(parent, error), end; !error && entry != end; entry.increment(error)) {
    if (!is_own_workroom(entry->path())) continue;
    const FolderLock lock(entry->path());
    if (lock.try_to_take() != FolderLock::Outcome::taken) continue;
    clear_unlocked_reports(entry->path());
    clear_workroom(entry->path());
  }
}

}  // namespace sheaf
