#include "engine/state/step.hpp"

namespace sheaf {

[[gnu::noinline]] AccountId Step::account(const std::string& name) {
  if (const auto known = house().accounts.find(name)) return *known;
  const AccountId id = house().accounts.next_id();
  emit(AccountOpened{id, name, name});
  return id;
}

}  // namespace sheaf
