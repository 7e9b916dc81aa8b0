#include "base/account_likeness.hpp"

#include "base/encoding.hpp"
#include "base/text.hpp"

namespace sheaf {

std::string account_likeness(std::string_view name) {
  std::string key = folded(name);
  key.erase(key.find_last_not_of(". ") + 1);
  if (key.ends_with(".0")) key.resize(key.size() - 2);
  std::erase(key, ' ');
  if (all_digits(key)) key.erase(0, key.find_first_not_of('0'));
  return key;
}

}  // namespace sheaf
