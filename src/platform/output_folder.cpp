#include "platform/output_folder.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <cstdio>
#include <memory>
#include <set>

#include "base/problem.hpp"

namespace sheaf {
namespace {

namespace fs = std::filesystem;

constexpr std::array kInterrupts{SIGINT, SIGTERM, SIGHUP};

std::error_code last_error() { return {errno, std::generic_category()}; }

bool same_device(const fs::path& a, const fs::path& b) {
  struct stat first{};
  struct stat second{};
  return stat(a.c_str(), &first) == 0 && stat(b.c_str(), &second) == 0 && first.st_dev == second.st_dev;
}

/// Beside the folder, so that not even a killed run leaves anything in it; inside, where a move could not cross.
fs::path room_for(const fs::path& folder) {
  fs::path parent = folder.parent_path();
  std::error_code ignored;
  while (!fs::exists(parent, ignored) && parent.has_relative_path()) parent = parent.parent_path();
  const bool beside =
      !fs::exists(folder, ignored) || (same_device(folder, parent) && access(parent.c_str(), W_OK) == 0);
  return beside ? parent : folder;
}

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

}  // namespace

OutputFolder::OutputFolder(const fs::path& folder) {
  if (folder.empty()) throw BadInput({}, "the folder for the reports has no name", "give one");
  std::error_code error;
  folder_ = fs::weakly_canonical(fs::absolute(folder), error);
  if (error)
    throw BadInput({folder.string()}, "cannot be used for the reports: " + error.message(), "name another folder");
  if (!folder_.has_filename()) folder_ = folder_.parent_path();
  if (fs::exists(folder_, error) && !fs::is_directory(folder_, error))
    throw BadInput({folder.string()}, "is not a folder", "name a folder for the reports");

  sigset_t held;
  sigemptyset(&held);
  for (const int signal : kInterrupts) sigaddset(&held, signal);
  pthread_sigmask(SIG_BLOCK, &held, &old_signals_);

  std::string pattern = (room_for(folder_) / ".sheaf-XXXXXX").string();
  if (mkdtemp(pattern.data()) == nullptr) {
    error = last_error();
    pthread_sigmask(SIG_SETMASK, &old_signals_, nullptr);
    fail({}, error);
  }
  aside_ = pattern;
}

OutputFolder::~OutputFolder() {
  std::error_code ignored;
  fs::remove_all(aside_, ignored);
  pthread_sigmask(SIG_SETMASK, &old_signals_, nullptr);
}

void OutputFolder::fail(const fs::path& name, const std::error_code& error) const {
  throw BadInput({(name.empty() ? folder_ : folder_ / name).string()}, "cannot be written: " + error.message(),
                 "the folder is as it was; make room, or name another");
}

void OutputFolder::stop_if_interrupted() const {
  sigset_t pending;
  sigpending(&pending);
  for (const int signal : kInterrupts) {
    struct sigaction action{};
    if (sigismember(&pending, signal) != 1 ||
        (sigaction(signal, nullptr, &action) == 0 && action.sa_handler == SIG_IGN))
      continue;
    fail({}, std::make_error_code(std::errc::interrupted));
  }
}

fs::path OutputFolder::place_for(const std::string& name) const {
  fs::path file = aside_ / "new" / name;
  std::error_code error;
  fs::create_directories(file.parent_path(), error);
  if (error) fail(name, error);
  return file;
}

void OutputFolder::write(const std::string& name, const std::function<void(const TextWriter&)>& fill) const {
  const auto close = [](std::FILE* open) { std::fclose(open); };
  std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(place_for(name).c_str(), "wbe"));
  if (!file) fail(name, last_error());
  fill([&](std::string_view text) {
    stop_if_interrupted();
    if (std::fwrite(text.data(), 1, text.size(), file.get()) != text.size()) fail(name, last_error());
  });
  if (std::fclose(file.release()) != 0) fail(name, last_error());
}

void OutputFolder::write(const std::string& name, std::string_view text) const {
  write(name, [&](const TextWriter& add) { add(text); });
}

void OutputFolder::write_at(const std::string& name, const std::function<void(const fs::path&)>& fill) const {
  try {
    fill(place_for(name));
  } catch (const std::system_error& error) {
    fail(name, error.code());
  }
}

void OutputFolder::commit(const std::vector<std::string>& stale) {
  stop_if_interrupted();
  const fs::path fresh = aside_ / "new";
  fs::path name;
  try {
    Moves moves;
    std::vector<fs::path> written;
    for (const auto& entry : fs::recursive_directory_iterator(fresh)) {
      if (entry.is_regular_file()) written.push_back(entry.path().lexically_relative(fresh));
    }
    const auto set_aside = [&] {
      const auto status = fs::symlink_status(folder_ / name);
      if (fs::exists(status) && !fs::is_directory(status)) moves.move(folder_ / name, aside_ / "old" / name);
    };
    for (const std::string& old : stale) name = old, set_aside();
    for (const fs::path& file : written) {
      name = file;
      set_aside();
      moves.move(fresh / name, folder_ / name);
    }
    moves.keep();
  } catch (const fs::filesystem_error& error) {
    fail(name, error.code());
  }
  // Only a subfolder that is now empty will go.
  std::set<fs::path> subfolders;
  for (const std::string& old : stale) subfolders.insert(fs::path(old).parent_path());
  subfolders.erase(fs::path());
  for (const fs::path& subfolder : subfolders) rmdir((folder_ / subfolder).c_str());
}

}  // namespace sheaf
