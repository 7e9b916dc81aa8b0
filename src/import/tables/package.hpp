// How the parts of a workbook name each other, and how they write text (ECMA-376).
#pragma once

#include <string>
#include <vector>

#include "import/tables/archive.hpp"

namespace sheaf {

struct Relationship {
  std::string id;
  std::string type;  ///< its last word, such as `worksheet`
  std::string part;  ///< from the root of the archive
};

/// What a part refers to. The empty name stands for the package itself.
std::vector<Relationship> relationships_of(Archive& archive, const std::string& part);

/// The part that `_rels/.rels` names, or else the usual one.
std::string main_part_of(Archive& archive);

/// Text with each `_x000D_` as the character that it stands for. A control character becomes a space.
std::string without_escapes(std::string text);

}  // namespace sheaf
