// Finds a book's files.
#include "formats/book.hpp"

#include <algorithm>
#include <system_error>

#include "formats/book_reader.hpp"

namespace sheaf {
namespace {

namespace fs = std::filesystem;

/// By name, so that a book reads the same on every machine. Hidden files are no part of it.
std::vector<fs::directory_entry> entries_of(const fs::path& folder) {
  std::error_code error;
  std::vector<fs::directory_entry> entries;
  for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
       entry.increment(error)) {
    if (!entry->path().filename().string().starts_with('.')) entries.push_back(*entry);
  }
  if (error) throw BadInput({folder.string()}, "cannot be read: " + error.message(), "check its name and permissions");
  std::ranges::sort(entries);
  return entries;
}

void read_folder(BookReader& reader, const fs::path& book, const fs::path& within,
                 const std::vector<std::string>& folders) {
  for (const fs::directory_entry& entry : entries_of(book / within)) {
    const std::string name = (within / entry.path().filename()).generic_string();
    std::error_code ignored;  // a broken link is neither a folder nor a device, and fails when it is read
    if (name == kMappingFile) continue;
    if (entry.is_directory(ignored)) {
      // A folder within a book is as likely to hold last month's copy as more of the book.
      if (std::ranges::find(folders, name) != folders.end()) {
        read_folder(reader, book, name, folders);
      } else {
        reader.pass_over(name + "/", fmt::format("a folder, and not among the folders in {}", kMappingFile));
      }
    } else if (entry.is_other(ignored)) {
      reader.pass_over(name, "not an ordinary file");
    } else {
      reader.read_file(name, [&] { return read_bytes(entry.path(), name); });
    }
  }
}

}  // namespace

Book read_book(const fs::path& path, const Rulebook& rules, const BookOptions& options) {
  std::error_code error;
  if (!fs::exists(path, error))
    throw BadInput({path.string()}, "there is no such folder or workbook", "check the name");
  const Mapping mapping = mapping_of(path);
  BookReader reader(rules, options, mapping);
  if (fs::is_directory(path, error)) {
    read_folder(reader, path, {}, mapping.folders());
  } else {
    reader.read_file(path.filename().string(), [&] { return read_bytes(path, path.string()); });
  }
  return std::move(reader).finish(path.string());
}

Book read_book(std::vector<NamedBytes> files, const Rulebook& rules, const BookOptions& options) {
  std::ranges::stable_sort(files, {}, &NamedBytes::name);
  const auto mapping = std::ranges::find(files, kMappingFile, &NamedBytes::name);
  BookReader reader(rules, options, mapping == files.end() ? Mapping() : Mapping(mapping->bytes));
  for (NamedBytes& file : files) {
    if (file.name != kMappingFile) reader.read_file(file.name, [&] { return std::move(file.bytes); });
  }
  return std::move(reader).finish("the book");
}

}  // namespace sheaf
