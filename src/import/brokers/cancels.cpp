// Cancels, busts and corrections.
#include <tsl/robin_map.h>

#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <utility>

#include "import/brokers/settle.hpp"
#include "import/brokers/tally.hpp"

namespace sheaf {
namespace {

using CancelKind = CancelRow::Kind;

auto terms_of_trade(const KeptTrade& trade) {
  return std::tie(trade.account(), trade.instrument(), trade.side, trade.quantity, trade.price);
}

std::uint64_t hash_of_terms(const KeptTrade& trade) {
  return InstrumentHash()(trade.instrument()) ^
         (static_cast<std::uint64_t>(trade.price.millionths) * 0x9e3779b97f4a7c15 +
          static_cast<std::uint64_t>(trade.quantity.units()));
}

/// Whether two rows, of different files, list one trade.
bool list_one_trade(const KeptTrade& a, const KeptTrade& b) {
  if (terms_of_trade(a) != terms_of_trade(b) || a.date != b.date) return false;
  return !a.id().empty() && !b.id().empty() ? a.id() == b.id() : !a.time || !b.time || a.time == b.time;
}

class Canceller {
 public:
  explicit Canceller(Book& book) : cancels_(book.activity.cancels), tally_(book) {
    // One with an id is the surer, and goes before its copy in a file that has none.
    std::ranges::stable_partition(cancels_, [](const CancelRow& cancel) { return !cancel.trade.id().empty(); });
    for (const CancelRow& cancel : cancels_) {
      if (!cancel.trade.id().empty()) by_id_[cancel.trade.id()];
      copies_[says(cancel)].push_back(cancel.place);
    }
    for (const TradeRow& row : book.trades) {
      if (const auto wanted = by_id_.find(row.trade.id()); wanted != by_id_.end()) wanted.value().push_back(&row);
    }
    for (const CancelRow& cancel : cancels_) by_terms_[hash_of_terms(cancel.trade)];
    for (const auto& [id, rows] : by_id_) {
      for (const TradeRow* row : rows) by_terms_[hash_of_terms(row->trade)];
    }
    for (const TradeRow& row : book.trades) {
      if (const auto wanted = by_terms_.find(hash_of_terms(row.trade)); wanted != by_terms_.end())
        wanted.value().push_back(&row);
      auto& ends = ends_of_files_.try_emplace(row.place.file, &row, &row).first->second;
      ends.second = &row;
    }
  }

  void run() && {
    std::map<std::pair<std::uint32_t, Saying>, std::int64_t> in_file;
    std::map<Saying, std::int64_t> done;
    std::vector<const CancelRow*> unmatched;
    for (const CancelRow& cancel : cancels_) {
      Saying saying = says(cancel);
      const bool is_repeat = ++in_file[{cancel.place.file, saying}] <= done[saying];
      const TradeRow* target = is_repeat ? nullptr : target_of(cancel);
      if (target != nullptr) undo(cancel, *target);
      if (is_repeat && cancel.kind == CancelKind::reversal) tally_.pass_over(cancel.place, "of cancels given before");
      if (is_repeat) continue;
      if (target == nullptr && cancel.kind == CancelKind::reversal) unmatched.push_back(&cancel);
      ++done[saying];
      if (!std::exchange(std::get<0>(saying), {}).empty()) ++done[saying];
    }
    warn_of(unmatched);
    std::move(tally_).finish();
  }

 private:
  using Saying = std::tuple<std::string_view, std::string_view, Instrument, Side, Quantity, Quote, Date, bool>;

  static Saying says(const CancelRow& cancel) {
    const KeptTrade& trade = cancel.trade;
    return {trade.id(),     trade.account(), trade.instrument(), trade.side,
            trade.quantity, trade.price,     trade.date,         cancel.kind == CancelKind::correction};
  }

  /// In time: many files have their newest row first.
  bool comes_after(RowPlace row, RowPlace other) const {
    if (row.file != other.file) return false;
    const auto when = [](const TradeRow* end) { return std::pair(end->trade.date, end->trade.time); };
    const auto& [first, last] = ends_of_files_.at(row.file);
    return when(first) > when(last) ? row.line < other.line : row.line > other.line;
  }

  /// A trade may be booked again under the same id, after its cancel.
  bool is_rebooked(const TradeRow& row, const CancelRow& cancel) const {
    const std::vector<RowPlace>& copies = copies_.at(says(cancel));
    const auto in_its_file = [&](RowPlace copy) { return copy.file == row.place.file; };
    return std::ranges::any_of(copies, in_its_file) && std::ranges::all_of(copies, [&](RowPlace copy) {
             return !in_its_file(copy) || copy == row.place || comes_after(row.place, copy);
           });
  }

