// A book's futures settlements, parted into those that agree with their neighbours and those that do not.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <vector>

#include "import/book/book.hpp"
#include "rulebook/price_slip.hpp"

namespace sheaf {

class SoundPrices {
 public:
  /// Rows after `through` play no part. The book and the rules must outlive this.
  SoundPrices(const Book& book, const Rulebook& rules, Date through);

  /// One for each settlement, or stretch of them, that is far from its neighbours.
  const std::vector<Problem>& warnings() const { return warnings_; }

  /// The sound settlements next before `date`, and on or next after it. A mini has those of its full size.
  std::vector<PriceOn> around(const Future& future, Month month, Date date) const;

  /// A decimal place, the wrong unit, or the other contract that had this price on that day.
  std::optional<std::string> likely_slip(const Contract& contract, PriceOn price, Price neighbour) const;

 private:
  struct Row : PriceOn {
    RowPlace place;
  };
  using Rows = std::vector<Row>;
  using Stretch = std::span<const Row>;

  std::optional<Price> usual_price(const Contract& contract, Date date) const;
  std::size_t surest_of(const Contract& contract, std::span<const Stretch> stretches) const;
  Rows sound_rows(const Contract& contract, const Rows& rows);
  void warn(const Contract& contract, Stretch stretch, Price neighbour, std::string_view against);

  const Book& book_;
  const Rulebook& rules_;
  std::map<Contract, Rows> all_;
  std::map<Contract, Rows> sound_;
  std::vector<Problem> warnings_;
};

}  // namespace sheaf
