#include "run/whatif/what_if.hpp"

#include <algorithm>
#include <set>

#include "analytics/limits/limit_watch.hpp"
#include "analytics/margin/margin_day.hpp"
#include "results/own_previews.hpp"
#include "run/whatif/marked_book.hpp"
#include "run/whatif/rehearsal.hpp"
#include "run/whatif/tickets.hpp"

namespace sheaf {
namespace {

using Visible = std::optional<std::vector<AccountId>>;

bool is_visible(const Visible& visible, AccountId id) { return !visible || std::ranges::count(*visible, id) > 0; }

State state_known_to(State state, const Visible& visible) {
  if (visible) state.house = as_known_to(std::move(state.house), *visible);
  return state;
}

std::vector<LimitRow> limits_on(const State& state, Date date) {
  LimitWatch watch;
  watch.end_day(state.limit_inputs(), date);
  return std::move(watch).finish(state.limit_inputs()).latest;
}

/// The book before the what-if, or after it.
struct BookSide {
  std::vector<MarkedAccount> accounts;
  MarginDay margin;
  std::vector<LimitRow> limits;
};

class Inquiry {
 public:
  Inquiry(const Results& results, const WhatIfQuestion& question, const Visible& visible)
      : results_(results),
        state_(results.state),
        visible_(visible),
        date_(results.valuation.date),
        accounts_(accounts_asked_about(state_.house.accounts, question.account, visible)),
        shock_(read_shock(state_.rules, state_.house.prices, question, date_)),
        day_(state_.rules, state_.house, date_),
        rehearsal_(rehearse(state_known_to(state_, visible), date_,
                            completed_tickets(results, question, accounts_, day_), shock_,
                            visible ? stand_in_seed(results) : results.facts.seed)),
        persons_(state_.declarations, state_.house.accounts, date_),
        answer_{.date = date_, .on = shock_.date.value_or(date_), .volatility = volatility_in_words(shock_)} {}

  WhatIf answer() && {
    std::vector<Instrument> tried;
    tried.reserve(rehearsal_.trades.size());
    for (const Traded& trade : rehearsal_.trades) tried.push_back(trade.instrument);
    const TrialMarks marks = marks_before(day_, state_.house, tried);
    const TrialMarks moved = marks_after(marks, day_, rehearsal_.state, shock_, answer_.on);
    settle_at_marks(rehearsal_.state, marks, moved, shock_, answer_.on);
    BookSide before{mark_accounts(state_.house, marks, accounts_),
                    MarginDay(state_.rules, state_.house, state_.margin, date_), results_.limits.latest};
    BookSide after{mark_accounts(rehearsal_.state.house, moved, accounts_),
                   MarginDay(state_.rules, state_.house, state_.margin, date_, shock_),
                   limits_on(rehearsal_.state, answer_.on)};

    for (std::size_t i = 0; i < accounts_.size(); ++i) {
      places_[accounts_[i]] = i;
      AccountWhatIf& account = answer_.accounts.emplace_back(AccountWhatIf{name_of(accounts_[i])});
      account.before = standing_of(account.account, before.accounts[i], before);
      account.after = standing_of(account.account, after.accounts[i], after);
      account.positions = account.after.value - account.before.value;
      add_grain(account);
      account.change = account.positions + account.grain;
      for (const MarginPosition& position : before.accounts[i].positions) note_doubt(marks.at(position.instrument));
    }
    for (const Traded& trade : rehearsal_.trades) {
      add_trade(trade, moved.at(trade.instrument));
      doubt_premium(trade, marks.at(trade.instrument));
    }
    for (const Event& event : rehearsal_.events) add_event(event);
    add_moves();
    return std::move(answer_);
  }

 private:
  const std::string& name_of(AccountId id) const { return state_.house.accounts[id].name; }

  AccountWhatIf* asked(AccountId id) {
    const auto place = places_.find(id);
    return place == places_.end() ? nullptr : &answer_.accounts[place->second];
  }

