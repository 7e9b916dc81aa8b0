// Reads files into a book, one at a time.
#pragma once

#include <functional>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "import/book/book.hpp"
#include "import/book/date_clues.hpp"
#include "import/book/mapping.hpp"
#include "import/cme/risk_files.hpp"
#include "import/cme/trade_capture.hpp"
#include "import/sources/extract.hpp"
#include "import/tables/packed_files.hpp"
#include "import/vendors/vendor_prices.hpp"

namespace sheaf {

class BookSource;

class BookReader {
 public:
  /// The rules must outlive this.
  BookReader(const Rulebook& rules, const BookOptions& options, Mapping mapping)
      : rules_(rules), options_(options), mapping_(std::move(mapping)) {}

  /// `load` gives the file's bytes, and is not called for a file that is passed over by its name.
  /// `pieces` gives the same bytes bit by bit, so that a known source's long file need never be held whole.
  void read_file(const std::string& name, const std::function<std::string()>& load, const TextPieces& pieces = {});
  /// A user's own source file, which must come before the files that it describes.
  void add_source(const std::string& name, std::string text);
  /// Null if there is none.
  const FileSource* source_named(std::string_view name) const;
  /// Whether the general reader took this sheet, so that a mapping of its columns would read it the same way.
  bool was_read_by_headings(const std::string& sheet) const { return read_by_headings_.contains(sheet); }
  /// A file that `names_risk_file`. It is read last, so `stream` must work until `finish` has returned.
  void read_risk_file(const std::string& name, PieceStream stream);
  void pass_over(const std::string& name, std::string why);

  /// Throws BadInput, naming `book`, if no file was any part of one.
  Book finish(const std::string& book) &&;
  /// The same with no such demand. Nothing more may be read.
  Book finish_as_it_is();

 private:
  /// A sheet with what was drawn from it, if its source is known.
  struct OpenSheet {
    std::string file;
    const FileSource* source = nullptr;
    Extracts extracts;
  };

  Answers answers_for(const std::string& file, const std::string& tab = {}) const;
  bool passes_over_unopened(const std::string& name);
  void read_bytes(const std::string& name, std::string bytes);
  void read_archives();
  void read_packed_file(const NamedBytes& archive, const PackedFile& file);
  bool read_in_pieces(const std::string& name, const TextPieces& pieces);
  const FileSource* source_of(const Sheet& sheet, const Answers& answers) const;
  void read_sheet(const std::string& file, const Sheet& sheet, const TextPieces& pieces = {});
  bool book_sheet(const OpenSheet& open, const Sheet& sheet, bool may_wait);
  std::optional<DateOrder> choose_dates(const OpenSheet& open, const DateReadings& readings, bool may_wait);
  void read_contents(BookSource& source, const Sheet& sheet);
  void fail(const BadInput& bad);

  const Rulebook& rules_;
  BookOptions options_;
  Mapping mapping_;
  Book book_;
  TradeCapture capture_;
  RiskFiles risk_files_;
  VendorPrices vendors_;
  std::vector<NamedBytes> archives_;
  std::vector<std::pair<std::string, Sheet>> last_sheets_;  ///< with the names of their files
  std::map<std::string, std::string> files_read_;           ///< their names, by a likeness of their contents
  std::vector<std::string> names_;                          ///< of every file and sheet met
  std::set<std::string> read_by_headings_;
  std::vector<FileSource> own_sources_;
  DateClues date_clues_;
  std::vector<std::pair<OpenSheet, Sheet>> waiting_;  ///< for the other files to show the order of their dates
};

/// Reads them as if they were the files of a folder.
Book import_files(std::vector<NamedBytes> files, const Rulebook& rules, const BookOptions& options = {});

}  // namespace sheaf
