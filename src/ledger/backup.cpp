#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <system_error>

#include "ledger/store.hpp"
#include "ledger/verify.hpp"

namespace sheaf {
namespace {

LedgerError copy_failed(const std::filesystem::path& copy, int error) {
  if (error == EEXIST)
    return {LedgerError::Kind::unusable, copy.string(), "exists already", "a backup replaces nothing: give a new name"};
  return {LedgerError::Kind::storage, copy.string(), "cannot be written: " + std::generic_category().message(error),
          "check its folder, the permissions and the free space"};
}

/// A hidden file beside the copy, which is gone again unless it has become the copy.
class PartialCopy {
 public:
  explicit PartialCopy(const std::filesystem::path& copy)
      : copy_(copy), name_((copy.parent_path() / ("." + copy.filename().string() + ".partial-XXXXXX")).string()) {
    const int made = mkstemp(name_.data());
    if (made < 0) throw copy_failed(copy, errno);
    close(made);
  }
  PartialCopy(const PartialCopy&) = delete;
  PartialCopy& operator=(const PartialCopy&) = delete;
  ~PartialCopy() {
    for (const char* suffix : {"", "-journal", "-wal", "-shm"}) unlink((name_ + suffix).c_str());
  }

  const std::string& name() const { return name_; }

  void put_in_place() const {
    // Some file systems have only one of these two ways not to replace a file.
    if (renameat2(AT_FDCWD, name_.c_str(), AT_FDCWD, copy_.c_str(), RENAME_NOREPLACE) != 0 &&
        (errno != EINVAL || link(name_.c_str(), copy_.c_str()) != 0))
      throw copy_failed(copy_, errno);
    const int folder = open(std::filesystem::absolute(copy_).parent_path().c_str(), O_RDONLY | O_CLOEXEC);
    const int error = folder >= 0 && fsync(folder) == 0 ? 0 : errno;
    if (folder >= 0) close(folder);
    if (error != 0 && error != EINVAL) throw copy_failed(copy_, error);
  }

 private:
  std::filesystem::path copy_;
  std::string name_;
};

void copy_pages(const Store& source, const std::string& partial, const std::filesystem::path& copy) try {
  const Database target(partial, Database::Access::write);
  target.run("PRAGMA synchronous = FULL");
  source.database().copy_to(target);
  // Left to the copy's first writer, this would have to wait for every reader.
  target.turn_log_on();
} catch (const LedgerError& error) {
  const Refusal& what = error.problems().front().what;
  throw LedgerError(error.kind(), copy.string(), what.reason, what.mend);
}

}  // namespace

Verdict back_up_ledger(const std::filesystem::path& file, const std::filesystem::path& copy) {
  const Store source(file, Database::Access::read);
  // An old log of the same name would be played into the copy.
  for (const char* suffix : {"", "-wal", "-journal"}) {
    std::error_code ignored;
    if (const std::string name = copy.string() + suffix; std::filesystem::exists(name, ignored))
      throw copy_failed(name, EEXIST);
  }
  const PartialCopy partial(copy);
  copy_pages(source, partial.name(), copy);
  Verdict verdict = verify_ledger(partial.name());
  if (!verdict.faults.empty()) return verdict;
  std::error_code kept_private;
  std::filesystem::permissions(partial.name(), std::filesystem::status(file).permissions(), kept_private);
  partial.put_in_place();
  return verdict;
}

}  // namespace sheaf
