#include "output/page/story.hpp"

#include <algorithm>
#include <optional>

#include "base/sorting.hpp"
#include "output/page/attention.hpp"

namespace sheaf::page {
namespace {

constexpr std::size_t kPreviewLinesForEachRow = 2;

class Teller {
 public:
  Teller(const View& view, const ListedMonth& month, const MonthExpired& expired)
      : view_(view),
        month_(month),
        terms_(month.terms),
        leg1_(expired.leg1_settlement.value()),
        leg2_(expired.leg2_settlement.value_or(Price())),
        spread_(leg1_ - leg2_),
        story_{.date = expired.date, .leg1 = terms_.leg1, .leg2 = terms_.leg2} {}

  Story tell() && {
    tell_settlements();
    story_.cash = {cash_step(), view_.listing<CashTold>("cash.csv")};
    tell_outcomes();
    if (delivers()) {
      tell_instructions();
      tell_futures();
    }
    story_.net = view_.listing<NetOutcome>("statements/");
    for (const AccountId id : view_.accounts()) {
      if (const auto& net = net_[index_of(id)]) story_.net.add([&] { return *net; });
    }
    return std::move(story_);
  }

 private:
  bool delivers() const { return terms_.specification.settlement == SettlementMethod::futures; }
  const std::string& rule(Topic topic) const { return view_.rule(terms_.name, topic); }
  std::string title(const Contract& leg) const { return leg_title(view_.rules(), leg); }
  bool is_ours(AccountId account, const Instrument& series) const {
    return series.product_month() == terms_.name && view_.sees(account);
  }

  NetOutcome& net_of(AccountId account) {
    std::optional<NetOutcome>& net = net_[index_of(account)];
    return net ? *net : net.emplace(NetOutcome{view_.name(account)});
  }

  void tell_settlements() {
    if (!terms_.has_two_legs()) {
      story_.settlements = {
          "The future settled", rule(Topic::termination),
          fmt::format("On {}, the last trading day, {} ({}) settled at {}.", named_day(terms_.last_trading_day),
                      title(terms_.leg1), terms_.leg1, in_unit(leg1_, terms_))};
      return;
    }
    story_.settlements = {
        "Both legs settled, and set the spread", rule(Topic::termination),
        fmt::format("On {}, the last trading day, {} ({}) settled at {} and {} ({}) at {}. That leaves {}.",
                    named_day(terms_.last_trading_day), title(terms_.leg1), terms_.leg1, marked(leg1_),
                    title(terms_.leg2), terms_.leg2, marked(leg2_), spread_in_words(view_.rules(), terms_, spread_)),
        fmt::format("{} - {} = {}", marked(leg1_), operand(leg2_), marked(spread_))};
  }

  SeriesVerdict verdict(const Instrument& series) const {
    const Price strike = as_price(series.strike);
    const Price by = in_the_money_by(series, spread_);
    if (!by.is_positive()) {
      return {series, by, strike == spread_ ? "At the money, which is not in it" : "Out of the money",
              fmt::format("{} is not {} {}", marked(spread_), series.right == Right::call ? "above" : "below",
                          marked(strike))};
    }
    const auto [high, low] = series.right == Right::call ? std::pair(spread_, strike) : std::pair(strike, spread_);
    return {series, by, "In the money by " + in_unit(by, terms_),
            fmt::format("{} - {} = {}", marked(high), operand(low), marked(by))};
  }

  std::string why(const OptionExpired& e) const {
    const bool in = in_the_money_by(e.series, spread_).is_positive();
    const std::string lots = grouped(e.quantity.abs().units());
    if (e.early)
      return fmt::format("{} {} early, on {}", e.outcome == Outcome::assigned ? "Was assigned" : "Exercised", lots,
                         e.date);
    switch (e.outcome) {
      case Outcome::exercised:
        return fmt::format("Exercised {} {}", lots, in ? "automatically" : "by instruction, though not in the money");
      case Outcome::assigned:
        return fmt::format("Was assigned {}", lots);
      case Outcome::abandoned:
        return fmt::format("Abandoned {}, though in the money", lots);
      case Outcome::cash_settled:
        return fmt::format("{} cash for {}", e.quantity.is_positive() ? "Received" : "Paid", lots);
      case Outcome::expired:
        break;
    }
    return e.quantity.is_positive()
               ? fmt::format("{} expired worthless", lots)
               : fmt::format("{} expired {}", lots, delivers() ? "unassigned" : "with nothing to pay");
  }

