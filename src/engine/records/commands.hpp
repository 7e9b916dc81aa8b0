// Everything that can be told to, or asked of, the exchange. Files, FIX, HTTP and Python all turn into these.
// Products and futures go by Sheaf's own ids and codes. An account is opened by its first use.
#pragma once

#include <optional>
#include <string>
#include <variant>

#include "base/instrument.hpp"
#include "clearing/assumptions.hpp"
#include "clearing/instruction.hpp"
#include "engine/records/bust.hpp"
#include "engine/records/declarations.hpp"
#include "engine/records/grain.hpp"
#include "engine/records/margin_records.hpp"
#include "engine/records/order_commands.hpp"
#include "rulebook/terms.hpp"

namespace sheaf {

/// Time arrives as a command, and only moves forward. A business day that it leaves behind is closed.
struct AdvanceClock {
  Time time;
  SHEAF_RECORD("advance-clock", time)
};

/// The operator starts today's final processing before midnight does (xx04).
struct CloseDay {
  Date date;
  SHEAF_RECORD("close-day", date)
};

struct OpenAccount {
  std::string account;
  std::string member;  ///< empty: the account is its own member
  SHEAF_RECORD("open-account", account, member)
};

/// Money paid in; a negative amount is paid out.
struct Deposit {
  Date date;
  std::string account;
  Money amount;
  SHEAF_RECORD("deposit", date, account, amount)
};

/// A fee that belongs to no trade, such as one for data or for an exercise. A negative amount is refunded.
struct Charge {
  Date date;
  std::string account;
  Instrument instrument;  ///< the default where it is for none
  Money amount;
  SHEAF_RECORD("charge", date, account, instrument, amount)
};

/// A position, a balance or both, carried in at the start of `date`.
struct CarryIn {
  Date date;
  std::string account;
  Instrument instrument;       ///< the default for a balance alone
  Quantity quantity;           ///< signed
  std::optional<Quote> price;  ///< a future is marked from it; for an option it is only the cost
  Money balance;
  SHEAF_RECORD("carry-in", date, account, instrument, quantity, price, balance)
};

/// The average of several fills may lie between ticks.
enum class Priced : std::uint8_t { as_filled, at_average };
constexpr auto names_of(Priced) { return std::array{"", "average"}; }

/// One side of a trade, as a broker reports it. MARKET takes the other.
struct Trade {
  Date date;
  Side side = Side::buy;
  std::optional<TradingPlace> venue;
  std::string account;
  Instrument instrument;
  Quantity quantity;
  Quote price;
  Money fee;  ///< for the whole row; positive is a charge
  std::string id;
  std::optional<TimeOfDay> time;
  std::optional<Date> time_on;  ///< the calendar day of `time`, where it was given
  Priced priced = Priced::as_filled;
  SHEAF_RECORD("trade", date, side, venue, account, instrument, quantity, price, fee, id, time, time_on, priced)
};

struct Settlement {
  Date date;
  Contract contract;
  Quote price;
  SHEAF_RECORD("settlement", date, contract, price)
};

/// Of any option, whether it is cleared or only counted.
struct OptionSettlement {
  Date date;
  Instrument series;
  Quote price;
  std::optional<std::int64_t> delta_millionths;  ///< negative for a put
  SHEAF_RECORD("option-settlement", date, series, price, delta_millionths)
};

/// A trade in the underlying spread, which may add strikes (10N01.E, 14G01.E).
struct SpreadTrade {
  Date date;
  ProductMonth month;
  Quote price;
  SHEAF_RECORD("spread-trade", date, month, price)
};

/// The user's volatilities or rate, for the models. Each figure holds until one of a later date replaces it.
struct Assume {
  std::optional<Date> from;  ///< unset: from the start
  ProductMonth subject;      ///< a product or a future, with or without a month; neither for a rate that serves all
  Assumed figures;
  SHEAF_RECORD("assume", from, subject, figures)
};

/// A notice to exercise or abandon, given at the time on the clock (xx02.A); after the deadline, a correction (xx04).
/// Before its last day, an American option is exercised at that day's close.
struct Instruction {
  std::string account;
  Instrument series;
  ExerciseAction action = ExerciseAction::abandon;
  Quantity quantity;  ///< zero cancels
  std::string reason;
  std::string approved_by;
  SHEAF_RECORD("instruction", account, series, action, quantity, reason, approved_by)
  static constexpr bool kIsRequest = true;
};

/// An assignment actually received, which replaces the draw for that account and series. Several add up.
struct AssignmentNotice {
  std::string account;
  Instrument series;
  Quantity quantity;         ///< its sign is ignored, since a short's is written either way
  std::optional<Date> date;  ///< before an American option's last day, it is assigned at that day's close
  SHEAF_RECORD("assignment-notice", account, series, quantity, date)
};

/// The user wants a product or future counted toward position limits, and no cash moved for it.
struct CountOnly {
  Code product;
  SHEAF_RECORD("count-only", product)
};

/// A row of an account that could not be read, in a product whose bad rows do not stop a run.
struct Omission {
  std::string account;
  Code product;
  std::string reason;
  SHEAF_RECORD("omission", account, product, reason)
};

enum class NoticeKind : std::uint8_t {
  close_day,              ///< `date` is closed
  move_last_trading_day,  ///< of `product` and `month`, to the ISO date in `value`
  move_deadline,          ///< of `product` and `month`, to the time of day in `value`
  fix_settlement,         ///< of the future `product` and `month` on `date`, at the cents in `value`
  list_month,             ///< `month` of `product`
  list_strike,            ///< the cents in `value`, in `month` of `product`
  change_term,            ///< `term` of a product or future becomes `value`, from `date` and perhaps `through` a day
  government_order,       ///< the same, in months already listed too (xx01.J)
  halt,    ///< `product`, or all if it is empty, at the time of day in `value` or else as soon as `date` has come
  resume,  ///< likewise
};
constexpr auto names_of(NoticeKind) {
  return std::array{"close-day",   "move-last-trading-day", "move-deadline",    "fix-settlement", "list-month",
                    "list-strike", "change-term",           "government-order", "halt",           "resume"};
}

/// The Exchange uses its discretion (xx03, Rule 701).
struct Notice {
  Date date;
  NoticeKind kind = NoticeKind::close_day;
  Code product;
  OptionMonth month;
  std::string term;
  std::string value;
  std::optional<Date> through;
  std::string note;
  SHEAF_RECORD("notice", date, kind, product, month, term, value, through, note)
};

using Command =
    std::variant<AdvanceClock, CloseDay, OpenAccount, Deposit, CarryIn, Trade, Settlement, OptionSettlement,
                 SpreadTrade, Instruction, AssignmentNotice, Notice, NewOrder, ReplaceOrder, CancelOrder, CancelAll,
                 StartMarket, Ownership, Exemption, OtherHolding, Assume, Charge, CountOnly, Omission, BustFill,
                 GrainChange, RiskFile, RiskFileOption, MarginRate, MarginCredits, MarginClass, CheckMargin>;

/// The rules may refuse a request, and life goes on. Any other command states a fact, so its refusal is bad input.
bool is_request(const Command& command);

}  // namespace sheaf
