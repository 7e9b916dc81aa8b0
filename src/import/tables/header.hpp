// Finds a table's header, and its columns by name.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "import/tables/sheet.hpp"

namespace sheaf {

/// A column that a reader wants. Headings are compared by their letters and digits alone, in any case.
struct Field {
  std::string_view name;
  std::string_view aliases;  ///< other headings, best first, in lower case: `qty lots contracts`
  bool required = true;
};

constexpr Field optional_field(std::string_view name, std::string_view aliases = {}) { return {name, aliases, false}; }

/// The user's own heading for a field, by the field's name. An empty heading says that no column holds it.
using Headings = std::map<std::string, std::string, std::less<>>;

/// A value for every row, by the name of a field that the table has no column for.
using Constants = Headings;

/// Where a field stands. False where the table lacks it; its cells are then empty.
struct Column {
  static constexpr std::size_t kAbsent = static_cast<std::size_t>(-1);

  std::string_view name;
  std::size_t index = kAbsent;
  std::string_view constant;  ///< what every row holds, where the table has no such column

  bool in_table() const { return index != kAbsent; }
  explicit operator bool() const { return in_table() || !constant.empty(); }
};

struct Header {
  std::int64_t line = 0;  ///< 0 where no row names any field
  std::vector<std::string> headings;
  std::vector<Column> columns;            ///< one for each field
  std::vector<std::string_view> missing;  ///< the required fields that it lacks
  std::vector<std::string_view> doubled;  ///< fields whose heading stands over two columns
  std::size_t found = 0;                  ///< how many fields it has

  Column operator[](std::string_view field) const;
  /// Fills in fields that the table lacks. The values must outlive this.
  void supply(const Constants& constants);
};

/// The first rows of a sheet, among which its header must be.
class SheetTop {
 public:
  explicit SheetTop(const Sheet& sheet);

  /// The first of the rows that name the most fields.
  Header find_header(const std::vector<Field>& fields, const Headings& headings = {}) const;

 private:
  struct Heading {
    std::string text;
    std::string key;
    std::string key_without_unit;
  };
  struct Candidate {
    std::int64_t line;
    std::vector<Heading> headings;
  };
  static Header match(const Candidate& row, const std::vector<Field>& fields, const Headings& headings);

  std::vector<Candidate> rows_;
};

}  // namespace sheaf
