#include "platform/output_folder.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <cstdio>
#include <memory>
#include <ranges>
#include <set>

#include "base/problem.hpp"
#include "platform/folder_change.hpp"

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

/// Whether anything, even a link that leads nowhere, has this name.
bool is_taken(const fs::path& path) {
  std::error_code absent;
  return fs::exists(fs::symlink_status(path, absent));
}

Problem in_the_way(const fs::path& file, bool was_ours) {
  return {{file.string()},
          {.reason = was_ours ? "has been edited since Sheaf wrote it, and would be lost"
                              : "was not written by Sheaf, and a report would replace it",
           .mend = "move it, rename it or delete it, or name another folder; no report was written"}};
}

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

  const fs::path parent = room_for(folder_);
  clear_abandoned_workrooms(parent);
  if (parent != folder_) clear_abandoned_workrooms(folder_);

  sigset_t held;
  sigemptyset(&held);
  for (const int signal : kInterrupts) sigaddset(&held, signal);
  pthread_sigmask(SIG_BLOCK, &held, &old_signals_);
  try {
    room_.emplace(parent);
  } catch (const std::system_error& failure) {
    pthread_sigmask(SIG_SETMASK, &old_signals_, nullptr);
    fail({}, failure.code());
  }
}

OutputFolder::~OutputFolder() {
  room_.reset();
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
  fs::path file = room_->fresh() / name;
  std::error_code error;
  fs::create_directories(file.parent_path(), error);
  if (error) fail(name, error);
  return file;
}

void OutputFolder::note_written(const std::string& name, Fingerprint print) {
  const std::scoped_lock lock(written_mutex_);
  written_[name] = print;
}

void OutputFolder::write(const std::string& name, const std::function<void(const TextWriter&)>& fill) {
  const auto close = [](std::FILE* open) { std::fclose(open); };
  std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(place_for(name).c_str(), "wbe"));
  if (!file) fail(name, last_error());
  Fingerprinter print;
  fill([&](std::string_view text) {
    stop_if_interrupted();
    if (std::fwrite(text.data(), 1, text.size(), file.get()) != text.size()) fail(name, last_error());
    print.add(text);
  });
  if (std::fclose(file.release()) != 0) fail(name, last_error());
  note_written(name, print.result());
}

void OutputFolder::write_at(const std::string& name, const std::function<void(const fs::path&)>& fill) {
  const fs::path file = place_for(name);
  try {
    fill(file);
  } catch (const std::system_error& error) {
    fail(name, error.code());
  }
  const auto print = fingerprint_of(file);
  if (!print) fail(name, std::make_error_code(std::errc::io_error));
  note_written(name, *print);
}

std::vector<std::string> OutputFolder::replaceable_files(const Recogniser& recognise) const {
  const auto listed = read_written_list(folder_);
  std::set<std::string> ours;
  std::map<std::string, Problem> blocked;
  if (listed) {
    for (const auto& [name, print] : *listed) {
      if (fingerprint_of(folder_ / name) == print)
        ours.insert(name);
      else if (is_taken(folder_ / name))
        blocked.emplace(name, in_the_way(folder_ / name, true));
    }
  } else {
    for (std::string& name : recognise(folder_)) ours.insert(std::move(name));
    if (is_taken(folder_ / kWrittenListName)) blocked.emplace("", in_the_way(folder_ / kWrittenListName, false));
  }
  for (const auto& [name, print] : written_) {
    if (ours.contains(name) || !is_taken(folder_ / name)) continue;
    // Nothing is lost where the new report is the same, byte for byte.
    if (fingerprint_of(folder_ / name) == print) {
      ours.insert(name);
      blocked.erase(name);
    } else {
      blocked.emplace(name, in_the_way(folder_ / name, false));
    }
  }
  if (!blocked.empty()) {
    const auto problems = std::views::values(blocked);
    throw BadInput(std::vector<Problem>(problems.begin(), problems.end()));
  }
  std::vector<std::string> names(ours.begin(), ours.end());
  if (is_taken(folder_ / kWrittenListName)) names.emplace_back(kWrittenListName);
  return names;
}

void OutputFolder::commit(const Recogniser& recognise, ListPlace list_place) {
  // Two runs into one folder take turns. The folder itself cannot hold the lock, since it changes places.
  const FolderLock turn(room_->path().parent_path());
  turn.wait_to_take();
  FolderChange change{.folder = folder_, .leaving = replaceable_files(recognise)};
  for (const auto& [name, print] : written_) change.coming.push_back(name);
  const std::string list = written_list_text(written_);
  if (list_place == ListPlace::attribute && set_list_attribute(room_->fresh(), list)) {
    change.list_attribute = list;
  } else {
    write(kWrittenListName, [&](const TextWriter& add) { add(list); });
    change.coming.insert(change.coming.begin(), kWrittenListName);
  }
  stop_if_interrupted();
  try {
    if (!change_at_once(change, *room_)) change_file_by_file(change, *room_);
  } catch (const fs::filesystem_error& error) {
    fail({}, error.code());
  }
}

}  // namespace sheaf
