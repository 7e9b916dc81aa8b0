// A book's mapping.toml: the user's answers to what files cannot say for themselves. docs/reference/files.md gives the
// format.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "import/tables/table.hpp"

namespace sheaf {

inline constexpr std::string_view kMappingFile = "mapping.toml";
/// In place of a table or a product: pass it over.
inline constexpr std::string_view kIgnore = "ignore";

/// The answers for one file.
struct Answers {
  std::string table;
  Dialect dialect;
  std::optional<Denomination> units;
  std::optional<Denomination> strike_units;
  std::optional<bool> mirror_is_reversed;
  std::map<std::string, std::string> products;       ///< Sheaf's name, by the key_of the file's
  std::map<std::string, std::optional<Side>> sides;  ///< by the key_of the file's word; nothing for a row to pass over
};

class Mapping {
 public:
  Mapping() = default;
  /// Throws BadInput.
  explicit Mapping(std::string bytes);

  /// The general answers, under those of each section that matches the file or the sheet.
  Answers answers_for(std::string_view file, std::string_view tab = {}) const;
  /// The folders within the book that are part of it.
  const std::vector<std::string>& folders() const { return folders_; }
  /// A warning for each section that matches none of these names.
  std::vector<Problem> unmatched(const std::vector<std::string>& names) const;

 private:
  struct Section {
    std::string pattern;
    std::int64_t line = 0;
    Answers answers;
  };

  Answers general_;
  std::vector<Section> sections_;
  std::vector<std::string> folders_;
};

}  // namespace sheaf
