#include "live/fix/clearing_reports.hpp"

#include <algorithm>

#include "live/fix/values.hpp"

namespace sheaf::fix {
namespace {

using PositionLots = std::pair<std::string_view, Quantity>;

Message position_fields(const std::vector<PositionLots>& positions) {
  Message fields;
  fields.add(Tag::NoPositions, std::ssize(positions));
  for (const auto& [type, lots] : positions) {
    fields.add(Tag::PosType, type);
    fields.add(Tag::LongQty, std::max(lots, Quantity()).units())
        .add(Tag::ShortQty, std::max(-lots, Quantity()).units());
  }
  return fields;
}

Message amount_fields(std::string_view type, Money amount) {
  return Message().add(Tag::NoPosAmt, 1).add(Tag::PosAmtType, type).add(Tag::PosAmt, to_string(amount));
}

struct LatestPrice {
  Date date;
  std::string cents = "0";
  bool is_exchanges = false;
};

/// The last settlement on or before `date`.
LatestPrice latest_price(const State& state, const Instrument& instrument, Date date) {
  const Prices& prices = state.house.prices;
  if (instrument.is_future()) {
    const auto latest =
        prices.latest({state.rules.future(instrument.product)->full_size(), instrument.month.leg1}, date);
    return latest ? LatestPrice{latest->date, to_string(latest->price), true} : LatestPrice{date};
  }
  const auto days = prices.options.find(instrument);
  if (days == prices.options.end() || days->second.begin()->first > date) return {date};
  const auto& [day, price] = *std::prev(days->second.upper_bound(date));
  return {day, price_text(state, instrument, price.premium), !price.ours};
}

Message bare_position_report(const State& state, const Account& account, const Instrument& instrument, Date date) {
  Message report("AP");
  report.add(Tag::PosReqResult, "0").add(Tag::ClearingBusinessDate, fix_date(date));
  return report.append(account_fields(account)).append(instrument_fields(state, instrument));
}

/// The reports of one account's expiry in one series.
class ExpiredPosition {
 public:
  ExpiredPosition(const State& state, const MonthExpired& month, const ExpiryReports::Expired& expired)
      : state_(state), month_(month), expired_(expired) {}

  void add_to(std::vector<AccountReport>& reports) const {
    const auto add = [&](Tag id, Message report) {
      report.add(id, fmt::format("{}.{}", expired_.sequence, ++parts_));
      reports.push_back({expired_.outcomes.front().account, std::move(report)});
    };
    if (!lots(Outcome::assigned).is_zero()) add(Tag::AsgnRptID, assignment());
    add(Tag::PosMaintRptID, option().add(Tag::UnsolicitedIndicator, "Y"));
    for (const Delivered& leg : expired_.legs) add(Tag::PosMaintRptID, future(leg).add(Tag::UnsolicitedIndicator, "Y"));
  }

 private:
  /// Then the rest of the position lives on, and its total is not told.
  bool is_early() const { return expired_.outcomes.front().early; }

  /// Of one outcome, or of all.
  Quantity lots(std::optional<Outcome> outcome = {}) const {
    Quantity sum;
    for (const OptionExpired& each : expired_.outcomes)
      sum += !outcome || each.outcome == outcome ? each.quantity : Quantity();
    return sum;
  }

  Price settlement_of(const Delivered& leg) const {
    const bool is_first = leg.contract == state_.house.months.at(month_.month).terms.leg1;
    return (is_first ? month_.leg1_settlement : month_.leg2_settlement).value();
  }

  // Rule 814: marking the delivered futures that same day pays the amount in the money.
  Money variation_of(const Delivered& leg) const {
    const Money point_value = state_.rules.future(leg.contract.future)->terms_of(leg.contract.month).point_value();
    return worth(settlement_of(leg), leg.quantity, point_value) - leg.worth;
  }

  Message final_price() const {
    return Message().add(Tag::SettlPrice, to_string(in_the_money_by(series_, spread_))).add(Tag::SettlPriceType, "1");
  }

  Message assignment() const {
    Money variation;
    std::vector<std::string> legs;
    for (const Delivered& leg : expired_.legs) {
      variation += variation_of(leg);
      legs.push_back(fmt::format("{} {} {} at {}", leg.quantity.is_positive() ? "long" : "short", leg.quantity.abs(),
                                 leg.contract, leg.price));
    }
    Message report("AW");
    report.append(account_fields(account_)).append(instrument_fields(state_, series_));
    report.append(position_fields({{"AS", lots(Outcome::assigned)}})).append(amount_fields("TVAR", variation));
    report.append(final_price()).add(Tag::UnderlyingSettlPrice, to_string(spread_));
    report.add(Tag::ExpireDate, fix_date(state_.house.months.at(month_.month).terms.last_trading_day));
    report.add(Tag::AssignmentMethod, "R").add(Tag::OpenInterest, lots().abs().units());
    report.add(Tag::ExerciseMethod, !is_early() && in_the_money_by(series_, spread_).is_positive() ? "A" : "M");
    report.add(Tag::SettlSessID, "RTH").add(Tag::SettlSessSubID, is_early() ? "EARLY" : "EXPIRY");
    return report.add(Tag::ClearingBusinessDate, fix_date(month_.date))
        .add(Tag::Text, fmt::to_string(fmt::join(legs, ", ")));
  }

