// Who answers for which accounts (Rule 559).
#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "base/problem.hpp"
#include "engine/records/declarations.hpp"

namespace sheaf {

struct Person {
  std::string name;
  std::vector<AccountId> accounts;  ///< each counts in full, whatever the share
};

/// An account aggregates under anyone who controls it or owns a tenth of it, directly or through others. One with no
/// such owner is its own person.
class Persons {
 public:
  /// Both must outlive this.
  Persons(const Declarations& declarations, const Accounts& accounts, Date date)
      : declarations_(declarations), accounts_(accounts), date_(date) {}

  /// Those that have an account, by name.
  std::vector<Person> all() const;
  /// Those who answer for an account, which need not be open yet. By name.
  std::vector<Person> over(std::string_view account) const { return named(names_over(account)); }
  std::set<std::string_view> names_over(std::string_view account) const;
  std::vector<Person> named(const std::set<std::string_view>& names) const;

 private:
  enum class Toward : std::uint8_t { owners, owned };

  /// The stakes that aggregate today, one link from `name`.
  template <class Visit>
  bool any_link(Toward toward, std::string_view name, const Visit& visit) const;
  /// `names`, and every name that a chain of links leads to.
  std::set<std::string_view> reach(Toward toward, std::set<std::string_view> names) const;

  const Declarations& declarations_;
  const Accounts& accounts_;
  Date date_;
};

/// Warnings of exemptions in force that name nobody, or an account in place of its owner.
std::vector<Refusal> idle_exemptions(const Declarations& declarations, const Accounts& accounts, Date date);

}  // namespace sheaf
