// The options on one commodity, and the look-ups that every row of a book makes. Inside the rulebook only.
#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "rulebook/rulebook.hpp"

namespace sheaf {

struct Rulebook::Options {
  struct CodeHash {
    std::size_t operator()(const Code& code) const { return static_cast<std::size_t>(code.hash()); }
  };

  std::vector<Product> all;
  std::unordered_map<Code, std::size_t, CodeHash> by_id;
  std::unordered_map<std::string, std::size_t> by_code;  ///< in upper case
};

}  // namespace sheaf