  void tell_outcomes() {
    story_.outcomes = {
        delivers()
            ? StoryStep{"Who exercised, and who was assigned", rule(Topic::assignment),
                        "Each exercise goes to an open short of the same option: as the notices received say, or else "
                        "at random, with every short contract equally likely."}
            : StoryStep{"What became of each position", rule(Topic::exercise),
                        "This product settles in cash. Nothing is exercised, abandoned or assigned."},
        view_.listing<OutcomeTold>("expiries.csv")};
    std::vector<Instrument> held;
    bool market_took_part = false;
    for (const OptionExpired& e : view_.results().history.expiries) {
      if (!is_ours(e.account, e.series)) continue;
      // A month expires series by series.
      if (!e.early && (held.empty() || held.back() != e.series)) held.push_back(e.series);
      market_took_part |= e.account == kMarket;
      net_of(e.account);
      story_.outcomes.table.add(
          [&] { return OutcomeTold{view_.name(e.account), e.series, e.outcome, e.quantity, why(e)}; });
      if (e.outcome != Outcome::cash_settled) continue;
      const Price by = in_the_money_by(e.series, spread_);
      pay(e.account, e.series, e.quantity, by, terms_.specification.point_value(), [&] { return marked(by); });
    }
    if (market_took_part) story_.outcomes.step.words += " MARKET stands for everyone outside this book.";

    story_.verdicts = {
        {"Which options were in the money", rule(Topic::exercise),
         fmt::format("A call is in the money if the {}, {}, is above its strike, and a put if it is below.",
                     terms_.has_two_legs() ? "spread" : "future", marked(spread_))},
        view_.listing<SeriesVerdict>("expiries.csv")};
    for (const Instrument& series : held) story_.verdicts.table.add([&] { return verdict(series); });
  }

  InstructionTold accepted(const InstructionAccepted& e) const {
    const auto& [action, quantity] = e.instruction;
    std::string words = quantity.is_zero() ? fmt::format("Withdrew its instruction on the {}", series_title(e.series))
                                           : fmt::format("Said to {} {} of the {}", action, grouped(quantity.units()),
                                                         series_title(e.series));
    if (e.correction) words += fmt::format(", as a correction ({}) approved by {}", *e.correction, e.approved_by);
    return {e.time, view_.name(e.account), words, rule(e.correction ? Topic::corrections : Topic::exercise)};
  }

  void tell_instructions() {
    std::vector<InstructionTold> told;
    for (const InstructionAccepted& e : view_.results().history.instructions) {
      if (is_ours(e.account, e.series)) told.push_back(accepted(e));
    }
    // A refusal names no series, but its day and its chapter's rule tell which expiry it was meant for.
    for (const Refused& e : view_.results().history.refusals) {
      const Refusal& what = e.problem.what;
      if (e.command == Instruction::kRecordName && e.time.date() == terms_.last_trading_day && view_.sees(e.account) &&
          (what.rule == rule(Topic::exercise) || what.rule == rule(Topic::corrections)))
        told.push_back({e.time, e.account, "Gave an instruction, but " + what.reason, what.rule, true});
    }
    sort_stably(told, {}, &InstructionTold::time);
    story_.instructions = {
        {"What the holders said", rule(Topic::exercise),
         fmt::format(
             "An option in the money is exercised automatically. Until {} a holder could abandon one, or exercise one "
             "that was not. After that only an approved correction counted.",
             exercise_deadline(view_.rules(), month_).value().time_of_day())},
        view_.listing<InstructionTold>("statements/")};
    for (const InstructionTold& each : told) story_.instructions->table.add([&] { return each; });
  }

  void tell_one_future() {
    story_.futures = {{"The futures, and their prices", rule(Topic::assignment),
                       fmt::format("Exercising a call buys {} at the strike, and exercising a put sells it. The "
                                   "assigned side gets the opposite.",
                                   title(terms_.leg1))},
                      view_.listing<FutureTold>("deliveries.csv")};
    for (const Delivered& e : view_.results().history.deliveries) {
      if (!is_ours(e.account, e.series) || e.early) continue;
      net_of(e.account).leg1 += e.quantity;
      story_.futures->table.add([&] {
        return FutureTold{view_.name(e.account), e.series, e.outcome, e.contract, e.quantity, e.price, "the strike"};
      });
      pay(e.account, e.series, e.quantity, leg1_ - e.price, terms_.specification.point_value(),
          [&] { return fmt::format("({} - {})", marked(leg1_), operand(e.price)); });
    }
  }

  void tell_futures() {
    if (!terms_.has_two_legs()) return tell_one_future();
    story_.futures = {
        {"The futures, and their prices", rule(Topic::assignment),
         fmt::format("Exercising a call buys {0} and sells {1}; exercising a put sells {0} and buys {1}. The assigned "
                     "side gets "
                     "the opposite. {0} is priced at its settlement, and {1} at that price minus the strike.",
                     title(terms_.leg1), title(terms_.leg2))},
        view_.listing<FutureTold>("deliveries.csv")};
    for (const Delivered& e : view_.results().history.deliveries) {
      if (!is_ours(e.account, e.series)) continue;
      const bool first = e.contract == terms_.leg1;
      (first ? net_of(e.account).leg1 : net_of(e.account).leg2) += e.quantity;
      story_.futures->table.add([&] {
        return FutureTold{
            view_.name(e.account),
            e.series,
            e.outcome,
            e.contract,
            e.quantity,
            e.price,
            first ? "its settlement"
                  : fmt::format("{} - {} = {}", marked(leg1_), operand(as_price(e.series.strike)), marked(e.price))};
      });
      if (first) continue;
      pay(e.account, e.series, e.quantity, leg2_ - e.price,
          view_.rules().future(e.contract.future)->terms_of(e.contract.month).point_value(),
          [&] { return fmt::format("({} - {})", marked(leg2_), operand(e.price)); });
    }
  }

