#include "import/book/repeats.hpp"

#include <tsl/robin_set.h>

#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <utility>

#include "base/account_likeness.hpp"
#include "base/encoding.hpp"
#include "base/short_text.hpp"
#include "import/book/book_source.hpp"

namespace sheaf {
namespace {

/// How many rows of each file were repeats.
using RepeatCounts = std::vector<std::int64_t>;

std::string differences(const KeptTrade& a, const KeptTrade& b) {
  std::vector<std::string> parts;
  const auto compare = [&](std::string_view field, const auto& here, const auto& there) {
    if (here != there) parts.push_back(fmt::format("{} {} here and {} there", field, here, there));
  };
  compare("series", a.instrument(), b.instrument());
  compare("quantity", a.quantity, b.quantity);
  compare("price", a.price, b.price);
  compare("fee", a.fee, b.fee);
  if (a.time && b.time && !may_be_one_moment(*a.time, *b.time)) compare("time", *a.time, *b.time);
  if (a.venue && b.venue) compare("venue", *a.venue, *b.venue);
  return fmt::to_string(fmt::join(parts, ", "));
}

/// Keeps what only the second copy says, so that the order of the files does not matter.
void merge_into(KeptTrade& kept, const KeptTrade& copy) {
  if (!kept.time) kept.time = copy.time;
  if (!kept.time_on) kept.time_on = copy.time_on;
  if (!kept.venue) kept.venue = copy.venue;
}

struct HashOfIdentity {
  std::size_t operator()(const TradeRow* row) const {
    const KeptTrade& trade = row->trade;
    return ShortTextHash()(trade.id(), trade.date.days_since_1970() * 2 + static_cast<int>(trade.side)) ^
           ShortTextHash()(trade.account());
  }
};

struct SameIdentity {
  bool operator()(const TradeRow* a, const TradeRow* b) const {
    return a->trade.id() == b->trade.id() && a->trade.account() == b->trade.account() &&
           a->trade.side == b->trade.side && a->trade.date == b->trade.date;
  }
};

/// As in most books, whether the newest day is first or last.
bool keeps_each_day_together(const Book& book) {
  std::set<Date> begun;
  std::optional<Date> day;
  return std::ranges::all_of(book.trades, [&](const TradeRow& row) {
    return day == row.trade.date || begun.insert(*(day = row.trade.date)).second;
  });
}

void drop_repeated_trades(Book& book, RepeatCounts& repeats) {
  tsl::robin_set<TradeRow*, HashOfIdentity, SameIdentity, HugePageAllocator<TradeRow*>, true> seen;
  // A repeat is of the same day, and one day's ids stay in the processor's cache.
  const bool by_day = keeps_each_day_together(book);
  std::optional<Date> day;
  auto kept = book.trades.begin();
  for (TradeRow& row : book.trades) {
    if (&row != &*kept) *kept = row;
    if (!kept->trade.id().empty()) {
      if (by_day && std::exchange(day, kept->trade.date) != kept->trade.date) seen = decltype(seen)(3 * seen.size());
      if (!by_day && seen.empty()) seen.rehash(book.trades.size() * 3 / 2);
      if (const auto [first, is_new] = seen.insert(&*kept); !is_new) {
        const std::string difference = differences(kept->trade, (*first)->trade);
        merge_into((*first)->trade, kept->trade);
        ++repeats[kept->place.file];
        if (difference.empty()) continue;
        book.errors.push_back({book.origin(kept->place),
                               {.reason = fmt::format("trade {} is also at {}, and the two differ: {}",
                                                      kept->trade.id(), book.origin((*first)->place), difference),
                                .mend = "remove the wrong one, or give each its own id",
                                .field = "id"}});
        continue;
      }
    }
    ++kept;
  }
  book.trades.erase(kept, book.trades.end());
}

/// Two that differ are both kept, for the exchange to refuse.
void drop_repeated_settlements(Book& book, RepeatCounts& repeats) {
  std::map<std::tuple<Date, Instrument, Quote>, BookRow*> seen;
  std::vector<bool> repeated(book.rows.size());
  for (std::size_t i = 0; i < book.rows.size(); ++i) {
    BookRow& row = book.rows[i];
    if (const auto* future = std::get_if<Settlement>(&row.command)) {
      repeated[i] = !seen.try_emplace({future->date, Instrument::of(future->contract), future->price}, &row).second;
    } else if (const auto* option = std::get_if<OptionSettlement>(&row.command)) {
      const auto [first, is_new] = seen.try_emplace({option->date, option->series, option->price}, &row);
      auto& delta = std::get<OptionSettlement>(first->second->command).delta_millionths;
      if (!delta) delta = option->delta_millionths;
      repeated[i] = !is_new && (!option->delta_millionths || delta == option->delta_millionths);
    }
    // One row gives two commands where its price serves two products.
    const bool same_row =
        i > 0 && book.rows[i - 1].place.line == row.place.line && book.rows[i - 1].place.file == row.place.file;
    if (repeated[i] && !same_row) ++repeats[row.place.file];
  }
  std::erase_if(book.rows, [&](const BookRow& row) { return repeated[&row - book.rows.data()]; });
}

/// Warns of a name that differs from an earlier one only as a slip would make it.
class LikeNames {
 public:
  LikeNames(Book& book, const char* field) : book_(book), field_(field) {}

  /// The name must outlive this.
  void meet(const std::string& name, RowPlace place) {
    if (!names_.insert(name).second || name.empty()) return;
    const auto [first, is_new] = first_like_.try_emplace(account_likeness(name), name, place);
    if (is_new) return;
    const auto& [other, other_place] = first->second;
    book_.warnings.push_back({book_.origin(place),
                              {.reason = fmt::format(R"("{}" is taken as another {} than "{}" at {})", name, field_,
                                                     other, book_.origin(other_place)),
                               .mend = "if they are one, spell them alike",
                               .field = field_}});
  }

 private:
  Book& book_;
  const char* field_;
  tsl::robin_set<std::string_view, ShortTextHash, SameShortText> names_;
  std::map<std::string, std::pair<std::string_view, RowPlace>> first_like_;
};

}  // namespace

bool may_be_one_moment(TimeOfDay a, TimeOfDay b) {
  constexpr int kSecond = 1000;
  constexpr int kMinute = 60 * kSecond;
  constexpr int kHalfHour = 30 * kMinute;
  const int unit = a.milliseconds % kMinute == 0 || b.milliseconds % kMinute == 0 ? kMinute : kSecond;
  return a.milliseconds % kHalfHour / unit == b.milliseconds % kHalfHour / unit;
}

void warn_of_like_names(Book& book) {
  LikeNames accounts(book, "account");
  LikeNames persons(book, "person");
  for (const TradeRow& row : book.trades) accounts.meet(row.trade.account(), row.place);
  for (const BookRow& row : book.rows) {
    if (const auto* stake = std::get_if<Ownership>(&row.command)) persons.meet(stake->person, row.place);
    std::visit(
        [&](const auto& command) {
          if constexpr (requires { accounts.meet(command.account, row.place); })
            accounts.meet(command.account, row.place);
        },
        row.command);
  }
}

void drop_repeats(Book& book) {
  RepeatCounts repeats(book.files.size());
  drop_repeated_trades(book, repeats);
  drop_repeated_settlements(book, repeats);
  for (std::size_t i = 0; i < repeats.size(); ++i) {
    if (repeats[i] == 0) continue;
    book.files[i].rows_used -= repeats[i];
    book.files[i].rows_passed_over += repeats[i];
    add_note(book.files[i], counted(repeats[i], "row") + " given before");
  }
}

}  // namespace sheaf
