#include "run/margin_job.hpp"

#include <algorithm>

#include "engine/exchange.hpp"
#include "run/run.hpp"

namespace sheaf {
namespace {

Checked<Instrument> known_instrument(const Rulebook& rules, std::string_view text) {
  auto instrument = parse_instrument(trim(text));
  if (!instrument) {
    return refuse("", fmt::format("'{}' is not an instrument", printable(text)),
                  "write it as positions.csv does: a future's code, month letter and year, or an option's product, "
                  "month, C or P, and strike");
  }
  if (instrument->is_option()) {
    const auto terms = month_terms(rules, instrument->product_month());
    if (!terms) return std::unexpected(terms.error());
    return Instrument{terms->name.product, terms->name.month, instrument->right, instrument->strike};
  }
  if (const Future* named = rules.find_future(instrument->product.text())) instrument->product = named->code;
  if (const auto future = future_of(rules, instrument->contract()); !future) return std::unexpected(future.error());
  return *instrument;
}

/// With no price or trade there is no day to clear, so the rows are all taken on the day of the latest.
State state_of_rates_alone(const Book& book, const Rulebook& rules, std::optional<Date> on) {
  if (!book.errors.empty()) throw BadInput(book.errors);
  std::optional<Time> latest;
  for (const BookRow& row : book.rows) latest = std::max(latest, row.time);
  if (!on && !latest) throw BadInput({}, "the book has no date", "add a risk file or settlements, or name the day");
  Exchange exchange(State(rules), 0);
  Events events;
  std::vector<Problem> errors;
  const auto take = [&](const Command& command, const Origin& origin) {
    if (const Checked<> taken = exchange.apply(command, origin, events); !taken)
      errors.push_back({origin, taken.error()});
  };
  take(AdvanceClock{on ? Time(*on) : *latest}, {});
  for (const BookRow& row : book.rows) take(row.command, book.origin(row.place));
  if (!errors.empty()) throw BadInput(std::move(errors));
  return std::move(exchange).take_state();
}

}  // namespace

MarginPosition InstrumentNames::position(const std::string& instrument, std::int64_t quantity, const Origin& place) {
  auto known = known_.find(instrument);
  if (known == known_.end()) {
    const auto read = known_instrument(rules_, instrument);
    if (!read) throw BadInput(std::vector<Problem>{{place, read.error()}});
    known = known_.emplace(instrument, *read).first;
  }
  if (quantity > kMaxQuantity.units() || quantity < -kMaxQuantity.units())
    throw BadInput(place, fmt::format("{} contracts are too many", quantity), "check the quantity");
  return {known->second, Quantity(quantity)};
}

std::vector<Instrument> InstrumentNames::all() const {
  std::vector<Instrument> instruments;
  instruments.reserve(known_.size());
  for (const auto& [text, instrument] : known_) instruments.push_back(instrument);
  return instruments;
}

PortfolioMargins margin_portfolios(const Book& book, const Rulebook& rules, std::span<const MarginPortfolio> portfolios,
                                   AccountClass account, std::optional<Date> on) {
  const bool has_days =
      !book.trades.empty() || std::ranges::any_of(book.rows, [](const BookRow& row) { return row.day.has_value(); });
  const State state = has_days ? run_book(book, rules, {.through = on, .reports = ReportSet::clearing}).state
                               : state_of_rates_alone(book, rules, on);
  PortfolioMargins margins{state.today(), {}, book.warnings};
  MarginDay day(state.rules, state.house, state.margin, margins.date);
  margins.requirements.reserve(portfolios.size());
  for (const MarginPortfolio& portfolio : portfolios)
    margins.requirements.push_back(day.requirement(portfolio, account));
  return margins;
}

}  // namespace sheaf
