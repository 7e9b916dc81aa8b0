// Terms through time: who set which value from when, and what is therefore in force on a date.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/problem.hpp"
#include "rulebook/terms.hpp"

namespace sheaf {

/// Where a value comes from: the chapter's text, a CME notice or page, a third party, or Sheaf's own reading.
enum class Source : std::uint8_t { text, cme, other, ours, user, notice, government };
constexpr auto names_of(Source) { return std::array{"text", "cme", "other", "ours", "user", "notice", "government"}; }

/// The name under which a size is kept, whatever its measure. A file may call it `size`.
inline constexpr std::string_view kSizeTerm = "bushels";

/// A higher authority's value wins over a lower one's, whatever their dates.
enum class Authority : std::uint8_t { inherited, built_in_default, built_in, user_default, user, notice, government };

struct Setting {
  std::string term;
  std::string value;
  Date from = Date::earliest();
  Date through = Date::latest();
  Authority authority = Authority::built_in;
  Source source = Source::user;
  std::string rule;  ///< where it is not the rule for the term's topic
  std::string note;
  Origin origin;
};

template <class Typed>
class DatedTerms {
 public:
  struct Version {
    Date from;
    Typed terms;
  };

  /// Refuses a term that does not exist, or a value that it cannot take.
  Checked<> add(Setting setting);
  /// Works out the versions. Refuses if a term has no value; one of the market's may lack it unless `for_market`.
  Checked<> compile(bool for_market = true);
  /// Once compiled: the versions that one more setting would give its days. It refuses as `add` does.
  Checked<std::vector<Version>> trial(const Setting& setting) const;
  /// Adds a setting that has passed `trial`, and works out only its own days again.
  void amend(Setting setting);
  /// Takes another subject's settings of a term, with this authority.
  template <class Other>
  void inherit(const DatedTerms<Other>& from, std::string_view term, Authority authority) {
    for (const auto& version : from.versions()) {
      const Setting* setting = from.setting_on(term, version.from);
      if (setting == nullptr ||
          (version.from != Date::earliest() && setting == from.setting_on(term, version.from - 1)))
        continue;
      Setting own = *setting;
      own.from = version.from;
      own.through = Date::latest();
      own.authority = authority;
      keep(std::move(own));
    }
  }

  // These three are for once it is compiled.
  const Typed& on(Date date) const { return versions_[version_on(date)].terms; }
  const std::vector<Version>& versions() const { return versions_; }
  const Setting* setting_on(std::string_view term, Date date) const;

  /// Terms that were fixed earlier, changed only by the government orders in force `today` (xx01.J).
  Typed under_government_orders(Typed terms, Date today) const;

 private:
  /// For each term of the list, the place of its setting in force, counted from 1; or 0 for none.
  using Choice = std::vector<std::uint32_t>;

  void keep(Setting setting);
  std::size_t version_on(Date date) const;
  bool prevails(const Setting& setting, std::uint32_t over) const;
  /// The place of the version that begins on `date`, which is made if need be.
  std::size_t begin_version(Date date);

  std::vector<Setting> settings_;
  std::vector<std::size_t> terms_set_;  ///< of each setting, by its place in the list of terms
  std::vector<Version> versions_;
  std::vector<Choice> choices_;  ///< of each version
};

extern template class DatedTerms<Terms>;
extern template class DatedTerms<FutureTerms>;

}  // namespace sheaf
