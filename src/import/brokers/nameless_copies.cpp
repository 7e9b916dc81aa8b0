// A download that does not hold its account's name, beside another of the same trades that does.
#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "import/book/book_source.hpp"
#include "import/book/repeats.hpp"
#include "import/book/trade_rows.hpp"
#include "import/brokers/settle.hpp"

namespace sheaf {
namespace {

auto terms_in_any_account(const TradeRow* row) {
  return std::tie(row->trade.date, row->trade.instrument(), row->trade.side, row->trade.quantity, row->trade.price);
}

/// What one file has in common with the files of another account.
struct SharedTrades {
  std::set<const TradeRow*> rows;  ///< its own
  std::set<std::uint32_t> files;   ///< the other account's
  RowPlace here, there;            ///< the first pair
  bool is_sure = true;             ///< each pair has one id or one time
};

class NamelessCopies {
 public:
  explicit NamelessCopies(Book& book) : book_(book) {
    for (TradeRow& row : book.trades) {
      auto& [first, last] = days_.try_emplace(row.place.file, row.trade.date, row.trade.date).first->second;
      first = std::min(first, row.trade.date);
      last = std::max(last, row.trade.date);
      by_terms_.push_back(&row);
      if (account_from(row.place) != AccountFrom::contents) unsure_[row.place.file].push_back(&row);
    }
    std::ranges::stable_sort(by_terms_, {}, terms_in_any_account);
  }

  void run() && {
    // A file that has found its account may show that of the next, which overlaps only it.
    while (std::erase_if(unsure_, [&](const auto& file) { return adopt_if_sure(file.first, file.second); }) > 0) {
    }
    for (const auto& [file, rows] : unsure_) {
      for (const auto& [account, shared] : shared_by(rows)) doubt(rows, account, shared);
    }
  }

 private:
  using Rows = std::vector<TradeRow*>;

  AccountFrom account_from(RowPlace place) const { return book_.activity.habits_of(place).account_from; }

  std::map<std::string, SharedTrades> shared_by(const Rows& rows) const {
    std::map<std::string, SharedTrades> by_account;
    for (const TradeRow* row : rows) {
      const std::string& source = book_.activity.habits_of(row->place).source;
      for (const TradeRow* other :
           std::ranges::equal_range(by_terms_, terms_in_any_account(row), {}, terms_in_any_account)) {
        const KeptTrade &one = row->trade, &two = other->trade;
        if (one.account() == two.account() || row->place.file == other->place.file) continue;
        const bool have_ids =
            !one.id().empty() && !two.id().empty() && source == book_.activity.habits_of(other->place).source;
        if (have_ids ? one.id() != two.id() : one.time && two.time && !may_be_one_moment(*one.time, *two.time))
          continue;
        SharedTrades& shared = by_account[two.account()];
        if (shared.rows.empty()) std::tie(shared.here, shared.there) = std::pair(row->place, other->place);
        shared.rows.insert(row);
        shared.files.insert(other->place.file);
        shared.is_sure &= have_ids || (one.time && one.time == two.time);
      }
    }
    return by_account;
  }

  /// A download may begin or end within a day, so only the days between are sure to be whole.
  bool agrees_with(const Rows& rows, const SharedTrades& shared) const {
    return shared.is_sure && std::ranges::none_of(rows, [&](const TradeRow* row) {
             return !shared.rows.contains(row) && std::ranges::any_of(shared.files, [&](std::uint32_t file) {
               return days_.at(file).first < row->trade.date && row->trade.date < days_.at(file).second;
             });
           });
  }

  bool adopt_if_sure(std::uint32_t file, const Rows& rows) {
    if (account_from({file}) != AccountFrom::nothing) return false;
    const auto by_account = shared_by(rows);
    if (by_account.size() != 1 || !agrees_with(rows, by_account.begin()->second)) return false;
    const auto& [account, shared] = *by_account.begin();
    Activity& activity = book_.activity;
    const auto move = [&, name = account](KeptTrade& trade) {
      Trade moved = trade.whole();
      moved.account = name;
      trade = book_.names.keep(moved);
    };
    for (TradeRow* row : rows) move(row->trade);
    for (CancelRow& row : activity.cancels) {
      if (row.place.file == file) move(row.trade);
    }
    const auto rename = [&, name = account](auto& list) {
      for (auto& row : list) {
        if (row.place.file == file) row.account = name;
      }
    };
    rename(activity.outcomes);
    rename(activity.cash);
    rename(activity.positions);
    activity.habits[file].account_from = AccountFrom::contents;
    say_account_was_found(book_, file, account,
                          fmt::format("it has the same {} as {}", counted(std::ssize(shared.rows), "trade"),
                                      book_.files[shared.there.file].name));
    return true;
  }

  void doubt(const Rows& rows, const std::string& account, const SharedTrades& shared) {
    if (account_from(shared.here) == AccountFrom::nothing)
      return ask_for_account(book_, shared.here, "trade", account, shared.there);
    // One order is often shared out among accounts, so what a file's name says stands.
    if (account_from(shared.there) == AccountFrom::nothing || !agrees_with(rows, shared) ||
        !warned_.insert(std::minmax(shared.here.file, shared.there.file)).second)
      return;
    book_.warnings.push_back(
        {book_.origin(shared.here),
         {.reason = fmt::format("by its name this file is {}'s, but it has the same {} as {}, which is {}'s; both "
                                "are booked",
                                rows.front()->trade.account(), counted(std::ssize(shared.rows), "trade"),
                                book_.files[shared.there.file].name, account),
          .mend = fmt::format("if they are one account, put values.account = \"{}\" in {} under [files.\"{}\"]",
                              account, kMappingFile, book_.files[shared.here.file].name),
          .field = "account"}});
  }

  Book& book_;
  Rows by_terms_;
  std::map<std::uint32_t, Rows> unsure_;
  std::map<std::uint32_t, std::pair<Date, Date>> days_;
  std::set<std::pair<std::uint32_t, std::uint32_t>> warned_;
};

/// Two downloads may have no trade in common, and yet a deposit.
void doubt_shared_cash(Book& book) {
  const Activity& activity = book.activity;
  std::map<std::pair<Date, Money>, const CashRow*> named;
  for (const CashRow& row : activity.cash) {
    if (row.account != kDefaultAccount) named.try_emplace({row.date, row.amount}, &row);
  }
  for (const CashRow& row : activity.cash) {
    const auto other = named.find({row.date, row.amount});
    if (other != named.end() && activity.habits_of(row.place).account_from == AccountFrom::nothing)
      ask_for_account(book, row.place, "payment", other->second->account, other->second->place);
  }
}

}  // namespace

void find_accounts_of_copies(Book& book) {
  const auto& habits = book.activity.habits;
  const auto is_sure = [](const auto& file) { return file.second.account_from == AccountFrom::contents; };
  if (habits.size() < 2 || std::ranges::all_of(habits, is_sure)) return;
  const auto differ = [](const TradeRow& a, const TradeRow& b) { return a.trade.account() != b.trade.account(); };
  if (std::ranges::adjacent_find(book.trades, differ) != book.trades.end()) NamelessCopies(book).run();
  doubt_shared_cash(book);
}

}  // namespace sheaf
