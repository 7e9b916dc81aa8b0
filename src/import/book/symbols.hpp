// What people call products and contracts: `ZW`, `Wheat/Corn`, `WN1`, `ZCWN11 P-30`, `JUL 11 WHEAT-CORN -30 PUT`.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "import/tables/numbers.hpp"
#include "rulebook/rulebook.hpp"

namespace sheaf {

/// What a name may mean. `KC wheat` is both a product and a future, and the rest of the row decides.
struct Meaning {
  const Product* product = nullptr;
  bool mirror = false;  ///< the name is the product's with its legs swapped
  const Future* future = nullptr;
  std::optional<OtherOption> option;
  bool foreign = false;  ///< known, and none of Sheaf's business
  std::string code;      ///< as written, or as the user has mapped it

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

  /// One of the Exchange's codes or Sheaf's ids, and no looser name.
  Meaning of_code(std::string_view code) const;
  Meaning of_name(std::string_view name) const;
  /// `near` settles a short year.
  std::optional<Symbol> read(std::string_view text, std::optional<Date> near) const;
  /// The future in a name such as `CZ2014.csv` or `zwn11_daily_historical-data.csv`.
  std::optional<std::string> contract_in_file_name(std::string_view name) const;

 private:
  Meaning of_key(std::string_view key) const;
  std::optional<Symbol> name_and_month(std::string_view text, std::optional<Date> near) const;
  std::optional<Symbol> with_right_within(std::string_view text, std::optional<Date> near) const;

  const Rulebook& rules_;
  const std::map<std::string, std::string>& renamed_;
};

/// One month, or both legs' with a slash between them.
std::optional<OptionMonth> read_option_month(std::string_view text, std::optional<Date> near);

}  // namespace sheaf
