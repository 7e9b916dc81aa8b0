#pragma once

#include <algorithm>
#include <string_view>
#include <vector>

namespace sheaf {

/// The row of that `account`, among rows in the order of their accounts' names. Null where there is none.
template <class Row>
const Row* find_account(const std::vector<Row>& rows, std::string_view account) {
  const auto found =
      std::ranges::lower_bound(rows, account, {}, [](const Row& row) { return std::string_view(row.account); });
  return found != rows.end() && found->account == account ? &*found : nullptr;
}

}  // namespace sheaf
