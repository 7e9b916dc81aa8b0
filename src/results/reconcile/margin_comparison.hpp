// A statement's margin requirement against the book's.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/broker_statement.hpp"
#include "results/results.hpp"

namespace sheaf {

enum class MarginFigure : std::uint8_t { maintenance, initial };
constexpr auto names_of(MarginFigure) { return std::array{"maintenance", "initial"}; }

struct MarginComparison {
  Date date;
  std::string account;
  MarginFigure figure = MarginFigure::initial;
  std::optional<Money> book;  ///< nothing where Sheaf has no figure
  Money statement;
  std::optional<Money> difference;  ///< the statement less the book
  std::optional<MarginSource> source;
  /// By more than rounding. An estimate from history is expected to be off, and never counts.
  bool differs = false;
  std::string explanation;

  SHEAF_FIELDS(date, account, figure, book, statement, difference, source, differs, explanation)
};

/// One for each requirement that the statement gives for an account of the book.
std::vector<MarginComparison> compare_margin(const Results& results, const BrokerStatement& statement);

}  // namespace sheaf
