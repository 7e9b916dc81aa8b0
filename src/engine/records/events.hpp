// What happened. The state, the ledger and every report, message and page are views of these.
// An event holds its own figures, so that reading one never asks the rules again.
#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "clearing/expiry.hpp"
#include "engine/records/commands.hpp"
#include "engine/records/margin_records.hpp"
#include "engine/records/market_events.hpp"
#include "engine/records/restatement.hpp"

namespace sheaf {

struct ClockMoved {
  Time time;
  SHEAF_RECORD("clock-moved", time)
};

/// The last event of a business day's final processing.
struct DayClosed {
  Date date;
  SHEAF_RECORD("day-closed", date)
};

struct AccountOpened {
  AccountId account{};
  std::string name;
  std::string member;
  SHEAF_RECORD("account-opened", account, name, member)
};

struct FutureSettled {
  Date date;
  Contract contract;
  FuturePrice settlement;
  SHEAF_RECORD("future-settled", date, contract, settlement)
};

struct OptionSettled {
  Date date;
  Instrument series;
  OptionPrice settlement;
  SHEAF_RECORD("option-settled", date, series, settlement)
};

struct SpreadTraded {
  Date date;
  ProductMonth month;
  Price price;
  SHEAF_RECORD("spread-traded", date, month, price)
};

/// All the figures now given for this subject and day.
struct AssumptionMade {
  std::optional<Date> from;
  ProductMonth subject;
  Assumed figures;
  SHEAF_RECORD("assumption-made", from, subject, figures)
};

struct MonthListed {
  MonthTerms terms;
  SHEAF_RECORD("month-listed", terms)
};

/// By a notice, or by a closed day that moves its last trading day.
struct MonthAmended {
  MonthTerms terms;
  bool last_day_moved = false;
  std::optional<TimeOfDay> deadline;
  SHEAF_RECORD("month-amended", terms, last_day_moved, deadline)
};

/// A month's own ladder opened or grew. Some of these strikes may be listed already, as copies.
struct LadderGrew {
  ProductMonth month;
  std::vector<Strike> strikes;
  SHEAF_RECORD("ladder-grew", month, strikes)
};

struct StrikeListed {
  ProductMonth month;
  Strike strike;
  ListedStrike listing;
  SHEAF_RECORD("strike-listed", month, strike, listing)
};

/// MARKET takes the opposite position. Premium and fees follow as CashMoved.
struct Traded {
  Date date;
  AccountId account{};
  Instrument instrument;
  Quantity quantity;  ///< signed
  Quote price;
  Money worth;  ///< price times quantity: positive for a purchase
  std::string id;
  std::optional<Time> time;  ///< where a reported trade gave one
  SHEAF_RECORD("traded", date, account, instrument, quantity, price, worth, id, time)
};

/// MARKET takes the opposite position. No cash moves.
struct CarriedIn {
  Date date;
  AccountId account{};
  Instrument instrument;
  Quantity quantity;
  std::optional<Quote> price;
  Money worth;  ///< zero without a price
  SHEAF_RECORD("carried-in", date, account, instrument, quantity, price, worth)
};

/// `account` receives `amount` and `counterparty` pays it, so cash always nets to zero.
struct CashMoved {
  Date date;
  AccountId account{};
  AccountId counterparty{};
  CashKind kind = CashKind::premium;
  Instrument instrument;
  Money amount;
  SHEAF_RECORD("cash-moved", date, account, counterparty, kind, instrument, amount)
};

struct InstructionAccepted {
  Time time;
  AccountId account{};
  Instrument series;
  StandingInstruction instruction;
  std::optional<CorrectionReason> correction;  ///< set after the deadline
  std::string approved_by;
  SHEAF_RECORD("instruction-accepted", time, account, series, instruction, correction, approved_by)
};

struct AssignmentNoted {
  AccountId account{};
  Instrument series;
  Quantity quantity;
  Origin origin;
  bool early = false;  ///< for the next close, and not for the expiry
  SHEAF_RECORD("assignment-noted", account, series, quantity, origin, early)
};

struct NoticeGiven {
  Notice notice;
  SHEAF_RECORD("notice-given", notice)
};

/// MARKET has events of its own, here and in Delivered and FutureClosed.
struct OptionExpired {
  Date date;
  AccountId account{};
  Instrument series;
  Outcome outcome = Outcome::expired;
  Quantity quantity;   ///< positive for a long, negative for a short
  bool early = false;  ///< exercised or assigned before the last day
  SHEAF_RECORD("option-expired", date, account, series, outcome, quantity, early)
};

/// One leg of an exercise or an assignment.
struct Delivered {
  Date date;
  AccountId account{};
  Instrument series;
  Outcome outcome = Outcome::exercised;
  Contract contract;
  Quantity quantity;
  Price price;
  Money worth;
  bool early = false;
  SHEAF_RECORD("delivered", date, account, series, outcome, contract, quantity, price, worth, early)
};

/// After a series' early OptionExpired and Delivered events. The day's notices and instructions to exercise are spent.
struct EarlyExerciseEnded {
  Date date;
  Instrument series;
  SHEAF_RECORD("early-exercise-ended", date, series)
};

/// After all its OptionExpired and Delivered events. A settlement is missing only if nobody held the month, or
/// it has no second leg.
struct MonthExpired {
  Date date;
  ProductMonth month;
  std::optional<Price> leg1_settlement;
  std::optional<Price> leg2_settlement;
  SHEAF_RECORD("month-expired", date, month, leg1_settlement, leg2_settlement)
};

/// A held month lacks a settlement of its last trading day. It expires at the first close after it is given one.
struct ExpiryDelayed {
  Date date;
  ProductMonth month;
  SHEAF_RECORD("expiry-delayed", date, month)
};

/// The first day on which a held future had no settlement.
struct MarkMissed {
  Date date;
  Contract contract;
  SHEAF_RECORD("mark-missed", date, contract)
};

/// A position still open on the future's last day, closed at its last settlement.
struct FutureClosed {
  Date date;
  AccountId account{};
  Contract contract;
  Quantity quantity;  ///< what was held
  std::optional<Price> price;
  SHEAF_RECORD("future-closed", date, account, contract, quantity, price)
};

/// After all its FutureClosed events.
struct FutureEnded {
  Date date;
  Contract contract;
  SHEAF_RECORD("future-ended", date, contract)
};

struct OwnershipDeclared {
  Ownership ownership;
  SHEAF_RECORD("ownership-declared", ownership)
};

struct ExemptionGranted {
  Exemption exemption;
  SHEAF_RECORD("exemption-granted", exemption)
};

/// It counts toward position limits and nothing else.
struct HoldingStated {
  Date date;
  AccountId account{};
  Instrument instrument;
  StatedHolding holding;
  SHEAF_RECORD("holding-stated", date, account, instrument, holding)
};

/// A trade or a position carried in that counts toward position limits and nothing else.
struct UnclearedTraded {
  Date date;
  AccountId account{};
  Instrument series;
  Quantity quantity;  ///< signed
  SHEAF_RECORD("uncleared-traded", date, account, series, quantity)
};

struct ProductCounted {
  Code product;
  SHEAF_RECORD("product-counted", product)
};

/// Something of an account's is missing from its figures.
struct GapNoted {
  std::string account;
  Code product;
  Problem problem;
  SHEAF_RECORD("gap-noted", account, product, problem)
};

/// Something surprising, which was booked all the same.
struct Warned {
  Date date;
  std::optional<AccountId> account;  ///< the only account that it concerns, if there is one
  Problem problem;
  SHEAF_RECORD("warned", date, account, problem)
};

/// Facts that were each accepted cannot all be true. A run treats this as bad input.
struct Contradicted {
  Date date;
  Problem problem;
  SHEAF_RECORD("contradicted", date, problem)
};

/// The only event of a refused command.
struct Refused {
  Time time;
  std::string command;  ///< its record name
  std::string account;  ///< as the command named it, if it named one
  bool request = false;
  Problem problem;
  SHEAF_RECORD("refused", time, command, account, request, problem)
};

using Event =
    std::variant<ClockMoved, DayClosed, AccountOpened, FutureSettled, OptionSettled, SpreadTraded, MonthListed,
                 MonthAmended, LadderGrew, StrikeListed, Traded, CarriedIn, CashMoved, InstructionAccepted,
                 AssignmentNoted, NoticeGiven, OptionExpired, Delivered, MonthExpired, ExpiryDelayed, MarkMissed,
                 FutureClosed, FutureEnded, Warned, Contradicted, Refused, OrderAccepted, OrderReplaced, OrderFilled,
                 OrderCancelled, MarketStateChanged, OrderBookOpened, DepthChanged, BestPricesChanged, MarketTraded,
                 IndicativeOpeningChanged, SeriesClosed, OwnershipDeclared, ExemptionGranted, HoldingStated,
                 UnclearedTraded, AssumptionMade, EarlyExerciseEnded, ProductCounted, GapNoted, Restated, FillBusted,
                 GrainChanged, RiskFileTaken, RiskFileOptionTaken, MarginRateSet, MarginCreditsSet, MarginClassSet,
                 MarginCheckSet>;
using Events = std::vector<Event>;

}  // namespace sheaf
