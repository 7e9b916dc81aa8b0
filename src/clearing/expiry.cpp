#include "clearing/expiry.hpp"

#include <algorithm>

#include "clearing/assignment.hpp"

namespace sheaf {
namespace {

template <class Value>
const Value* entry_for(const std::map<Instrument, std::map<AccountId, Value>>& table, const Instrument& series,
                       AccountId account) {
  const auto accounts = table.find(series);
  if (accounts == table.end()) return nullptr;
  const auto found = accounts->second.find(account);
  return found == accounts->second.end() ? nullptr : &found->second;
}

// xx02.A: in the money is exercised unless abandoned; anything else only on notice.
Quantity lots_exercised(Quantity held, bool in_the_money, const StandingInstruction* instruction) {
  const auto instructed = [&](ExerciseAction action) {
    return instruction != nullptr && instruction->action == action ? std::min(held, instruction->quantity) : Quantity();
  };
  return in_the_money ? held - instructed(ExerciseAction::abandon) : instructed(ExerciseAction::exercise);
}

/// One account's contracts, all as positive numbers.
struct Stake {
  AccountId account{};
  Quantity longs;
  Quantity shorts;
  Quantity exercised;
  Quantity assigned;
  bool by_notice = false;
};

Stake stake_of(const ClearingHouse& house, const Instrument& series, const Holding& holding, bool in_the_money) {
  Stake stake{holding.account, std::max(holding.quantity, Quantity()), std::max(-holding.quantity, Quantity())};
  stake.exercised = lots_exercised(stake.longs, in_the_money, entry_for(house.instructions, series, holding.account));
  if (const auto* notice = entry_for(house.assignments, series, holding.account)) {
    stake.assigned = std::min(notice->quantity, stake.shorts);
    stake.by_notice = true;
  }
  return stake;
}

void sort_by_account(std::vector<Stake>& stakes, const Accounts& accounts) {
  std::ranges::sort(stakes, {}, [&](const Stake& stake) -> const std::string& { return accounts[stake.account].name; });
}

// Real notices need not match the exercises in the book. MARKET stands for everyone else, so it makes up the
// difference.
void balance_with_market(Stake& market, Quantity unassigned) {
  const Quantity abandoned = std::min(unassigned, market.exercised);
  market.exercised -= abandoned;
  market.assigned += unassigned - abandoned;
  const Quantity hidden = std::max({market.exercised - market.longs, market.assigned - market.shorts, Quantity()});
  market.longs += hidden;
  market.shorts += hidden;
}

void assign_exercises(const Accounts& accounts, std::vector<Stake>& stakes, Random random) {
  Quantity unassigned;
  Quantity open_lots;
  std::vector<OpenShort> shorts;
  for (const Stake& stake : stakes) {
    unassigned += stake.exercised - stake.assigned;
    const Account& account = accounts[stake.account];
    shorts.push_back({account.member, account.name, stake.by_notice ? Quantity() : stake.shorts});
    open_lots += shorts.back().lots;
  }
  const Quantity drawn = std::clamp(unassigned, Quantity(), open_lots);
  const std::vector<Quantity> assigned = assign_at_random(shorts, drawn, random);
  for (std::size_t i = 0; i < stakes.size(); ++i) stakes[i].assigned += assigned[i];

  const auto market = std::ranges::find(stakes, kMarket, &Stake::account);
  require(market != stakes.end(), "MARKET has a side in every series");
  balance_with_market(*market, unassigned - drawn);
}

}  // namespace

Price in_the_money_by(const Instrument& series, Price spread) {
  const Price above = spread - as_price(series.strike);
  return std::max(series.right == Right::call ? above : -above, Price());
}

std::vector<ExpiredLots> expire_series(const ClearingHouse& house, const Instrument& series, SettlementMethod method,
                                       Price spread, std::uint64_t seed) {
  const Holders* holders = house.positions.find(series);
  if (holders == nullptr) return {};
  const bool in_the_money = in_the_money_by(series, spread).is_positive();
  std::vector<Stake> stakes;
  for (const Holding& holding : holders->holdings()) stakes.push_back(stake_of(house, series, holding, in_the_money));
  sort_by_account(stakes, house.accounts);
  if (method == SettlementMethod::futures) assign_exercises(house.accounts, stakes, Random(seed, to_string(series)));

  std::vector<ExpiredLots> lots;
  for (const Stake& stake : stakes) {
    const auto note = [&](Outcome outcome, Quantity quantity) {
      if (!quantity.is_zero()) lots.push_back({stake.account, outcome, quantity});
    };
    if (method == SettlementMethod::cash) {
      note(in_the_money ? Outcome::cash_settled : Outcome::expired, stake.longs - stake.shorts);
      continue;
    }
    note(Outcome::exercised, stake.exercised);
    note(Outcome::assigned, -stake.assigned);
    note(in_the_money ? Outcome::abandoned : Outcome::expired, stake.longs - stake.exercised);
    note(Outcome::expired, stake.assigned - stake.shorts);
  }
  return lots;
}

std::vector<ExpiredLots> exercise_early(const ClearingHouse& house, const Instrument& series, Date date,
                                        std::uint64_t seed) {
  const Holders* holders = house.positions.find(series);
  if (holders == nullptr) return {};
  std::vector<Stake> stakes;
  for (const Holding& holding : holders->holdings()) {
    // Nothing is exercised early unasked. A notice for the expiry spares its account the draw, and assigns nothing yet.
    Stake& stake = stakes.emplace_back(stake_of(house, series, holding, false));
    const auto* notice = entry_for(house.early_assignments, series, holding.account);
    stake.assigned = notice != nullptr ? std::min(notice->quantity, stake.shorts) : Quantity();
    stake.by_notice = stake.by_notice || notice != nullptr;
  }
  sort_by_account(stakes, house.accounts);
  assign_exercises(house.accounts, stakes, Random(seed, fmt::format("{} {}", series, date)));

  std::vector<ExpiredLots> lots;
  for (const Stake& stake : stakes) {
    if (stake.exercised.is_positive()) lots.push_back({stake.account, Outcome::exercised, stake.exercised});
    if (stake.assigned.is_positive()) lots.push_back({stake.account, Outcome::assigned, -stake.assigned});
  }
  return lots;
}

std::vector<DeliveredLeg> delivery(const MonthTerms& month, const Instrument& series, Quantity quantity,
                                   Price leg1_settlement) {
  const Quantity leg1 = series.right == Right::call ? quantity : -quantity;
  if (!month.has_two_legs()) return {DeliveredLeg{month.leg1, leg1, as_price(series.strike)}};
  return {{month.leg1, leg1, leg1_settlement}, {month.leg2, -leg1, leg1_settlement - as_price(series.strike)}};
}

}  // namespace sheaf
