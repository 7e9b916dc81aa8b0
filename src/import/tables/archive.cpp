#include "import/tables/archive.hpp"

#include <zip.h>

#include <new>

#include "base/problem.hpp"
#include "base/sorting.hpp"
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

std::vector<Archive::Part> Archive::parts() const {
  std::vector<Part> parts;
  const auto count = static_cast<std::size_t>(zip_get_num_entries(zip_.get(), 0));
  for (std::size_t index = 0; index < count; ++index) {
    const char* const name = zip_get_name(zip_.get(), index, 0);
    if (name == nullptr) refuse_damaged("its list of files cannot be read");
    parts.push_back({name, index});
  }
  sort_stably(parts, {}, &Part::name);
  return parts;
}

struct Archive::OpenPart {
  std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file{nullptr, zip_fclose};
  std::string buffer;
  std::size_t bytes_left = 0;
};

void Archive::open(const Part& part, OpenPart& opened) {
  zip_stat_t stated{};
  if (zip_stat_index(zip_.get(), part.index, 0, &stated) != 0) refuse_damaged("it lacks " + part.name);
  if (stated.encryption_method != ZIP_EM_NONE)
    throw BadInput({name_}, "has a password", "unpack it with the password, and use its files in its place");
  if (zip_compression_method_supported(stated.comp_method, 0) == 0)
    throw BadInput({name_}, "is packed in a way that Sheaf does not read", "unpack it, and use its files in its place");
  check_unzipped(stated.size);
  check_unzipped(unzipped_ += stated.size);
  opened.file.reset(zip_fopen_index(zip_.get(), part.index, 0));
  if (!opened.file) refuse_damaged(part.name + " cannot be unzipped");
  opened.buffer.resize(kXmlPieceBytes);
  opened.bytes_left = static_cast<std::size_t>(stated.size);
}

std::function<std::string_view()> Archive::pieces_of(const Part& part) {
  return [this, part, opened = std::make_shared<OpenPart>()] {
    if (!opened->file) open(part, *opened);
    const zip_int64_t count = zip_fread(opened->file.get(), opened->buffer.data(), opened->buffer.size());
    if (count < 0) refuse_damaged(part.name + " cannot be unzipped");
    const auto size = static_cast<std::size_t>(count);
    if (size > opened->bytes_left) refuse_damaged(part.name + " is longer than it says");
    opened->bytes_left -= size;
    return std::string_view(opened->buffer.data(), size);
  };
}

void Archive::read_xml_part(const std::string& part, const XmlHandlers& handlers) {
  const zip_int64_t index = zip_name_locate(zip_.get(), part.c_str(), ZIP_FL_NOCASE);
  if (index < 0) refuse_damaged("it lacks " + part);
  read_xml(fmt::format("{}[{}]", name_, part), pieces_of({part, static_cast<std::size_t>(index)}), handlers);
}

void Archive::refuse_damaged(std::string_view detail) const {
  throw BadInput({name_}, fmt::format("is damaged or cut short: {}", detail), "download or save it again");
}

void Archive::check_cell_text(std::size_t bytes) const {
  check_unzipped(bytes);
  if (bytes <= kFreeCellBytes + kCellBytesPerUnzipped * unzipped_) return;
  throw BadInput({name_},
                 fmt::format("repeats its text until its cells pass the limit of {} MiB and {} times its unzipped size",
                             kFreeCellBytes / kMebibyte, kCellBytesPerUnzipped),
                 "save what is needed of it as CSV files");
}

void Archive::check_unzipped(std::uint64_t bytes) const {
  if (bytes <= kMaxUnzippedBytes) return;
  throw BadInput({name_},
                 fmt::format("unzips to more than the limit of {} MiB", grouped(kMaxUnzippedBytes / kMebibyte)),
                 "save what is needed of it as CSV files");
}

}  // namespace sheaf
