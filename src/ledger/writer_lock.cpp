#include "ledger/writer_lock.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <map>
#include <mutex>

namespace sheaf {
namespace {

/// Past the bytes that SQLite locks. A lock needs no data under it.
constexpr off_t kWritersByte = 0x40001000;

struct SharedDescriptor {
  int descriptor = -1;
  int users = 0;
  bool locked = false;

  bool open_once(const std::filesystem::path& file) {
    if (descriptor < 0) descriptor = open(file.c_str(), O_RDWR | O_CLOEXEC);
    if (descriptor < 0) descriptor = open(file.c_str(), O_RDONLY | O_CLOEXEC);
    return descriptor >= 0;
  }
};

struct OpenLedgers {
  std::mutex mutex;
  std::map<std::pair<dev_t, ino_t>, SharedDescriptor> by_inode;
};

OpenLedgers& open_ledgers() {
  static OpenLedgers all;
  return all;
}

struct flock writers_byte(short type) {
  struct flock range{};
  range.l_type = type;
  range.l_whence = SEEK_SET;
  range.l_start = kWritersByte;
  range.l_len = 1;
  return range;
}

}  // namespace

WriterLock::WriterLock(std::filesystem::path file) : file_(std::move(file)) {
  if (struct stat status{}; stat(file_.c_str(), &status) == 0) inode_ = {status.st_dev, status.st_ino};
  const std::lock_guard guard(open_ledgers().mutex);
  ++open_ledgers().by_inode[inode_].users;
}

WriterLock::~WriterLock() {
  const std::lock_guard guard(open_ledgers().mutex);
  const auto found = open_ledgers().by_inode.find(inode_);
  SharedDescriptor& shared = found->second;
  if (mine_) {
    struct flock range = writers_byte(F_UNLCK);
    fcntl(shared.descriptor, F_OFD_SETLK, &range);
    shared.locked = false;
  }
  if (--shared.users > 0) return;
  if (shared.descriptor >= 0) close(shared.descriptor);
  open_ledgers().by_inode.erase(found);
}

int WriterLock::take() {
  const std::lock_guard guard(open_ledgers().mutex);
  SharedDescriptor& shared = open_ledgers().by_inode.at(inode_);
  if (shared.locked) return EAGAIN;
  struct flock range = writers_byte(F_WRLCK);
  if (!shared.open_once(file_) || fcntl(shared.descriptor, F_OFD_SETLK, &range) != 0) return errno;
  shared.locked = mine_ = true;
  return 0;
}

bool WriterLock::is_taken() const {
  const std::lock_guard guard(open_ledgers().mutex);
  SharedDescriptor& shared = open_ledgers().by_inode.at(inode_);
  struct flock range = writers_byte(F_WRLCK);
  return shared.locked ||
         (shared.open_once(file_) && fcntl(shared.descriptor, F_OFD_GETLK, &range) == 0 && range.l_type != F_UNLCK);
}

}  // namespace sheaf
