// Takes rows out of a book, and says so beside each file.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "import/book/book.hpp"

namespace sheaf {

inline constexpr std::string_view kGivenBefore = "given before";

class RowTally {
 public:
  /// The book must outlive this.
  explicit RowTally(Book& book) : book_(book) {}

  /// A row that was counted as used is not, for a reason such as `that a later row cancels`.
  void pass_over(RowPlace place, std::string_view reason, bool warn = false);
  /// The same for one of the book's trades, which stays in its place until `finish`.
  void drop(const TradeRow& row, std::string_view reason, bool warn = false);
  bool is_dropped(const TradeRow& row) const { return !dropped_.empty() && dropped_[&row - book_.trades.data()]; }
  void warn(RowPlace place, std::string reason, std::string mend);

  void finish() &&;

 private:
  struct Count {
    std::int64_t rows = 0;
    std::uint32_t warn_at = 0;
  };

  Book& book_;
  std::vector<bool> dropped_;
  std::map<std::pair<std::uint32_t, std::string>, Count> counts_;
};

}  // namespace sheaf
