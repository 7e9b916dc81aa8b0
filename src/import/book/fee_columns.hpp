// A trade's fees, which brokers spread over several columns and sign either way.
#pragma once

#include <vector>

#include "import/book/book_table.hpp"

namespace sheaf {

std::vector<Field> with_fees(std::vector<Field> fields);

/// What a cell charges, where a charge is written with `sign`. `5.00 DR` is a charge and `5.00 CR` a refund in any
/// column.
Money charge_in(const Row& row, Column column, int sign = 1);

class FeeColumns {
 public:
  /// Warns of a column that seems to hold fees and is not read.
  explicit FeeColumns(BookTable& table);

  /// The row's whole charge.
  Money of(const Row& row, Quantity lots) const;
  std::vector<Column> columns() const;

 private:
  struct Fee {
    Column column;
    int sign;  ///< of a charge
    bool per_contract;
  };

  std::vector<Fee> fees_;
};

}  // namespace sheaf
