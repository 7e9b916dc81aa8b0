// Owners, exemptions, other holdings and the check on orders (xx01.F, Rule 559).
#include <algorithm>
#include <cstdlib>

#include "analytics/limits/legs.hpp"
#include "engine/clearing/handlers.hpp"
#include "engine/state/guards.hpp"

namespace sheaf {
namespace {

Checked<> check_holder(const std::string& name, const char* field) {
  if (name.empty()) return refuse("", fmt::format("the {} is missing", field), "name one", field);
  if (name == "MARKET") return refuse("", "MARKET stands for everyone else, and has no limits", "name another", field);
  const auto named = check_account_name(name);
  return named ? named : refuse("", named.error().reason, named.error().mend, field);
}

Checked<std::optional<std::int64_t>> signed_delta(const OtherHolding& holding) {
  const auto delta = holding.delta_millionths;
  if (!delta) return delta;
  const Right right = holding.instrument.right;
  if (right == Right::none) {
    if (*delta == kMillion) return std::nullopt;
    return refuse("", "a future counts in full, and takes no delta", "leave it empty", "delta");
  }
  if (*delta > kMillion || *delta < (right == Right::put ? -kMillion : 0)) {
    return refuse("", fmt::format("{} cannot be this option's delta", Quote{*delta}),
                  "write 0 to 1 for a call, and 0 to -1 for a put", "delta");
  }
  return right == Right::put ? -std::abs(*delta) : *delta;
}

Checked<LimitLegs> live_legs(const State& state, const Instrument& instrument, Date date) {
  auto legs = limit_legs(state.rules, state.house, instrument);
  if (!legs || date <= legs->last_day) return legs;
  return refuse("", fmt::format("{} last traded on {}, before {}", instrument, legs->last_day, date),
                "check the date and the month", "month");
}

std::vector<PendingLots> working_lots(const Market& market, AccountId account) {
  std::vector<PendingLots> pending;
  const Commitment* commitment = market.orders.commitment(account);
  if (commitment == nullptr) return pending;
  for (const auto& [book, lots] : commitment->lots) {
    for (const Side side : {Side::buy, Side::sell}) {
      const Quantity working = lots[static_cast<std::size_t>(side)];
      if (!working.is_zero()) pending.push_back({market.books[book].series, signed_by(side, working)});
    }
  }
  return pending;
}

[[gnu::noinline]] Checked<> count_order(Step& step, const std::string& name, Date trade_date,
                                        const PendingLots& order) {
  const State& state = step.state();
  return step.allowances().check(
      state.limit_inputs(), trade_date, name, order, [&](AccountId id) { return working_lots(state.market, id); },
      step.market().orders.take_changed_accounts());
}

}  // namespace

Checked<> check_position_limits(Step& step, const std::string& name, std::optional<AccountId> account,
                                const Admission& admission, Side side, Quantity more) {
  const Date trade_date = admission.state.trade_date;
  if (!more.is_positive() || (account && step.allowances().spend(*account, trade_date, more))) return {};
  return count_order(step, name, trade_date, {admission.series, signed_by(side, more)});
}

Checked<> handle(Step& step, const Ownership& stake) {
  if (auto named = check_holder(stake.person, "person"); !named) return named;
  if (auto named = check_holder(stake.account, "account"); !named) return named;
  if (stake.share_millionths < 0 || stake.share_millionths > 100 * kMillion) {
    return refuse("559", fmt::format("a share cannot be {}%", Quote{stake.share_millionths}),
                  "write a percentage from 0 to 100", "share");
  }
  const Declarations& declarations = step.state().declarations;
  for (const std::size_t place : declarations.stakes_between(stake.person, stake.account)) {
    const Ownership& known = declarations.owners[place];
    if (known.from != stake.from) continue;
    if (known == stake) return {};
    return refuse("559", fmt::format("{} has two different stakes in {}", stake.person, stake.account),
                  "keep the right one, or give the later one its date in `from`", "share");
  }
  step.emit(OwnershipDeclared{stake});
  return {};
}

Checked<> handle(Step& step, const Exemption& exemption) {
  if (auto named = check_holder(exemption.person, "person"); !named) return named;
  const Future* future = step.rules().find_future(exemption.commodity.text());
  if (future == nullptr) {
    return refuse("559", fmt::format("there is no future '{}'", exemption.commodity),
                  "name the commodity by its futures code, such as ZW", "commodity");
  }
  if (const auto lots = check_lots(exemption.limit, "559"); !lots)
    return refuse("559", fmt::format("the limit is {}", exemption.limit), lots.error().mend, "limit");
  if (exemption.from && exemption.through && *exemption.through < *exemption.from) {
    return refuse("559", fmt::format("the exemption ends on {}, before it begins", *exemption.through),
                  "check both dates", "through");
  }
  ExemptionGranted granted{exemption};
  granted.exemption.commodity = future->full_size();
  step.emit(std::move(granted));
  return {};
}

Checked<> handle(Step& step, const OtherHolding& holding) {
  const State& state = step.state();
  if (auto named = check_holder(holding.account, "account"); !named) return named;
  if (auto open = check_open_date(state, holding.date); !open) return open;
  if (holding.quantity > kMaxQuantity || holding.quantity < -kMaxQuantity) return check_lots(holding.quantity, "");
  // A statement may still show that an expired position has gone.
  const auto legs = live_legs(state, holding.instrument, holding.quantity.is_zero() ? Date::earliest() : holding.date);
  if (!legs) return std::unexpected(legs.error());
  const auto delta = signed_delta(holding);
  if (!delta) return std::unexpected(delta.error());

  const StatedHolding stated{holding.quantity, *delta};
  const auto account = state.house.accounts.find(holding.account);
  const auto holders = state.declarations.uncleared.find(legs->instrument);
  if (account && holders != state.declarations.uncleared.end() && holders->second.contains(*account)) {
    const auto& days = holders->second.at(*account).stated;
    if (const auto known = days.find(holding.date); known != days.end() && known->second != stated) {
      return refuse(
          "", fmt::format("{} has two different holdings of {} on {}", holding.account, legs->instrument, holding.date),
          "give one row, with the net position", "quantity");
    }
  }
  step.emit(HoldingStated{holding.date, step.account(holding.account), legs->instrument, stated});
  return {};
}

Checked<> handle(Step& step, const CountOnly& choice) {
  if (step.state().declarations.counted_only.contains(choice.product)) return {};
  const bool known = step.rules().future(choice.product) != nullptr || step.rules().product(choice.product) != nullptr;
  if (!known)
    return refuse("", fmt::format("there is no product or future '{}'", choice.product), "see `sheaf rules`",
                  "product");
  for (const Holders* holders : step.house().positions.all()) {
    if (holders->instrument().product == choice.product && holders->open_interest().is_positive())
      return refuse("", fmt::format("{} has been cleared, and is still held", holders->instrument()),
                    "go on clearing it", "product");
  }
  step.emit(ProductCounted{choice.product});
  return {};
}

bool is_only_counted(const State& state, const Instrument& instrument) {
  if (state.declarations.counted_only.contains(instrument.product)) return true;
  return instrument.is_option() && state.rules.product(instrument.product) == nullptr &&
         state.rules.find_other_option(instrument.product.text()).has_value();
}

Checked<> count_uncleared(Step& step, Date date, const std::string& account, const Instrument& series,
                          Quantity quantity) {
  if (auto named = check_holder(account, "account"); !named) return named;
  // It moves no money here, so one that cannot be counted need not stop a run.
  const auto legs = live_legs(step.state(), series, date);
  if (legs) {
    step.emit(UnclearedTraded{date, step.account(account), legs->instrument, quantity});
  } else {
    step.warn(date, step.account(account),
              {"", legs.error().reason + ", so it is not counted toward position limits", legs.error().mend,
               legs.error().field});
  }
  return {};
}

}  // namespace sheaf