  StoryStep cash_step() const {
    const std::string cent = cent_worth(terms_.specification.point_value());
    if (!delivers()) {
      return {"The cash", rule(Topic::exercise),
              fmt::format("Each long receives, and each short pays, the amount in the money, at {} a cent.", cent)};
    }
    const std::string rate =
        fmt::format("{} a {}", cent, terms_.specification.unit.quoted_in == Denomination::cents ? "cent" : "dollar");
    if (!terms_.has_two_legs()) {
      return {"The cash", "814",
              fmt::format("That evening the new futures were marked from the strike to their settlement, at {}. Later "
                          "days' marks are in each account.",
                          rate)};
    }
    return {
        "The cash", "814",
        fmt::format("That evening the new futures were marked to their settlements, at {}. {} came at its settlement, "
                    "so all the cash is in {}. Later days' marks are in each account.",
                    rate, title(terms_.leg1), title(terms_.leg2))};
  }

  void pay(AccountId account, const Instrument& series, Quantity lots, Price gain, Money point_value,
           const auto& gain_in_words) {
    const Money amount = worth(gain, lots, point_value);
    net_of(account).cash += amount;
    story_.cash.table.add([&] {
      return CashTold{view_.name(account), series,
                      fmt::format("{} × {} × {}", grouped(lots.units()), gain_in_words(), cent_worth(point_value)),
                      amount};
    });
  }

  const View& view_;
  const ListedMonth& month_;
  const MonthTerms& terms_;
  Price leg1_;
  Price leg2_;
  Price spread_;
  Story story_;
  std::vector<std::optional<NetOutcome>> net_{view_.house().accounts.all().size()};  ///< by account id
};

Sentence basis_in_words(const View& view, const MonthTerms& terms, const MonthPreview& preview) {
  if (!preview.spread) return "A leg has no price yet, so nothing can be foreseen.";
  return fmt::format(
      "The {} {} at {} on {}: {}. {}", terms.has_two_legs() ? "spread" : "future",
      preview.basis == SpreadBasis::spread_trade ? "last traded" : "settled", marked(*preview.spread),
      preview.spread_of.value_or(view.results().last_day()), spread_in_words(view.rules(), terms, *preview.spread),
      preview.basis == SpreadBasis::final_settlement ? "That is the settlement which decides."
                                                     : "Only the last trading day's settlement decides.");
}

}  // namespace

Story story_of(const View& view, const ListedMonth& month) {
  const auto& months = view.results().history.months_expired;
  const auto expired = std::ranges::find(months, month.terms.name, &MonthExpired::month);
  require(expired != months.end(), "a month with a story has expired");
  return Teller(view, month, *expired).tell();
}

Forecast forecast_of(const View& view, const MonthPreview& preview) {
  const ListedMonth& month = *view.house().month(preview.month);
  Forecast forecast{.leg1 = preview.leg1,
                    .leg2 = preview.leg2,
                    .delivers = preview.settlement == SettlementMethod::futures,
                    .terms = expiry_terms(view, month),
                    .basis = basis_in_words(view, month.terms, preview),
                    .rule = view.rule(preview.month, Topic::exercise),
                    .too_close = preview.too_close,
                    .accounts = view.listing<AccountPreview>("preview.csv")};
  if (!preview.too_close.empty()) {
    forecast.caution =
        fmt::format("Too close to call, being within {} of the {}: {} {}.", in_unit(preview.margin, month.terms),
                    month.terms.has_two_legs() ? "spread" : "future",
                    preview.too_close.size() == 1 ? "strike" : "strikes", fmt::join(preview.too_close, ", "));
  }
  // An account has a line for each series in each case, so it is lines that fill the room.
  std::size_t lines = 0;
  const std::size_t most_lines = forecast.accounts.most * kPreviewLinesForEachRow;
  for (const AccountPreview& account : preview.accounts) {
    forecast.accounts.add([&] {
      AccountPreview shown = account;
      for (PreviewCase& each : shown.cases) {
        lines += each.lines.size();
        if (lines > most_lines) each.lines.clear();
      }
      return shown;
    });
  }
  return forecast;
}

}  // namespace sheaf::page
