// One header of a file, for finding a source's columns in it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "import/sources/sections.hpp"
#include "import/sources/source.hpp"
#include "import/tables/header.hpp"

namespace sheaf {

class SectionHeadings {
 public:
  SectionHeadings(std::string_view title, Cells headings);

  bool fits(const HeadingSets& sets) const;
  /// The column headed just so; else the one with the same letters and digits, with or without a note in brackets.
  std::optional<std::size_t> find(std::string_view heading) const;
  /// The ` (EDT)` of `Update Time (EDT)`.
  std::string_view note(std::size_t column) const;
  bool looks_like_trades() const;

 private:
  std::string title_key_;
  std::vector<std::string> written_, keys_, bare_keys_;
};

/// The first of the sources that knows one of the headers near the top of a sheet; null if none does.
const FileSource* identify_source(const Sheet& sheet, std::span<const FileSource> own = {});

struct VendorLayout {
  const FileSource* source = nullptr;  ///< null where no vendor's headings are near the top
  Headings headings;                   ///< as the sheet has them, for the fields that the source names
};

/// The same for the sources of bars, which `identify_source` leaves out.
VendorLayout identify_vendor(const Sheet& sheet, std::span<const FileSource> own);

}  // namespace sheaf
