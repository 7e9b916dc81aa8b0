// Reads files into a book, one at a time.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "import/book/book.hpp"
#include "import/book/mapping.hpp"
#include "import/cme/trade_capture.hpp"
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
  void read_file(const std::string& name, const std::function<std::string()>& load);
  void pass_over(const std::string& name, std::string why);

  /// Throws BadInput, naming `book`, if no file was any part of one.
  Book finish(const std::string& book) &&;

 private:
  Answers answers_for(const std::string& file, const std::string& tab = {}) const;
  bool passes_over_unopened(const std::string& name);
  void read_bytes(const std::string& name, std::string bytes);
  void read_archives();
  void read_packed_file(const PackedFile& file);
  void read_sheet(const std::string& file, const Sheet& sheet);
  void read_contents(BookSource& source, const Sheet& sheet);
  void warn_of_copies(std::size_t first_trade);
  void fail(const BadInput& bad);

  const Rulebook& rules_;
  BookOptions options_;
  Mapping mapping_;
  Book book_;
  TradeCapture capture_;
  VendorPrices vendors_;
  std::vector<NamedBytes> archives_;
  std::vector<std::pair<std::string, Sheet>> last_sheets_;  ///< with the names of their files
  std::map<std::string, std::string> files_read_;           ///< their names, by a likeness of their contents
  std::vector<std::string> names_;                          ///< of every file and sheet met
  std::vector<std::size_t> trade_starts_;                   ///< where each file's trades begin
};

/// Reads them as if they were the files of a folder.
Book import_files(std::vector<NamedBytes> files, const Rulebook& rules, const BookOptions& options = {});

}  // namespace sheaf
