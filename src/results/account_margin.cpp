#include "results/account_margin.hpp"

#include <utility>

#include "analytics/margin/margin_after_expiry.hpp"
#include "base/sorting.hpp"

namespace sheaf {

MarginLine margin_line(const Results& results, AccountId account) {
  const AccountMarginHistory& past = results.margin.accounts.at(index_of(account));
  const std::string& name = results.account(account).name;
  return {name, results.state.margin.class_of(name), past.has_funds, past.days.at(past.days.size() - 1), past.notes};
}

std::vector<MarginLine> margin_lines(const Results& results) {
  std::vector<MarginLine> lines;
  for (const AccountId id : results.state.house.accounts.by_name()) {
    if (results.margin.find(id) == nullptr) continue;
    MarginLine line = margin_line(results, id);
    if (!line.standing.source || line.standing.initial.is_positive() || line.has_call())
      lines.push_back(std::move(line));
  }
  return lines;
}

void add_margin_after_expiry(const Results& results, std::vector<MonthPreview>& previews) {
  const State& state = results.state;
  MarginDay day(state.rules, state.house, state.margin, results.margin.date);
  add_margin_after_expiry(day, state.house, state.margin, previews);
}

MarginExplainer::MarginExplainer(const Results& results)
    : results_(results), day_(results.state.rules, results.state.house, results.state.margin, results.margin.date) {}

AccountMargin MarginExplainer::explain(AccountId account) {
  AccountMargin explained{margin_line(results_, account)};
  const std::vector<MarginPosition> held = margin_positions(results_.state.house.positions, account);
  Requirement requirement = day_.requirement(held, explained.line.account_class, &explained.working);
  if (!requirement.source) return explained;
  explained.commodities = std::move(requirement.commodities);
  sort_stably(explained.working.steps, {}, [](const MarginStep& step) { return std::tie(step.commodity, step.kind); });
  add_positions(held, explained);
  return explained;
}

void MarginExplainer::add_positions(const std::vector<MarginPosition>& held, AccountMargin& explained) {
  const AccountClass account_class = explained.line.account_class;
  const Money initial = explained.line.standing.initial;
  std::vector<RiskPosition> risks;
  risks.reserve(held.size());
  for (const auto& [instrument, quantity] : held)
    risks.push_back({day_.risk_of(instrument), static_cast<double>(quantity.units())});
  for (std::size_t i = 0; i < held.size(); ++i) {
    const Money alone = day_.calculate({&risks[i], 1}, account_class).initial;
    const double quantity = std::exchange(risks[i].quantity, 0);
    const Money without = day_.calculate(risks, account_class).initial;
    risks[i].quantity = quantity;
    explained.positions.push_back({held[i].instrument, held[i].quantity, alone, {}, without - initial});
    explained.alone += alone;
  }
  explained.saved = explained.alone - initial;

  // Each takes the cents by which it moves a rounded running sum, so that the shares add up.
  Money alone_so_far;
  Money shared;
  for (PositionMargin& position : explained.positions) {
    alone_so_far += position.alone;
    if (position.alone.is_zero()) continue;
    const double part = in_real_dollars(alone_so_far) / in_real_dollars(explained.alone);
    position.share = in_whole_cents(in_real_dollars(initial) * part) - shared;
    shared += position.share;
  }
  sort_stably(explained.positions, std::greater(), &PositionMargin::share);
}

}  // namespace sheaf