  void note(std::string sentence) {
    if (noted_.insert(sentence).second) answer_.notes.push_back(std::move(sentence));
  }

  void note_doubt(const TrialMark& trial) {
    const Mark& mark = trial.modelled.mark;
    if (!mark.series.is_option() || mark.model != RiskModel::none) return;
    const ProductMonth month = mark.series.product_month();
    if (!mark.spread) {
      note(fmt::format("{} lacks the price of a future, so its options do not move.", month));
    } else if (trial.modelled.option.years > 0) {
      note(
          fmt::format("No volatility is known for {}, so its options count only at their amount in the money.", month));
    }
  }

  AccountStanding standing_of(const std::string& name, const MarkedAccount& marked, BookSide& side) {
    AccountGreeks greeks = marked.greeks.total(state_.rules, name);
    AccountStanding standing{
        .value = marked.value, .greeks = std::move(greeks.contracts), .vega = greeks.vega, .theta = greeks.theta};
    for (const ContractGreeks& leg : standing.greeks) concerned_.insert(leg.contract);

    const Requirement required = side.margin.requirement(marked.positions, state_.margin.class_of(name));
    if (required.source) {
      standing.maintenance = required.maintenance;
      standing.initial = required.initial;
      standing.margin_source = to_string(*required.source);
    }
    for (const std::string& sentence : required.notes) note("Margin: " + sentence);

    for (const Person& person : persons_.over(name)) {
      if (!std::ranges::all_of(person.accounts, [&](AccountId id) { return is_visible(visible_, id); })) continue;
      const auto rows = std::ranges::equal_range(side.limits, person.name, {}, &LimitRow::person);
      standing.limits.insert(standing.limits.end(), rows.begin(), rows.end());
    }
    return standing;
  }

  void add_grain(AccountWhatIf& account) {
    const AccountHedge* hedge = results_.hedges.find(account.account);
    if (hedge == nullptr) return;
    std::map<Contract, HedgeLine> months;
    for (const HedgeLine& line : hedge->months) {
      if (line.cover.bushels == 0) continue;
      const Price move = move_in(shock_, line.contract);
      account.grain += grain_gain(state_.rules, line.contract, line.cover.bushels, move);
      const Future& future = *state_.rules.future(line.contract.future);
      if (!move.is_zero() && last_trading_day(future, line.contract.month, state_.rules.calendar()) < date_)
        note(fmt::format("{} has ended, but the grain against it is moved as if it had been rolled.", line.contract));
      months[line.contract] = {.contract = line.contract, .unit = line.unit, .cover = {line.cover.bushels}};
      concerned_.insert(line.contract);
    }
    account.before.hedges = cover_of_grain(months, account.before.greeks);
    account.after.hedges = cover_of_grain(months, account.after.greeks);
  }

  std::vector<CommodityCover> cover_of_grain(std::map<Contract, HedgeLine> months,
                                             std::span<const ContractGreeks> greeks) const {
    for (const ContractGreeks& leg : greeks) {
      months.try_emplace(leg.contract, HedgeLine{.contract = leg.contract, .unit = leg.unit})
          .first->second.cover.hedge = leg.delta_bushels;
    }
    std::vector<HedgeLine> lines;
    lines.reserve(months.size());
    for (auto& [contract, line] : months) lines.push_back(std::move(line));
    return cover_by_commodity(state_.rules, lines);
  }

  // The prices stay where they were moved to, so a trade makes the same whether or not it has since been delivered.
  void add_trade(const Traded& trade, const TrialMark& mark) {
    const Money change = mark.premium * trade.quantity - trade.worth;
    answer_.trades.push_back({name_of(trade.account), trade.instrument, trade.quantity, trade.price, change});
    asked(trade.account)->trades += change;
    asked(trade.account)->positions -= change;
    note_doubt(mark);
  }

