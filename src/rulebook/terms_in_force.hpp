// The rules of a date as people read them: each value with its rule and source.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "rulebook/rulebook.hpp"

namespace sheaf {

struct TermInForce {
  std::string subject;  ///< the product's id, or a leg's code
  std::string term;
  std::string value;
  std::string meaning;
  std::string rule;
  Source source = Source::text;
  std::optional<Date> since;
  std::string note;

  SHEAF_FIELDS(subject, term, value, meaning, rule, source, since, note)
};

/// The product's terms, then each leg's.
std::vector<TermInForce> terms_in_force(const Rulebook& rules, const Product& product, Date date);

/// The same for any option, any future or a weekly's five weeks, by a name that a user has written.
Checked<std::vector<TermInForce>> terms_in_force(const Rulebook& rules, std::string_view name, Date date);

}  // namespace sheaf
