#include "import/brokers/settle.hpp"

#include <map>
#include <tuple>

#include "import/book/earlier_meanings.hpp"
#include "import/book/repeats.hpp"
#include "import/brokers/tally.hpp"
#include "rulebook/expiry_dates.hpp"

namespace sheaf {
namespace {

bool is_past_last_day(const Rulebook& rules, const Instrument& instrument, Date date) {
  if (instrument.is_option()) {
    const auto terms = month_terms(rules, instrument.product_month());
    return terms && terms->last_trading_day <= date;
  }
  const Future* future = rules.future(instrument.product);
  return future != nullptr && last_trading_day(*future, instrument.month.leg1, rules.calendar()) <= date;
}

std::string position_words(Quantity quantity) {
  return quantity.is_zero() ? "flat" : fmt::format("{} {}", quantity.is_positive() ? "long" : "short", quantity.abs());
}

/// One account at the end of one day, as one file has it and as the book does.
struct PositionCheck {
  Date date;
  RowPlace place;
  std::map<Instrument, Quantity> stated, booked;
};

}  // namespace

void settle_activity(Book& book, const Rulebook& rules) {
  find_accounts_of_copies(book);
  undo_cancelled_trades(book);
  merge_lasting_ids(book);
  drop_repeats(book);
  drop_overlaps(book);
  book_cash_rows(book);
  check_stated_positions(book, rules, book_outcomes(book, rules));
  doubt_earlier_meanings(book, rules);
  book.activity = {};
}

void check_stated_positions(Book& book, const Rulebook& rules, const std::vector<DeliveredLots>& changes) {
  if (book.activity.positions.empty() || !book.errors.empty()) return;
  // A year of daily statements would repeat one difference each day, so only an account's last is checked.
  std::map<std::string, PositionCheck, std::less<>> checks;
  for (const PositionRow& row : book.activity.positions) {
    PositionCheck& check = checks.try_emplace(row.account, row.date, row.place).first->second;
    if (row.date > check.date) check = {row.date, row.place};
    if (row.date == check.date && row.place.file == check.place.file) check.stated[row.instrument] += row.quantity;
  }
  const auto add = [&](Date date, const std::string& account, const Instrument& instrument, Quantity quantity) {
    const auto check = checks.find(account);
    if (check != checks.end() && date <= check->second.date && quantity.abs() <= kMaxQuantity)
      check->second.booked[instrument] += quantity;
  };
  for (const TradeRow& row : book.trades)
    add(row.trade.date, row.trade.account(), row.trade.instrument(), signed_by(row.trade.side, row.trade.quantity));
  for (const DeliveredLots& lots : changes) add(lots.date, lots.account, lots.instrument, lots.quantity);
  for (const BookRow& row : book.rows) {
    if (const auto* carried = std::get_if<CarryIn>(&row.command))
      add(carried->date, carried->account, carried->instrument, carried->quantity);
  }
  for (auto& [account, check] : checks) {
    for (const auto& [instrument, quantity] : check.stated) check.booked.try_emplace(instrument);
    for (const auto& [instrument, booked] : check.booked) {
      const Quantity stated = check.stated[instrument];
      if (stated == booked || is_past_last_day(rules, instrument, check.date)) continue;
      book.warnings.push_back(
          {book.origin(check.place),
           {.reason = fmt::format("by its open positions {} was {} {} on {}, and the book makes it {}", account,
                                  position_words(stated), instrument, check.date, position_words(booked)),
            .mend = "add the files of earlier days, or carry the position in with opening.csv",
            .field = "quantity"}});
    }
  }
}

}  // namespace sheaf
