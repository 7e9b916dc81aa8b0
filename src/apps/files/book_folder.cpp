#include "apps/files/book_folder.hpp"

#include <algorithm>
#include <system_error>

#include "import/book_reader.hpp"
#include "platform/read_file.hpp"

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

/// `shown` is its name in a message that it cannot be read.
void read_one_file(BookReader& reader, const fs::path& file, const std::string& name, const std::string& shown) {
  if (names_risk_file(name)) {
    return reader.read_risk_file(name, [file, shown](const auto& take) {
      const auto next_piece = read_file_in_pieces(file, shown);
      for (std::string_view piece = next_piece(); !piece.empty(); piece = next_piece()) take(piece);
    });
  }
  constexpr std::uintmax_t kLongFileBytes = 1 << 20;
  std::error_code error;
  const bool is_long = fs::file_size(file, error) > kLongFileBytes && !error;
  reader.read_file(name, [&] { return read_bytes(file, shown); }, is_long ? read_file_in_pieces(file, shown) : nullptr);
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
      read_one_file(reader, entry.path(), name, name);
    }
  }
}

}  // namespace

std::string read_bytes(const fs::path& file, const std::string& name) { return read_file(file, name, check_file_size); }

std::vector<Sheet> read_sheets(const fs::path& file) {
  const std::string name = file == "-" ? "standard input" : file.string();
  std::vector<Sheet> sheets = sheets_of(name, read_bytes(file, name));
  if (sheets.empty()) throw BadInput({name}, "holds no table", "give a CSV file or an .xlsx workbook");
  return sheets;
}

Mapping mapping_of(const fs::path& book) {
  std::error_code ignored;
  const auto file = (fs::is_directory(book, ignored) ? book : book.parent_path()) / kMappingFile;
  return fs::exists(file, ignored) ? Mapping(read_bytes(file, std::string(kMappingFile))) : Mapping();
}

std::vector<NamedBytes> source_files_of(const fs::path& book) {
  std::error_code error;
  const fs::path folder = fs::is_directory(book, error) ? book : fs::absolute(book, error).parent_path();
  std::vector<NamedBytes> files;
  for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
       entry.increment(error)) {
    const std::string name = entry->path().filename().string();
    if (name.ends_with(kSourceFileEnding) && !name.starts_with('.'))
      files.push_back({name, read_bytes(entry->path(), name)});
  }
  std::ranges::sort(files, {}, &NamedBytes::name);
  return files;
}

Inspection inspect_file(const fs::path& file, const Rulebook& rules, std::size_t most_rows) {
  if (std::error_code ignored; fs::is_directory(file, ignored))
    throw BadInput({file.string()}, "is a folder", "name one of its files, or give the folder to sheaf run");
  const std::string name = file == "-" ? "standard input" : file.filename().string();
  return inspect_file({name, read_bytes(file, file.string())}, rules, mapping_of(file), source_files_of(file),
                      most_rows);
}

Book read_book(const fs::path& path, const Rulebook& rules, const BookOptions& options) {
  std::error_code error;
  if (!fs::exists(path, error))
    throw BadInput({path.string()}, "there is no such folder or workbook", "check the name");
  if (path.extension() == ".ledger" && !fs::is_directory(path, error)) {
    throw BadInput({path.string()}, "is a ledger, where a book is needed",
                   "give the book's folder, or get the ledger's reports with sheaf report");
  }
  const Mapping mapping = mapping_of(path);
  BookReader reader(rules, with_own_reports(options, rules), mapping);
  for (const NamedBytes& source : source_files_of(path)) reader.add_source(source.name, source.bytes);
  if (fs::is_directory(path, error)) {
    read_folder(reader, path, {}, mapping.folders());
  } else {
    read_one_file(reader, path, path.filename().string(), path.string());
  }
  return std::move(reader).finish(path.string());
}

}  // namespace sheaf
