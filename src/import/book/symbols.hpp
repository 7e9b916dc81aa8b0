// What people call products and contracts: `ZW`, `Wheat/Corn`, `WN1`, `ZCWN11 P-30`, `JUL 11 WHEAT-CORN -30 PUT`.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "import/tables/numbers.hpp"
#include "rulebook/rulebook.hpp"

namespace sheaf {

/// In a mapping file, in place of a product: count it toward position limits, and move no cash for it.
inline constexpr std::string_view kCount = "count";

/// What a name may mean. `KC wheat` is both a product and a future, and the rest of the row decides.
struct Meaning {
  const Product* product = nullptr;
  bool mirror = false;  ///< the name is the product's with its legs swapped
  const Future* future = nullptr;
  std::optional<OtherOption> option;  ///< one that the rules only count
  bool foreign = false;               ///< known, and none of Sheaf's business
  std::string code;                   ///< as written, or as the user has mapped it
  bool any_week = false;              ///< the name is shared by a weekly's five weeks, and `product` is the first
  bool counted = false;               ///< the user wants it counted toward position limits, and not cleared

  bool is_known() const { return product != nullptr || future != nullptr || option || foreign; }
};

/// A name, with as much of a series as was written with it.
struct Symbol {
  Meaning meaning;
  OptionMonth month;
  Right right = Right::none;
  std::optional<WrittenPrice> strike;
};

class Symbols {
 public:
  /// `renamed` holds the user's own names, by their key_of. Both must outlive this.
  Symbols(const Rulebook& rules, const std::map<std::string, std::string>& renamed)
      : rules_(rules), renamed_(renamed) {}

  const Rulebook& rules() const { return rules_; }

  /// One of the Exchange's codes or Sheaf's ids, and no looser name.
  Meaning of_code(std::string_view code) const;
  Meaning of_name(std::string_view name) const;
  /// `near` settles a short year.
  std::optional<Symbol> read(std::string_view text, std::optional<Date> near) const;
  /// What a name means in a row that has a right: a future's stands for its standard option.
  Meaning as_option(Meaning meaning) const;
  /// Another product in place of the one named, with what the user has asked for it.
  Meaning as_product(Meaning meaning, const Product& product) const;
  /// The future in a name such as `CZ2014.csv` or `zwn11_daily_historical-data.csv`.
  std::optional<std::string> contract_in_file_name(std::string_view name) const;

 private:
  /// By their key_of.
  struct Names {
    std::map<std::string, const Future*, std::less<>> futures;
    std::map<std::string, const Product*, std::less<>> options;
  };

  const Names& names() const;
  Meaning of_key(std::string_view key) const;
  Meaning with_choice(Meaning meaning) const;
  std::optional<Symbol> name_with_month(std::string_view text, std::optional<Date> near) const;
  std::optional<Symbol> name_and_month(std::string_view text, std::optional<Date> near) const;
  std::optional<Symbol> by_day_of_expiry(std::string_view text) const;
  std::optional<Symbol> with_right_within(std::string_view text, std::optional<Date> near) const;

  const Rulebook& rules_;
  const std::map<std::string, std::string>& renamed_;
  mutable std::optional<Names> names_;  ///< made when a name is first no code
};

/// One month, or both legs' with a slash between them.
std::optional<OptionMonth> read_option_month(std::string_view text, std::optional<Date> near);

}  // namespace sheaf
