// Tells the differences that come of a new release's reading from those that the user has made.
#pragma once

#include <functional>
#include <map>

#include "import/book/book.hpp"
#include "ledger/books/row_changes.hpp"
#include "ledger/books/run_note.hpp"

namespace sheaf {

/// The bytes of the file that holds a table of the book, by the table's name. Nothing where they cannot be had.
using FileBytes = std::function<std::optional<std::string>(const std::string&)>;

std::map<std::string, FileMark> marks_of(const Book& book, const FileBytes& bytes_of_file);

/// For the first run of a release on a ledger that another release has written. All arguments must outlive it.
class Rereading {
 public:
  Rereading(const std::vector<BookFile>& before, const std::map<std::string, FileMark>& marks, const Book& book,
            const FileBytes& bytes_of_file);

  /// Ask once about each difference.
  bool explains(const RowDifference& difference);

 private:
  struct Evidence {
    bool is_known = false;       ///< both releases have had the file
    bool is_taken_anew = false;  ///< for another kind of file, or in other units
    bool is_in_own_layout = false;
    std::optional<std::int64_t> unchanged_lines;  ///< set where the file has only grown
    std::int64_t more_passed_over = 0;            ///< less those that have explained a difference
  };

  Evidence evidence_of(const std::string& file) const;

  const std::vector<BookFile>& before_;
  const std::map<std::string, FileMark>& marks_;
  const Book& book_;
  const FileBytes& bytes_of_file_;
  std::map<std::string, Evidence> by_file_;
};

}  // namespace sheaf
