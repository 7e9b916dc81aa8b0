#include "test_disk.hpp"

#include <algorithm>
#include <fstream>

namespace sheaf::test {

TestDisk::TestDisk() : real_(sqlite3_vfs_find(nullptr)), vfs_(*real_) {
  disk = this;
  vfs_.zName = "test-disk";
  vfs_.xOpen = open;
  vfs_.xDelete = remove;
  sqlite3_vfs_register(&vfs_, 1);
}

TestDisk::~TestDisk() {
  sqlite3_vfs_unregister(&vfs_);
  sqlite3_vfs_register(real_, 1);
}

void TestDisk::cut_power_into(const std::filesystem::path& folder) const {
  std::filesystem::remove_all(folder);
  std::filesystem::create_directories(folder);
  for (const auto& [name, bytes] : synced_) {
    if (!name.empty()) std::ofstream(folder / std::filesystem::path(name).filename(), std::ios::binary) << bytes;
  }
}

bool TestDisk::next_fails() {
  ++operations;
  const bool fails = operations >= fail_from && operations <= fail_through;
  if (fails) ++failures;
  return fails;
}

int TestDisk::open(sqlite3_vfs* /*vfs*/, const char* name, sqlite3_file* file, int flags, int* granted) {
  const int code = disk->real_->xOpen(disk->real_, name, file, flags, granted);
  if (code != SQLITE_OK) return code;
  OpenFile& opened = disk->files_[file] = {name != nullptr ? name : "", file->pMethods, *file->pMethods};
  opened.methods.xRead = read;
  opened.methods.xWrite = write;
  opened.methods.xTruncate = truncate;
  opened.methods.xSync = sync;
  file->pMethods = &opened.methods;
  return code;
}

int TestDisk::remove(sqlite3_vfs* /*vfs*/, const char* name, int /*sync_folder*/) {
  disk->synced_.erase(name);
  return disk->real_->xDelete(disk->real_, name, 0);
}

int TestDisk::read(sqlite3_file* file, void* bytes, int size, sqlite3_int64 offset) {
  return disk->reads_fail ? SQLITE_IOERR_READ : disk->files_.at(file).real->xRead(file, bytes, size, offset);
}

int TestDisk::write(sqlite3_file* file, const void* bytes, int size, sqlite3_int64 offset) {
  const sqlite3_io_methods& real = *disk->files_.at(file).real;
  sqlite3_int64 length = 0;
  real.xFileSize(file, &length);
  const std::int64_t growth = std::max<std::int64_t>(offset + size - length, 0);
  if (growth > disk->room) return SQLITE_FULL;
  disk->room -= growth;
  if (!disk->next_fails()) return real.xWrite(file, bytes, size, offset);
  real.xWrite(file, bytes, size / 2, offset);
  return SQLITE_IOERR_WRITE;
}

int TestDisk::truncate(sqlite3_file* file, sqlite3_int64 size) {
  return disk->next_fails() ? SQLITE_IOERR_TRUNCATE : disk->files_.at(file).real->xTruncate(file, size);
}

int TestDisk::sync(sqlite3_file* file, int /*flags*/) {
  if (disk->next_fails()) return SQLITE_IOERR_FSYNC;
  const OpenFile& opened = disk->files_.at(file);
  sqlite3_int64 length = 0;
  opened.real->xFileSize(file, &length);
  std::string& bytes = disk->synced_[opened.name];
  bytes.resize(static_cast<std::size_t>(length));
  return length == 0 ? SQLITE_OK : opened.real->xRead(file, bytes.data(), static_cast<int>(length), 0);
}

}  // namespace sheaf::test