  bool may_undo(const CancelRow& cancel, const TradeRow& row) const {
    const KeptTrade& said = cancel.trade;
    const KeptTrade& trade = row.trade;
    const bool has_same_terms = terms_of_trade(trade) == terms_of_trade(said);
    if (tally_.is_dropped(row) || trade.date > said.date) return false;
    if (is_rebooked(row, cancel) && !(cancel.kind == CancelKind::reversal && has_same_terms)) return false;
    if (cancel.kind == CancelKind::correction) {
      if (row.listed == Listed::correction && has_same_terms) return false;
      const bool is_like = trade.instrument() == said.instrument() && trade.side == said.side;
      return trade.account() == said.account() ? trade.date == said.date || is_like
                                               : trade.date == said.date && is_like;
    }
    if (said.id().empty() || trade.id() != said.id()) {
      // A status with no id may be of a trade that is listed nowhere else, so it takes nothing on a likeness.
      const bool is_its_own = trade.date == said.date && trade.time == said.time;
      return has_same_terms && (cancel.kind == CancelKind::reversal || is_its_own);
    }
    // Ids may start again each day.
    return trade.account() == said.account() && (trade.date == said.date || has_same_terms || said.quantity.is_zero());
  }

  const TradeRow* target_of(const CancelRow& cancel) const {
    const KeptTrade& said = cancel.trade;
    const auto rank = [&](const TradeRow* row) {
      const KeptTrade& trade = row->trade;
      return std::tuple(trade.account() == said.account(), terms_of_trade(trade) == terms_of_trade(said),
                        !is_rebooked(*row, cancel), trade.date, trade.time == said.time);
    };
    const auto best_of = [&](const std::vector<const TradeRow*>& rows, bool without_id) {
      const TradeRow* best = nullptr;
      for (const TradeRow* row : rows) {
        if ((without_id && !row->trade.id().empty()) || !may_undo(cancel, *row)) continue;
        if (best == nullptr || rank(row) > rank(best)) best = row;
      }
      return best;
    };
    const TradeRow* by_id = said.id().empty() ? nullptr : best_of(by_id_.at(said.id()), false);
    if (by_id != nullptr || cancel.kind == CancelKind::correction) return by_id;
    return best_of(by_terms_.at(hash_of_terms(said)), !said.id().empty());
  }

  void undo(const CancelRow& cancel, const TradeRow& target) {
    const bool corrects = cancel.kind == CancelKind::correction;
    const std::string_view reason = corrects ? "that a later row corrects" : "that a later row cancels";
    const bool warns = cancel.kind == CancelKind::status;
    tally_.drop(target, reason, warns);
    std::set<std::uint32_t> files{target.place.file};
    for (const TradeRow* row : by_terms_.at(hash_of_terms(target.trade))) {
      if (tally_.is_dropped(*row) || !list_one_trade(row->trade, target.trade) || is_rebooked(*row, cancel)) continue;
      // One file may list a trade twice, but only an id shows it.
      const bool is_new_file = files.insert(row->place.file).second;
      if (is_new_file || (!row->trade.id().empty() && row->trade.id() == target.trade.id()))
        tally_.drop(*row, reason, warns);
    }
  }

  void warn_of(const std::vector<const CancelRow*>& unmatched) {
    // A statement may mark both the trade and its reversal as cancelled.
    std::map<std::tuple<std::string, Instrument, Quote>, Quantity> net;
    const auto net_of = [&](const KeptTrade& trade) -> Quantity& {
      return net[{trade.account(), trade.instrument(), trade.price}];
    };
    for (const CancelRow* cancel : unmatched)
      net_of(cancel->trade) += signed_by(cancel->trade.side, cancel->trade.quantity);
    for (const CancelRow* cancel : unmatched) {
      const KeptTrade& trade = cancel->trade;
      if (net_of(trade).is_zero()) continue;
      tally_.warn(cancel->place,
                  fmt::format("this cancels a trade of {} {} at {}, which is in no file of the book", trade.quantity,
                              trade.instrument(), trade.price),
                  "add the file that has it; if opening.csv carries it in, take it out there");
    }
  }

  std::vector<CancelRow>& cancels_;
  RowTally tally_;
  tsl::robin_map<std::string_view, std::vector<const TradeRow*>> by_id_;
  tsl::robin_map<std::uint64_t, std::vector<const TradeRow*>> by_terms_;
  std::map<Saying, std::vector<RowPlace>> copies_;
  std::map<std::uint32_t, std::pair<const TradeRow*, const TradeRow*>> ends_of_files_;
};

}  // namespace

void undo_cancelled_trades(Book& book) {
  if (!book.activity.cancels.empty()) Canceller(book).run();
}

}  // namespace sheaf
