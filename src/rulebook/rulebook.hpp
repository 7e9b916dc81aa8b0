// The products, their legs and the calendar: everything that the rule files say.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "rulebook/calendar.hpp"
#include "rulebook/dated_terms.hpp"

namespace sheaf {

struct Product {
  Code id;
  std::string chapter;
  std::string name;
  std::vector<std::string> codes;
  std::vector<std::string> shared_codes;  ///< another product's codes whose prices serve this one too
  std::vector<std::string> spread_codes;  ///< the Exchange's own quotation of the underlying spread
  std::string mirror;                     ///< the name of the same option with its legs swapped
  std::array<std::string, names_of(Topic{}).size()> rule_numbers;
  DatedTerms<Terms> terms;
  Origin origin;

  const std::string& rule(Topic topic) const { return rule_numbers[static_cast<std::size_t>(topic)]; }

  /// Leg 2's month: the one named, or else the schedule's partner for leg 1.
  Month leg2_month(const OptionMonth& month) const;
  /// Leaves leg 2 unnamed where it is the usual partner, so that a pair of legs has one name.
  OptionMonth canonical(const OptionMonth& month) const;
};

struct Future {
  Code code;
  std::string name;
  std::vector<std::string> codes;                  ///< its other symbols
  std::vector<std::string> option_codes;           ///< of its standard options; Sheaf writes the first
  std::vector<std::string> calendar_spread_codes;  ///< of its calendar spread options; Sheaf writes the first
  Code mini_of;
  DatedTerms<FutureTerms> terms;
  Origin origin;

  /// The future whose settlements and limits it shares: itself, unless it is a mini.
  Code full_size() const { return mini_of.empty() ? code : mini_of; }
  /// The terms that shape one delivery month.
  const FutureTerms& terms_of(Month month) const { return terms.on(month.first_day()); }
};

/// An option that Sheaf does not clear but counts toward position limits.
struct OtherOption {
  Code code;
  const Future* future = nullptr;
  bool calendar_spread = false;
};

/// The text of one rulebook file.
struct RuleFile {
  std::string name;
  std::string text;

  bool operator==(const RuleFile&) const = default;
  SHEAF_FIELDS(name, text)
};

/// The files of rulebook/, as compiled into the program.
std::vector<RuleFile> built_in_rules();

class Rulebook {
 public:
  /// The built-in rules under the user's own files. Throws BadInput.
  explicit Rulebook(const std::vector<RuleFile>& overrides = {});
  /// The same over the rule files of another release, as a ledger keeps them.
  Rulebook(std::vector<RuleFile> built_in, const std::vector<RuleFile>& overrides);

  const Calendar& calendar() const { return calendar_; }
  const std::vector<Product>& products() const { return products_; }
  const std::vector<Future>& futures() const { return futures_; }
  const std::vector<RuleFile>& built_in() const { return built_in_; }
  const std::vector<RuleFile>& overrides() const { return overrides_; }

  // By Sheaf's own id or code; null where there is none.
  const Product* product(const Code& id) const;
  const Future* future(const Code& code) const;

  // By any name that a user may write, in any letter case. A mirror's name is not the product's.
  const Product* find_product(std::string_view id_chapter_or_code) const;
  const Product* find_mirrored(std::string_view mirror_name) const;
  const Future* find_future(std::string_view code) const;
  std::optional<OtherOption> find_other_option(std::string_view code) const;
  /// The products, beside the one that `code` names, to which its prices apply.
  std::vector<const Product*> sharing(std::string_view code) const;

  /// `find_product`, with a refusal that lists the products.
  Checked<const Product*> named(std::string_view id_chapter_or_code) const;

  // Changes by notice. A refused one changes nothing. Either may move what the look-ups above returned.
  void close_day(Date date) { calendar_.close(date); }
  Checked<> amend(const Code& product_or_future, const Setting& setting);

 private:
  Checked<> compile(Product& product) const;

  std::vector<RuleFile> built_in_;
  std::vector<RuleFile> overrides_;
  Calendar calendar_;
  std::vector<Product> products_;
  std::vector<Future> futures_;
};

/// The option that a Corn-Wheat one really is: the other right, at the opposite strike (10N01.H).
Instrument mirror_of(Instrument series);

}  // namespace sheaf
