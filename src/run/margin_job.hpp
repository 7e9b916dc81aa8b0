// The margin of many portfolios, on the prices and rates of one book.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "import/book/book.hpp"
#include "results/account_margin.hpp"

namespace sheaf {

using MarginPortfolio = std::vector<MarginPosition>;

/// Reads instruments as users write them, such as `ZWZ2020` or `OZC 2020-12 P 300`. Each text is read once.
class InstrumentNames {
 public:
  /// The rules must outlive this.
  explicit InstrumentNames(const Rulebook& rules) : rules_(rules) {}

  /// Throws BadInput, with `place`.
  MarginPosition position(const std::string& instrument, std::int64_t quantity, const Origin& place);
  /// For BookOptions::also_margined.
  std::vector<Instrument> all() const;

 private:
  const Rulebook& rules_;
  std::map<std::string, Instrument> known_;
};

struct PortfolioMargins {
  Date date;
  std::vector<Requirement> requirements;  ///< one for each portfolio
  std::vector<Problem> warnings;          ///< of reading the book
};

/// On the book's last day, or on `on`. The book may be a risk file alone. Throws BadInput.
PortfolioMargins margin_portfolios(const Book& book, const Rulebook& rules, std::span<const MarginPortfolio> portfolios,
                                   AccountClass account, std::optional<Date> on);

}  // namespace sheaf
