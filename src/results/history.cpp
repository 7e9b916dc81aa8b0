#include "results/history.hpp"

#include <algorithm>
#include <numeric>

namespace sheaf {
namespace {

/// Turns a list of indices in order into each index's place in that order.
template <class Index>
std::vector<std::uint64_t> ranks_of(const std::vector<Index>& in_order) {
  std::vector<std::uint64_t> ranks(in_order.size());
  for (std::size_t rank = 0; rank < in_order.size(); ++rank) ranks[static_cast<std::size_t>(in_order[rank])] = rank;
  return ranks;
}

}  // namespace

InstrumentIndex History::index_of(const Instrument& instrument) {
  const auto [entry, is_new] = indices_.try_emplace(instrument, static_cast<InstrumentIndex>(instruments.size()));
  if (is_new) {
    instruments.push_back(instrument);
    instrument_names.push_back(to_string(instrument));
    house_lines_.emplace_back();
  }
  return entry->second;
}

void History::add_cash(const CashMoved& moved) {
  const InstrumentIndex instrument = index_of(moved.instrument);
  cash.push_back({moved.date, moved.account, instrument, moved.kind, moved.amount});

  std::size_t& latest = house_lines_[instrument][static_cast<std::size_t>(moved.kind)];
  const CashLine other{moved.date, moved.counterparty, instrument, moved.kind, -moved.amount};
  const auto key = [](const CashLine& line) { return std::tie(line.date, line.account, line.instrument, line.kind); };
  if (latest < cash.size() && key(cash[latest]) == key(other)) {
    cash[latest].amount += other.amount;
  } else {
    latest = cash.size();
    cash.push_back(other);
  }
}

void History::observe(const Event& event) {
  std::visit(Overloaded{
                 [&](const CashMoved& moved) { add_cash(moved); },
                 [&](const Traded& e) {
                   if (keeps_trades_)
                     trades.push_back({e.date, e.account, index_of(e.instrument), false, e.quantity, e.price, e.worth,
                                       e.id, e.time});
                 },
                 [&](const CarriedIn& e) {
                   if (keeps_trades_)
                     trades.push_back({e.date, e.account, index_of(e.instrument), true, e.quantity, e.price, e.worth});
                 },
                 [&](const InstructionAccepted& accepted) { instructions.push_back(accepted); },
                 [&](const MonthExpired& expired) { months_expired.push_back(expired); },
                 [&](const OptionExpired& expired) { expiries.push_back(expired); },
                 [&](const Delivered& delivered) { deliveries.push_back(delivered); },
                 [&](const FutureClosed& closed) { futures_closed.push_back(closed); },
                 [&](const Warned& warned) { warnings.push_back(warned); },
                 [&](const Refused& refused) {
                   if (refused.request) refusals.push_back(refused);
                 },
                 [&](const auto& /*other*/) {
                   if (keeps_trades_) market.observe(event);
                 },
             },
             event);
}

void History::sort_cash(const Accounts& accounts) {
  std::vector<InstrumentIndex> by_instrument(instruments.size());
  std::iota(by_instrument.begin(), by_instrument.end(), 0);
  std::ranges::sort(by_instrument, {}, [&](InstrumentIndex i) -> const Instrument& { return instruments[i]; });
  const std::vector<AccountId> by_name = accounts.by_name();
  const auto instrument_rank = ranks_of(by_instrument);
  const auto account_rank = ranks_of(by_name);

  // Lines arrive by date, but for an evening's fills.
  if (!std::ranges::is_sorted(cash, {}, &CashLine::date)) std::ranges::stable_sort(cash, {}, &CashLine::date);

  // One day at a time, on a key of plain bits: this is the longest report by far.
  constexpr int kKindShift = 28;
  constexpr int kAccountShift = 32;
  require(instruments.size() < (1U << kKindShift), "instruments fit the sort key");
  std::vector<std::pair<std::uint64_t, CashLine>> day;
  auto kept = cash.begin();
  for (auto line = cash.begin(); line != cash.end();) {
    day.clear();
    for (const Date date = line->date; line != cash.end() && line->date == date; ++line) {
      const std::uint64_t key = account_rank[sheaf::index_of(line->account)] << kAccountShift |
                                static_cast<std::uint64_t>(line->kind) << kKindShift |
                                instrument_rank[line->instrument];
      day.emplace_back(key, *line);
    }
    std::ranges::sort(day, {}, &decltype(day)::value_type::first);
    for (auto same = day.begin(); same != day.end();) {
      auto [key, sum] = *same;
      for (++same; same != day.end() && same->first == key; ++same) sum.amount += same->second.amount;
      if (!sum.amount.is_zero()) *kept++ = sum;
    }
  }
  cash.erase(kept, cash.end());
}

}  // namespace sheaf
