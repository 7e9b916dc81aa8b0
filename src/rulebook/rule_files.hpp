// Reads the TOML of rulebook files. docs/reference/rulebook.md gives the format.
#pragma once

#include <string_view>
#include <vector>

#include "rulebook/rulebook.hpp"

namespace sheaf {

/// What the files have said so far. A later file adds to, or overrides, an earlier one.
struct RuleDraft {
  /// For every option on one commodity, or for those of one kind.
  struct OptionDefaults {
    std::optional<OptionKind> kind;
    std::vector<Setting> settings;
  };

  std::vector<Product> products;  ///< of every kind; a weekly's five weeks are still one
  std::vector<Future> futures;
  std::vector<Holiday> holidays;
  std::vector<Setting> product_defaults;
  std::vector<Setting> future_defaults;
  std::vector<OptionDefaults> option_defaults;
  std::vector<OtherMarket> other_markets;
  std::vector<EarlierMeaning> earlier_meanings;
  std::vector<Problem> problems;

  void read(std::string_view file_name, std::string_view text, Authority authority);
  /// Once, after the last file.
  void apply_defaults();
};

}  // namespace sheaf