  Message option() const {
    std::vector<PositionLots> positions;
    if (!is_early()) positions.emplace_back("TOT", lots());
    std::vector<std::string> words;
    for (const OptionExpired& each : expired_.outcomes) {
      if (each.outcome == Outcome::exercised) positions.emplace_back("EX", each.quantity);
      if (each.outcome == Outcome::assigned) positions.emplace_back("AS", each.quantity);
      words.push_back(fmt::format("{} {}", each.quantity.abs(), each.outcome));
    }
    if (!is_early()) positions.emplace_back("FIN", Quantity());
    Message report = bare_position_report(state_, account_, series_, month_.date);
    report.append(final_price()).add(Tag::PriorSettlPrice, latest_price(state_, series_, month_.date - 1).cents);
    report.append(position_fields(positions)).append(amount_fields("CASH", expired_.cash));
    return report.add(Tag::Text, fmt::to_string(fmt::join(words, ", ")));
  }

  Message future(const Delivered& leg) const {
    Message report = bare_position_report(state_, account_, Instrument::of(leg.contract), month_.date);
    report.add(Tag::SettlPrice, to_string(settlement_of(leg))).add(Tag::SettlPriceType, "1");
    report.add(Tag::PriorSettlPrice, to_string(leg.price));
    report.append(position_fields({{leg.outcome == Outcome::exercised ? "TX" : "TA", leg.quantity}}));
    return report.append(amount_fields("TVAR", variation_of(leg))).add(Tag::Text, fmt::format("from {}", series_));
  }

  const State& state_;
  const MonthExpired& month_;
  const ExpiryReports::Expired& expired_;
  const Instrument& series_ = expired_.outcomes.front().series;
  const Account& account_ = state_.house.accounts[expired_.outcomes.front().account];
  const Price spread_ = month_.leg1_settlement.value() - month_.leg2_settlement.value_or(Price());
  mutable int parts_ = 0;
};

}  // namespace

Message account_fields(const Account& account) {
  Message fields;
  fields.add(Tag::NoPartyIDs, 1)
      .add(Tag::PartyID, account.member)
      .add(Tag::PartyIDSource, "D")
      .add(Tag::PartyRole, "4");
  return fields.add(Tag::Account, account.name).add(Tag::AccountType, account.name == account.member ? "2" : "1");
}

Message instruction_report(const State& state, const InstructionAccepted& accepted, std::int64_t sequence) {
  const auto& [action, quantity] = accepted.instruction;
  Message report("AM");
  report.add(Tag::PosMaintRptID, sequence).add(Tag::PosTransType, action == ExerciseAction::exercise ? "1" : "2");
  report.add(Tag::PosMaintAction, quantity.is_zero() ? "3" : "2").add(Tag::OrigPosReqRefID, "NONE");
  report.add(Tag::PosMaintStatus, "0").add(Tag::PosMaintResult, "0");
  report.add(Tag::ClearingBusinessDate, fix_date(accepted.time.date()));
  report.append(account_fields(state.house.accounts[accepted.account]))
      .append(instrument_fields(state, accepted.series));
  report.add(Tag::TransactTime, fix_timestamp(accepted.time)).append(position_fields({{"EX", quantity}}));
  if (accepted.correction)
    report.add(Tag::Text,
               fmt::format("a correction for {}, approved by {}", *accepted.correction, accepted.approved_by));
  return report;
}

Message position_report(const State& state, const Account& account, const Instrument& instrument, Quantity quantity) {
  const LatestPrice latest = latest_price(state, instrument, state.today());
  Message report = bare_position_report(state, account, instrument, state.open_day());
  report.add(Tag::SettlPrice, latest.cents).add(Tag::SettlPriceType, latest.is_exchanges ? "1" : "2");
  report.add(Tag::PriorSettlPrice, latest_price(state, instrument, latest.date - 1).cents);
  return report.append(position_fields({{"TOT", quantity}}));
}

std::vector<AccountReport> ExpiryReports::observe(const State& state, const SequencedEvent& happened) {
  const auto& [sequence, event] = happened;
  std::vector<AccountReport> reports;
  if (const auto* outcome = std::get_if<OptionExpired>(&event); outcome != nullptr && !is_house(outcome->account)) {
    positions_.try_emplace({outcome->series, outcome->account}, Expired{sequence})
        .first->second.outcomes.push_back(*outcome);
  } else if (const auto* leg = std::get_if<Delivered>(&event); leg != nullptr && !is_house(leg->account)) {
    positions_.at({leg->series, leg->account}).legs.push_back(*leg);
  } else if (const auto* cash = std::get_if<CashMoved>(&event); cash != nullptr && cash->kind == CashKind::settlement) {
    positions_.at({cash->instrument, cash->account}).cash += cash->amount;
  } else if (const auto* month = std::get_if<MonthExpired>(&event)) {
    for (const auto& [key, expired] : std::exchange(positions_, {}))
      ExpiredPosition(state, *month, expired).add_to(reports);
  } else if (const auto* ended = std::get_if<EarlyExerciseEnded>(&event)) {
    for (const auto& [key, expired] : std::exchange(positions_, {})) {
      // A future with no price yet is not marked, and so stands at the strike.
      const auto mark = state.house.prices.settlement(expired.legs.front().contract, ended->date);
      const MonthExpired day{ended->date, ended->series.product_month(), mark.value_or(as_price(ended->series.strike))};
      ExpiredPosition(state, day, expired).add_to(reports);
    }
  }
  return reports;
}

}  // namespace sheaf::fix
