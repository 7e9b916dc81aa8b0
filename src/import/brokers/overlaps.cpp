// Overlapping downloads whose rows share no ids. Equal rows of one file are always separate trades.
#include <algorithm>
#include <map>
#include <set>
#include <span>
#include <tuple>
#include <utility>

#include "import/book/repeats.hpp"
#include "import/brokers/settle.hpp"
#include "import/brokers/tally.hpp"

namespace sheaf {
namespace {

using TradeRows = std::vector<TradeRow*>;

/// Rows that could be one trade have the same key.
auto overlap_key(const TradeRow* row) {
  return std::tie(row->trade.date, row->trade.account(), row->trade.instrument(), row->trade.side);
}

auto overlap_terms(const TradeRow* row) {
  return std::tuple_cat(overlap_key(row), std::tie(row->trade.quantity, row->trade.price));
}

bool is_summed(const TradeRow* row) { return row->listed == Listed::average || row->listed == Listed::order; }

struct FillSum {
  __int128_t lots = 0;
  __int128_t cost = 0;

  void add(const TradeRow* row, int sign = 1) {
    lots += sign * static_cast<__int128_t>(row->trade.quantity.units());
    cost += sign * static_cast<__int128_t>(row->trade.quantity.units()) * row->trade.price.millionths;
  }
  /// But for the rounding of an average to two decimals.
  bool is_nothing() const { return lots == 0 && cost <= slack && -cost <= slack; }
  __int128_t slack = 0;
};

FillSum less_than_nothing_by(std::span<TradeRow* const> rows) {
  FillSum sum;
  for (const TradeRow* row : rows) sum.add(row, -1);
  sum.slack = -sum.lots * (kMillion / 200);
  return sum;
}

struct FileDays {
  Date first = Date::latest();
  Date last = Date::earliest();
  bool lacks_ids = false;
};

class OverlapFinder {
 public:
  explicit OverlapFinder(Book& book) : book_(book), days_(book.files.size()), tally_(book) {}

  void run() && {
    TradeRows rows = rows_on_shared_days();
    // Of two copies the one that says more is kept.
    std::ranges::stable_sort(rows, {}, [](const TradeRow* row) {
      return std::tuple_cat(overlap_key(row), std::tuple(is_summed(row), row->trade.id().empty(), row->place.file));
    });
    for (auto from = rows.begin(); from != rows.end();) {
      const auto to = std::find_if(from, rows.end(), [&](auto row) { return overlap_key(row) != overlap_key(*from); });
      merge_files({from, to});
      from = to;
    }
    std::map<std::uint32_t, TradeRows> by_file;
    if (!timeless_pairs_.empty()) std::ranges::sort(rows);
    for (std::size_t i = 0; i < rows.size() && !timeless_pairs_.empty(); ++i)
      by_file[rows[i]->place.file].push_back(rows[i]);
    for (const auto& [one, other] : timeless_pairs_) compare_timeless(by_file[one], by_file[other]);
    std::move(tally_).finish();
  }

 private:
  const std::string& source_of(const TradeRow* row) const { return book_.activity.habits_of(row->place).source; }

  TradeRows rows_on_shared_days() {
    if (book_.activity.habits.size() < 2) return {};
    for (const TradeRow& row : book_.trades) {
      FileDays& days = days_[row.place.file];
      days = {std::min(days.first, row.trade.date), std::max(days.last, row.trade.date),
              days.lacks_ids || row.trade.id().empty()};
    }
    std::set<std::string_view> sources;
    for (const auto& [file, habits] : book_.activity.habits) sources.insert(habits.source);
    if (sources.size() < 2 && std::ranges::none_of(days_, &FileDays::lacks_ids)) return {};
    std::map<Date, int> files_open{{Date::earliest(), 0}};
    for (const FileDays& days : days_) {
      if (days.first > days.last) continue;
      ++files_open[days.first];
      --files_open[days.last + 1];
    }
    for (int open = 0; auto& [date, change] : files_open) change = open += change;
    TradeRows rows;
    for (TradeRow& row : book_.trades) {
      if (std::prev(files_open.upper_bound(row.trade.date))->second > 1) rows.push_back(&row);
    }
    return rows;
  }

  /// Ids of one kind that differ are of different trades.
  bool are_told_apart(const TradeRow* a, const TradeRow* b) const {
    if (a->trade.id().empty() || b->trade.id().empty() || is_summed(a) != is_summed(b))
      return a->place.file == b->place.file;
    return source_of(a) == source_of(b) || source_of(a).empty() || source_of(b).empty();
  }

  bool are_one_moment(const TradeRow* a, const TradeRow* b) const {
    const TimeOfDay one = a->trade.time.value(), other = b->trade.time.value();
    constexpr int kMinute = 60'000;
    const bool may_differ_in_clock = source_of(a) != source_of(b) || book_.activity.habits_of(a->place).has_local_clock;
    return may_be_one_moment(one, other) &&
           (may_differ_in_clock || one.milliseconds / kMinute == other.milliseconds / kMinute);
  }

  void drop_copy(TradeRow* copy, TradeRow* kept, bool warn = false) {
    if (kept->trade.fee.is_zero()) kept->trade.fee = copy->trade.fee;
    if (copy->listed == Listed::delivery) kept->listed = Listed::delivery;
    tally_.drop(*copy,
                warn ? fmt::format("that {} also has, on days that both cover", book_.files[kept->place.file].name)
                     : std::string(kGivenBefore),
                warn);
  }

