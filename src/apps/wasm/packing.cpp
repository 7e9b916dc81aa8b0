#include "apps/wasm/packing.hpp"

#include <zip.h>

#include <cstdio>
#include <memory>

#include "output/workbook/report_workbook.hpp"

namespace sheaf::wasm {
namespace {

constexpr const char* kPackedFile = "/tmp/packed";

std::string take_packed_file() {
  std::string bytes(static_cast<std::size_t>(std::filesystem::file_size(kPackedFile)), '\0');
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(kPackedFile, "rb"), std::fclose);
  require(file && std::fread(bytes.data(), 1, bytes.size(), file.get()) == bytes.size(), "a packed file reads back");
  std::filesystem::remove(kPackedFile);
  return bytes;
}

}  // namespace

std::string workbook_bytes(std::vector<ReportSheet> sheets) {
  ReportWorkbook workbook(kPackedFile);
  for (ReportSheet& sheet : sheets) workbook.add(std::exchange(sheet, {}));
  workbook.close();
  return take_packed_file();
}

std::string zip_bytes(const std::vector<NamedBytes>& files) {
  // On this disk, all that can fail is memory.
  std::unique_ptr<zip_t, void (*)(zip_t*)> archive(zip_open(kPackedFile, ZIP_CREATE | ZIP_TRUNCATE, nullptr),
                                                   zip_discard);
  if (!archive) throw std::bad_alloc();
  for (const NamedBytes& file : files) {
    zip_source_t* source = zip_source_buffer(archive.get(), file.bytes.data(), file.bytes.size(), 0);
    const zip_int64_t index = zip_file_add(archive.get(), file.name.c_str(), source, ZIP_FL_ENC_UTF_8);
    if (index < 0) {
      zip_source_free(source);
      throw std::bad_alloc();
    }
    // The library's own level is the slowest.
    constexpr zip_uint32_t kLevel = 3;
    zip_set_file_compression(archive.get(), static_cast<zip_uint64_t>(index), ZIP_CM_DEFLATE, kLevel);
  }
  if (zip_close(archive.get()) != 0) throw std::bad_alloc();
  std::ignore = archive.release();
  return take_packed_file();
}

}  // namespace sheaf::wasm
