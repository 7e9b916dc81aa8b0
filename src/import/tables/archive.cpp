#include "import/tables/archive.hpp"

#include <zip.h>

#include <new>

#include "base/problem.hpp"
#include "import/tables/size_caps.hpp"

namespace sheaf {

Archive::Archive(std::string name, std::string_view bytes) : name_(std::move(name)), zip_(nullptr, zip_discard) {
  zip_source_t* const source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
  if (source == nullptr) throw std::bad_alloc();
  zip_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
  if (zip_) return;
  zip_source_free(source);
  refuse_damaged("it cannot be unzipped");
}

bool Archive::has(const std::string& part) const {
  return zip_name_locate(zip_.get(), part.c_str(), ZIP_FL_NOCASE) >= 0;
}

void Archive::read_xml_part(const std::string& part, const XmlHandlers& handlers) {
  zip_stat_t stated{};
  if (zip_stat(zip_.get(), part.c_str(), ZIP_FL_NOCASE, &stated) != 0) refuse_damaged("it lacks " + part);
  check_unzipped(stated.size);
  check_unzipped(unzipped_ += stated.size);
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen_index(zip_.get(), stated.index, 0),
                                                               zip_fclose);
  if (!file) refuse_damaged(part + " cannot be unzipped");

  std::string buffer(kXmlPieceBytes, '\0');
  std::size_t taken = 0;
  const auto next_piece = [&] {
    const zip_int64_t count = zip_fread(file.get(), buffer.data(), buffer.size());
    if (count < 0) refuse_damaged(part + " cannot be unzipped");
    taken += static_cast<std::size_t>(count);
    if (taken > stated.size) refuse_damaged(part + " is longer than it says");
    return std::string_view(buffer.data(), static_cast<std::size_t>(count));
  };
  read_xml(fmt::format("{}[{}]", name_, part), next_piece, handlers);
}

void Archive::refuse_damaged(std::string_view detail) const {
  throw BadInput({name_}, fmt::format("is damaged or cut short: {}", detail), "download or save it again");
}

void Archive::check_unzipped(std::size_t bytes) const {
  if (bytes <= kMaxUnzippedBytes) return;
  throw BadInput({name_},
                 fmt::format("unzips to more than the limit of {} MiB", grouped(kMaxUnzippedBytes / kMebibyte)),
                 "save its sheets as CSV files");
}

}  // namespace sheaf
