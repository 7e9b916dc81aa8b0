// The archive's rows, for the page and the statement.
#pragma once

#include "live/history/archive.hpp"
#include "output/page/view.hpp"

namespace sheaf::history {

class ArchivedRows final : public page::StoredRows {
 public:
  explicit ArchivedRows(const Archive& archive) : archive_(archive) {}

  Latest trades(const std::vector<AccountId>& accounts, std::optional<ProductMonth> month,
                std::size_t most) const override;
  Latest refusals(const std::vector<AccountId>& accounts, std::size_t most) const override;

 private:
  Latest latest(RowFilter filter, std::size_t most) const;

  const Archive& archive_;
};

/// Live results whose trades are this account's own, one by one, as its statement lists them.
Results with_trades_of(Results results, AccountId account, const Archive& archive);

}  // namespace sheaf::history
