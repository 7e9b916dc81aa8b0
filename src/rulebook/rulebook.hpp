// The products, their legs and the calendar: everything that the rule files say.
#pragma once

#include <array>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "base/out_of_line.hpp"
#include "rulebook/calendar.hpp"
#include "rulebook/dated_terms.hpp"

namespace sheaf {

/// An option that Sheaf clears.
struct Product {
  Code id;
  std::string chapter;  ///< empty where its text was not seen, and then so are its rule numbers
  std::string name;
  std::vector<std::string> codes;
  std::vector<std::string> shared_codes;  ///< another product's codes whose prices serve this one too
  std::vector<std::string> spread_codes;  ///< the Exchange's own quotation of the underlying spread
  std::string mirror;                     ///< the name of the same option with its legs swapped
  std::array<std::string, names_of(Topic{}).size()> rule_numbers;
  DatedTerms<Terms> terms;
  Origin origin;
  OptionKind kind = OptionKind::spread;
  Code future;  ///< that it is on; empty for a spread option, whose legs are among its terms
  std::string clearing_code;
  Code family;            ///< of a weekly: the name that its five weeks share
  std::string week_code;  ///< of a weekly: its id without the week
  int week = 0;
  Source source = Source::cme;  ///< of `future`

  /// Whether Sheaf's market lists its strikes and takes orders in it.
  bool is_listed() const { return kind == OptionKind::spread; }
  bool has_two_legs() const { return kind == OptionKind::spread || kind == OptionKind::calendar_spread; }
  const std::string& rule(Topic topic) const { return rule_numbers[static_cast<std::size_t>(topic)]; }

  /// Leg 2's month: the one named, or else the schedule's partner for leg 1.
  Month leg2_month(const OptionMonth& month) const;
  /// Leaves leg 2 unnamed where it is the usual partner, so that a pair of legs has one name.
  OptionMonth canonical(const OptionMonth& month) const;
};

struct Future {
  Code code;
  std::string name;
  std::vector<std::string> codes;         ///< its other symbols
  std::vector<std::string> option_codes;  ///< of standard options that are only counted; Sheaf writes the first
  std::vector<std::string> calendar_spread_codes;  ///< the same of calendar spread options
  Code mini_of;
  DatedTerms<FutureTerms> terms;
  Origin origin;
  std::string clearing_code;
  std::vector<std::string> names;  ///< what brokers and vendors call it, in any spacing and letter case
  BadRows bad_rows = BadRows::stop;

  /// The future whose settlements and limits it shares: itself, unless it is a mini or a micro.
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

/// A market that is none of Sheaf's business, but whose rows are no slip.
struct OtherMarket {
  std::string name;
  std::vector<std::string> codes;
};

/// A code that named another product or future in some months.
struct EarlierMeaning {
  std::string code;
  std::string meant;
  Month from;
  Month through;
  std::string why;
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
  SHEAF_DECLARE_OUT_OF_LINE(Rulebook)

  const Calendar& calendar() const { return calendar_; }
  /// The spread options, which the market lists.
  const std::vector<Product>& products() const { return products_; }
  /// All the other options.
  const std::vector<Product>& options() const;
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
  /// By the name that a weekly's five weeks share. Null for another name, or a week that is not 1 to 5.
  const Product* find_weekly(std::string_view family, int week) const;
  /// By a code, or by its name in any spacing.
  const OtherMarket* find_other_market(std::string_view name) const;
  const EarlierMeaning* earlier_meaning(std::string_view code, Month month) const;
  /// The products, beside the one that `code` names, to which its prices apply.
  std::vector<const Product*> sharing(std::string_view code) const;

  /// `find_product`, with a refusal that lists the products.
  Checked<const Product*> named(std::string_view id_chapter_or_code) const;
  /// The same for what only the spread options have: ladders, orders and halts.
  Checked<const Product*> listed(std::string_view id_chapter_or_code) const;

  /// Whether a row in this product or future that cannot be true is left out with a warning, and does not stop a run.
  bool forgives(const Code& product_or_future) const;

  /// Whether `amend` would take it.
  Checked<> check_amendment(const Code& product_or_future, const Setting& setting) const;

  // Changes by notice. A refused one changes nothing. Either may move what the look-ups above returned.
  void close_day(Date date) { calendar_.close(date); }
  Checked<> amend(const Code& product_or_future, const Setting& setting);

 private:
  struct Options;

  Checked<> compile(Product& product) const;
  Checked<> check_terms(const Product& product, Date from, const Terms& terms) const;
  void add_options(std::vector<Product> drafts, std::vector<Problem>& problems);

  std::vector<RuleFile> built_in_;
  std::vector<RuleFile> overrides_;
  Calendar calendar_;
  std::vector<Product> products_;
  std::vector<Future> futures_;
  std::shared_ptr<const Options> options_;  ///< hundreds, so copies of a rulebook share them
  std::vector<OtherMarket> other_markets_;
  std::vector<EarlierMeaning> earlier_meanings_;
};

/// The option that a Corn-Wheat one really is: the other right, at the opposite strike (10N01.H).
Instrument mirror_of(Instrument series);

}  // namespace sheaf
