// Who answers for which accounts (Rule 559).
#pragma once

#include <map>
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
  Persons(const Declarations& declarations, const Accounts& accounts, Date date);

  /// Those that have an account, by name.
  std::vector<Person> all() const;
  /// Those who answer for an account, which need not be open yet. By name.
  std::vector<Person> over(std::string_view account) const;

 private:
  using Links = std::map<std::string_view, std::vector<std::string_view>>;

  bool is_person(std::string_view name) const { return owned_.contains(name) || !owners_.contains(name); }
  Person person(std::string_view name) const;

  const Accounts& accounts_;
  Links owned_;
  Links owners_;
};

/// Warnings of exemptions in force that name nobody, or an account in place of its owner.
std::vector<Refusal> idle_exemptions(const Declarations& declarations, const Accounts& accounts, Date date);

}  // namespace sheaf