  /// A premium in the wrong unit can be on the tick, and would show as a gain or a loss of the trade.
  void doubt_premium(const Traded& trade, const TrialMark& mark) {
    constexpr std::int64_t kFurthest = 10;
    constexpr Money kLeastGapEach{10'000};
    if (!trade.instrument.is_option() || mark.modelled.mark.model == RiskModel::none) return;
    const Money paid = trade.worth.abs();
    const Money marked = (mark.premium * trade.quantity).abs();
    if (std::max(paid, marked) < std::min(paid, marked) * kFurthest ||
        (paid - marked).abs() < kLeastGapEach * trade.quantity.abs().units())
      return;
    note(fmt::format("The trade in {} is for {}, and is worth {} at the mark: check the unit of its price.",
                     trade.instrument, in_dollars(paid), in_dollars(marked)));
  }

  void add_event(const Event& event) {
    if (const auto* e = std::get_if<OptionExpired>(&event); e != nullptr && asked(e->account) != nullptr) {
      asked(e->account)->expiries.push_back({e->date, e->series, e->outcome, e->quantity});
      if (e->outcome == Outcome::assigned) note("Assignments are drawn by lot where not every long exercises.");
    } else if (const auto* leg = std::get_if<Delivered>(&event); leg != nullptr && asked(leg->account) != nullptr) {
      asked(leg->account)->deliveries.push_back({leg->date, leg->series, leg->contract, leg->quantity, leg->price});
    } else if (const auto* warned = std::get_if<Warned>(&event); warned != nullptr && warned->account) {
      // Those of the days that follow tell only of futures that the user would have rolled by then.
      if (asked(*warned->account) != nullptr && !clock_moved_) note(printable(warned->problem.what.reason) + '.');
    } else if (const auto* closed = std::get_if<FutureClosed>(&event)) {
      if (asked(closed->account) != nullptr)
        note(fmt::format("{} ends on {}, and is taken as closed then and not rolled.", closed->contract, closed->date));
    } else if (std::holds_alternative<ClockMoved>(event)) {
      clock_moved_ = true;
    } else if (const auto* delayed = std::get_if<ExpiryDelayed>(&event)) {
      note(fmt::format("{} cannot expire, for want of a future's price.", delayed->month));
    }
  }

  void add_moves() {
    for (const Contract& contract : concerned_) {
      PriceMove move{.contract = contract, .by = move_in(shock_, contract)};
      if (move.by.is_zero()) continue;
      if (const auto latest = state_.house.prices.latest(contract, date_)) {
        move.from = latest->price;
        move.to = latest->price + move.by;
      }
      answer_.moves.push_back(move);
    }
    if (answer_.moves.empty() && !shock_.moves.empty()) note("Nothing held depends on a future that moves.");
  }

  const Results& results_;
  const State& state_;
  const Visible& visible_;
  Date date_;
  std::vector<AccountId> accounts_;
  Shock shock_;
  DayView day_;
  Rehearsal rehearsal_;
  Persons persons_;
  WhatIf answer_;
  std::map<AccountId, std::size_t> places_;
  std::set<Contract> concerned_;
  std::set<std::string> noted_;
  bool clock_moved_ = false;
};

}  // namespace

WhatIf what_if(const Results& results, const WhatIfQuestion& question, const Visible& visible) {
  if (results.set != ReportSet::all)
    throw BadInput({}, "a what-if needs the marks, and the clearing reports have none",
                   "run the book with all reports");
  return Inquiry(results, question, visible).answer();
}

std::vector<Instrument> options_to_margin(const Results& results, const WhatIfQuestion& question) {
  std::vector<Instrument> options;
  if (results.state.margin.files.empty()) return options;
  for (const std::string& words : question.trades) {
    const Instrument tried = read_ticket(results.state.rules, words, results.valuation.date).instrument;
    if (tried.is_option()) options.push_back(tried);
  }
  return options;
}

}  // namespace sheaf
