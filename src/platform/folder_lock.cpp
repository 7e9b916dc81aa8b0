#include "platform/folder_lock.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <thread>

namespace sheaf {

FolderLock::FolderLock(const std::filesystem::path& folder)
    : descriptor_(open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC)) {}

FolderLock::~FolderLock() {
  if (descriptor_ >= 0) close(descriptor_);
}

FolderLock::Outcome FolderLock::try_to_take() const {
  if (flock(descriptor_, LOCK_EX | LOCK_NB) == 0) return Outcome::taken;
  return errno == EWOULDBLOCK ? Outcome::busy : Outcome::unsupported;
}

void FolderLock::wait_to_take() const {
  const auto end = std::chrono::steady_clock::now() + std::chrono::seconds(10);
  while (try_to_take() == Outcome::busy && std::chrono::steady_clock::now() < end)
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
}

}  // namespace sheaf