  /// The rows of one key, file by file.
  void merge_files(std::span<TradeRow*> rows) {
    TradeRows kept;
    while (!rows.empty()) {
      const auto end = std::ranges::find_if(rows, [&](auto row) { return row->place.file != rows[0]->place.file; });
      TradeRows fresh(rows.begin(), end);
      rows = {end, rows.end()};
      if (!kept.empty()) drop_those_kept(fresh, kept);
      kept.insert(kept.end(), fresh.begin(), fresh.end());
    }
  }

  void drop_those_kept(TradeRows& fresh, TradeRows unmatched) {
    const auto size_of = [](const TradeRow* row) { return std::pair(row->trade.quantity, row->trade.price); };
    std::ranges::stable_sort(unmatched, {}, size_of);
    std::set<const TradeRow*> matched;
    for (TradeRow*& row : fresh) {
      for (TradeRow* kept : std::ranges::equal_range(unmatched, size_of(row), {}, size_of)) {
        if (matched.contains(kept) || are_told_apart(row, kept)) continue;
        if (!row->trade.time || !kept->trade.time) {
          timeless_pairs_.emplace(kept->place.file, row->place.file);
        } else if (are_one_moment(row, kept)) {
          matched.insert(kept);
          drop_copy(std::exchange(row, nullptr), kept);
          break;
        }
      }
    }
    std::erase(fresh, nullptr);
    if (fresh.empty() || !is_summed(fresh.front())) return;
    std::erase_if(unmatched, [&](const TradeRow* kept) {
      return matched.contains(kept) || kept->place.file == fresh.front()->place.file ||
             (is_summed(kept) && source_of(kept) == source_of(fresh.front()));
    });
    if (!unmatched.empty()) drop_sums_of(fresh, unmatched);
  }

  /// One file has orders, and another their fills.
  void drop_sums_of(TradeRows& orders, TradeRows& fills) {
    constexpr std::string_view kReason = "whose fills another file lists";
    const auto first_run_making = [&](std::span<TradeRow* const> wanted) {
      FillSum sum = less_than_nothing_by(wanted);
      for (auto from = fills.begin(), to = from; to != fills.end();) {
        sum.add(*to++);
        while (sum.lots > 0 && from != to) sum.add(*from++, -1);
        if (sum.is_nothing()) return std::pair(from, to);
      }
      return std::pair(fills.end(), fills.end());
    };
    const auto drop_if_filled = [&](std::span<TradeRow* const> wanted) {
      const auto [from, to] = first_run_making(wanted);
      if (from == to) return false;
      const bool lacks_fees = std::all_of(from, to, [](const TradeRow* fill) { return fill->trade.fee.is_zero(); });
      for (const TradeRow* order : wanted) {
        if (lacks_fees) (*from)->trade.fee += order->trade.fee;
        tally_.drop(*order, kReason);
      }
      fills.erase(from, to);
      return true;
    };
    std::ranges::stable_sort(fills, {},
                             [](const TradeRow* row) { return std::pair(row->trade.time_on, row->trade.time); });
    if (drop_if_filled(orders)) return orders.clear();
    std::erase_if(orders, [&](TradeRow* order) { return drop_if_filled({&order, 1}); });
    if (orders.empty() || fills.empty()) return;
    const KeptTrade& trade = orders.front()->trade;
    tally_.warn(orders.front()->place,
                fmt::format("this order in {} on {} is not the sum of the fills at {}, so both are booked",
                            trade.instrument(), trade.date, book_.origin(fills.front()->place)),
                "if they are the same trades, keep only one of the two files");
  }

  /// With no id and no time, equal rows are one trade only where the files agree as two downloads would.
  void compare_timeless(TradeRows one, TradeRows other) {
    const FileDays a = days_[one.front()->place.file], b = days_[other.front()->place.file];
    const bool are_downloads =
        a.first != a.last || b.first != b.last || (!source_of(one[0]).empty() && !source_of(other[0]).empty());
    for (TradeRows* rows : {&one, &other}) {
      std::erase_if(*rows, [&](const TradeRow* row) {
        return row->trade.date < std::max(a.first, b.first) || row->trade.date > std::min(a.last, b.last);
      });
    }
    std::multimap<decltype(overlap_terms(nullptr)), TradeRow*> unmatched;
    for (TradeRow* row : one) unmatched.emplace(overlap_terms(row), row);
    std::vector<std::pair<TradeRow*, TradeRow*>> common;
    for (TradeRow* row : other) {
      const auto kept = unmatched.find(overlap_terms(row));
      if (kept == unmatched.end() || are_told_apart(row, kept->second)) continue;
      common.emplace_back(row, kept->second);
      unmatched.erase(kept);
    }
    const auto runs_into = [&](const TradeRows& ending, const TradeRows& beginning) {
      return std::ranges::equal(std::span(ending).last(common.size()), std::span(beginning).first(common.size()), {},
                                overlap_terms, overlap_terms);
    };
    const bool agree =
        common.size() == std::min(one.size(), other.size()) || runs_into(one, other) || runs_into(other, one);
    std::erase_if(common, [&](const auto& pair) {
      return tally_.is_dropped(*pair.first) || (pair.first->trade.time && pair.second->trade.time);
    });
    if (common.empty()) return;
    if (are_downloads && agree) {
      for (const auto& [copy, kept] : common) drop_copy(copy, kept, source_of(copy).empty());
      return;
    }
    tally_.warn(common.front().first->place,
                fmt::format("it has the same {} as {}; they have no ids and no times, so both are booked",
                            counted(std::ssize(common), "trade"), book_.files[one.front()->place.file].name),
                "remove one file if it is a copy");
  }

  Book& book_;
  std::vector<FileDays> days_;
  RowTally tally_;
  std::set<std::pair<std::uint32_t, std::uint32_t>> timeless_pairs_;
};

}  // namespace

void drop_overlaps(Book& book) { OverlapFinder(book).run(); }

}  // namespace sheaf
