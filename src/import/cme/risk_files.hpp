// A book's risk files. They are read after all else, so that only the arrays which the book needs are kept.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "import/book/book.hpp"
#include "import/cme/risk_scan.hpp"

namespace sheaf {

/// `cme.20200527.s.pa2` in any letter case, perhaps with `.zip` or `.gz` after it.
bool names_risk_file(std::string_view name);

/// One file of an archive, which is unpacked anew each time. The archive must outlive the stream.
PieceStream packed_stream(const NamedBytes& archive, std::string name);

class RiskFiles {
 public:
  /// `stream` must work until `read_into` has returned.
  void add(std::string name, PieceStream stream);

  /// Keeps the arrays of every option that the book names, and of `also`.
  void read_into(Book& book, const Rulebook& rules, std::span<const Instrument> also) &&;

 private:
  struct Pending {
    std::string name;
    PieceStream stream;
  };

  std::vector<Pending> files_;
};

}  // namespace sheaf
