// What a row of an unknown broker's export is, by the words that brokers commonly use.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "import/book/book_table.hpp"

namespace sheaf {

enum class RowKind : std::uint8_t {
  trade,
  correction,
  cancel,    ///< it may undo a trade that is listed as well
  unfilled,  ///< an order that traded nothing
  order,     ///< its fills are listed too
  ignored,   ///< by the user's word
  mark,
  delivered,  ///< an option exercised or assigned, or the future that it gave
  expired,
  deposit,
  withdrawal,
  charge,
};

/// By a cell's `key_of`. A word that is not known gives `trade`.
RowKind kind_by_word(const std::string& key);

/// The fields that say so.
std::vector<Field> with_row_kinds(std::vector<Field> fields);

class RowKinds {
 public:
  explicit RowKinds(BookTable& table);

  RowKind of(const Row& row);
  /// For a deposit, a withdrawal or a charge: what the account receives.
  Money cash_of(const Row& row, RowKind kind);

 private:
  RowKind by_words(const Row& row) const;
  RowKind by_status(const Row& row);
  bool lists_fills();

  BookTable& table_;
  const Column side_ = table_["side"], status_ = table_["status"], entry_ = table_["row_type"], id_ = table_["id"],
               quantity_ = table_["quantity"], ordered_ = table_["ordered"], amount_ = table_["amount"];
  std::vector<Column> worded_;  ///< beside the side
  bool counts_fills_;           ///< the quantity is what an order has filled
  std::optional<bool> lists_fills_;
  std::optional<std::set<RowKind>> below_zero_;  ///< the kinds of cash that some row writes so
};

}  // namespace sheaf
