#include "ledger/books/rereading.hpp"

#include <algorithm>

namespace sheaf {
namespace {

/// A release may name the parts of a file, as in `book.xlsx[Trades]` or `june.zip/trades.csv`, where another did not.
const BookFile* file_named(const std::vector<BookFile>& files, const std::string& name) {
  const auto is_within = [](const std::string& part, const std::string& whole) {
    return part.size() > whole.size() && part.starts_with(whole) && std::string_view("[/").contains(part[whole.size()]);
  };
  auto found = std::ranges::find(files, name, &BookFile::name);
  if (found == files.end()) {
    found = std::ranges::find_if(
        files, [&](const BookFile& file) { return is_within(file.name, name) || is_within(name, file.name); });
  }
  return found == files.end() ? nullptr : &*found;
}

/// Sheaf's own tables have plain lower-case headings, and every release reads their cells alike.
bool has_own_headings(std::string_view bytes) {
  if (bytes.starts_with("\xef\xbb\xbf")) bytes.remove_prefix(3);
  const std::string_view header = bytes.substr(0, bytes.find_first_of("\r\n"));
  return header.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_,\"") == std::string_view::npos &&
         std::ranges::any_of(split(header, ",\""), [](std::string_view name) {
           return name == "date" || name == "time" || name == "account" || name == "person";
         });
}

}  // namespace

std::map<std::string, FileMark> marks_of(const Book& book, const FileBytes& bytes_of_file) {
  std::map<std::string, FileMark> marks;
  for (const BookFile& file : book.files) {
    const auto bytes = bytes_of_file && !file.taken_as.empty() ? bytes_of_file(file.name) : std::nullopt;
    if (!bytes) continue;
    const std::int64_t lines = std::ranges::count(*bytes, '\n') + (bytes->ends_with('\n') ? 0 : 1);
    marks[file.name] = {std::ssize(*bytes), lines, short_digest_of(*bytes)};
  }
  return marks;
}

Rereading::Rereading(const std::vector<BookFile>& before, const std::map<std::string, FileMark>& marks,
                     const Book& book, const FileBytes& bytes_of_file)
    : before_(before), marks_(marks), book_(book), bytes_of_file_(bytes_of_file) {}

Rereading::Evidence Rereading::evidence_of(const std::string& file) const {
  const BookFile* was = file_named(before_, file);
  const BookFile* is = file_named(book_.files, file);
  if (was == nullptr || is == nullptr) return {};
  const auto bytes = bytes_of_file_ ? bytes_of_file_(is->name) : std::nullopt;
  Evidence evidence{.is_known = true,
                    .is_in_own_layout = bytes && has_own_headings(*bytes),
                    .more_passed_over = is->rows_passed_over - was->rows_passed_over};
  evidence.is_taken_anew = was->taken_as.empty() || was->name != is->name ||
                           (!evidence.is_in_own_layout && (was->taken_as != is->taken_as || was->units != is->units));
  if (const auto mark = marks_.find(was->name); mark != marks_.end() && bytes) {
    const auto& [size, lines, print] = mark->second;
    if (short_digest_of(std::string_view(*bytes).substr(0, static_cast<std::size_t>(size))) == print)
      evidence.unchanged_lines = std::ssize(*bytes) == size ? INT64_MAX : lines;
  }
  return evidence;
}

bool Rereading::explains(const RowDifference& difference) {
  const Origin& origin = difference.row().origin;
  const auto [known, is_new] = by_file_.try_emplace(origin.file);
  if (is_new) known->second = evidence_of(origin.file);
  Evidence& file = known->second;
  if (!file.is_known) return false;
  if (file.unchanged_lines) return origin.line <= *file.unchanged_lines;

  // Format 1 kept no trace of the bytes, and a file that is downloaded afresh has none. So the signs must decide.
  if (file.is_taken_anew) return true;
  if (difference.kind == RowChange::added && file.more_passed_over < 0) {
    ++file.more_passed_over;
    return true;
  }
  if (difference.kind == RowChange::removed && file.more_passed_over > 0) {
    --file.more_passed_over;
    return true;
  }
  return !file.is_in_own_layout || difference.only_fills_in;
}

}  // namespace sheaf
