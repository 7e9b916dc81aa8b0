// What the Clearing House does with each command, and at each day's end, by the file that does it.
#pragma once

#include "engine/state/step.hpp"

namespace sheaf {

// funds.cpp
Checked<> handle(Step& step, const OpenAccount& command);
Checked<> handle(Step& step, const Deposit& deposit);
Checked<> handle(Step& step, const Charge& charge);

// grain.cpp
Checked<> handle(Step& step, const GrainChange& change);

// trades.cpp
Checked<> handle(Step& step, const Trade& trade);
Checked<> handle(Step& step, const CarryIn& carried);
/// A trade that has passed every check, as Traded will tell of it. It refers to what it would be slow to copy twice.
struct CheckedTrade {
  Date date;
  AccountId account;
  const Instrument& instrument;
  Quantity quantity;
  Quote price;
  Money worth;
  std::string_view id;
  std::optional<Time> time;
};
void clear_trade(Step& step, const CheckedTrade& trade, Money fee = {});

// settlements.cpp
Checked<> handle(Step& step, const Settlement& settlement);
Checked<> handle(Step& step, const OptionSettlement& settlement);
Checked<> handle(Step& step, const SpreadTrade& trade);

// assumptions.cpp
Checked<> handle(Step& step, const Assume& given);

// instructions.cpp
Checked<> handle(Step& step, const Instruction& instruction);
Checked<> handle(Step& step, const AssignmentNotice& notice);

// notices.cpp
Checked<> handle(Step& step, const Notice& notice);
/// Brings the live months into line with closed days and with the government orders now in force.
void conform_months(Step& step);

// listing.cpp
/// Lists the months and strikes that `date`'s prices call for, from the next business day. Doing it twice is harmless.
void list_for_next_day(Step& step, Date date);
/// The month of a series, if only the number of months that the Exchange lists at once keeps it from the market.
std::optional<MonthTerms> month_beyond_those_listed(const Step& step, const Instrument& series);
void list_for_order(Step& step, const MonthTerms& month, Strike strike);
void list_on_demand(Step& step, const MonthTerms& month, std::optional<Strike> strike, ListedStrike listing);

// position_limits.cpp
Checked<> handle(Step& step, const Ownership& stake);
Checked<> handle(Step& step, const Exemption& exemption);
Checked<> handle(Step& step, const OtherHolding& holding);
Checked<> handle(Step& step, const CountOnly& choice);
/// Whether trades in it go to `count_uncleared`.
bool is_only_counted(const State& state, const Instrument& instrument);
Checked<> count_uncleared(Step& step, Date date, const std::string& account, const Instrument& series,
                          Quantity quantity);
/// Refuses `more` lots that, with the account's working orders, would breach a limit if they filled (xx01.F).
Checked<> check_position_limits(Step& step, const std::string& name, std::optional<AccountId> account,
                                const Admission& admission, Side side, Quantity more);

// final_processing.cpp
void exercise_early(Step& step, Date date);
void expire_months(Step& step, Date date);

// gaps.cpp
Checked<> handle(Step& step, const Omission& omission);
/// Turns the refusal of a file's row into a warning, where the rules forgive its product. False where they do not.
bool leave_out(Step& step, const Command& command, const Refusal& refusal);
/// Facts that cannot all be true: they stop a run, or where the product is forgiven leave the account incomplete.
void contradict(Step& step, Date date, AccountId account, const Code& product, const Problem& problem);

// futures.cpp
void warn_of_delivery(Step& step, Date date);
void mark_futures(Step& step, Date date);

}  // namespace sheaf
