#include "import/brokers/source_rows.hpp"

#include <algorithm>
#include <cstdlib>

#include "base/encoding.hpp"
#include "import/book/trade_rows.hpp"
#include "import/brokers/local_clock.hpp"
#include "rulebook/average_price.hpp"
#include "rulebook/contract_size.hpp"

namespace sheaf {
namespace {

/// `MNQ` for `MNQZ6` and `MNQ 12-26`, so that the months of one market are counted together.
std::string market_of(std::string_view symbol) {
  std::string_view root = symbol.substr(0, symbol.find(' '));
  const std::size_t letter = root.find_last_not_of("0123456789");
  if (letter != std::string_view::npos && letter > 0 && letter + 1 < root.size()) root = root.substr(0, letter);
  return upper(shortened(root));
}

/// `ZCH5-ZCK5`, where the first leg is a grain.
bool is_futures_spread(const Symbols& symbols, std::string_view symbol, Date date) {
  const std::size_t dash = symbol.find('-');
  if (dash == std::string_view::npos || dash + 1 == symbol.size() || !is_letter(symbol[dash + 1])) return false;
  const auto leg = symbols.read(symbol.substr(0, dash), date);
  return leg && leg->meaning.future != nullptr;
}

/// An average's last decimal may cost a little on each lot.
bool agrees_with(Money stated, Quote price, Quantity lots, const ContractSize& size) {
  if (price.cabinet || std::abs(price.millionths) > kMaxPrice.units() || lots.abs() > kMaxQuantity) return true;
  const Money worth = worth_at_average(price, lots, size.tick, size.point_value());
  return (worth.abs() - stated.abs()).abs().units() <= 1 + lots.abs().units() * size.point_value().units() / 10'000;
}

}  // namespace

std::vector<Field> source_fields() {
  std::vector<Field> fields;
  for (const char* name :
       {"entry", "date", "time", "reported", "account", "side", "quantity", "price", "value", "average", "fee",
        "commission", "fee_each", "amount", "id", "undoes", "copy", "unmarked", "maybe_order"})
    fields.push_back(optional_field(name));
  return with_series(std::move(fields), false);
}

SourceRows::SourceRows(BookTable& table, const FileSource& source)
    : table_(table),
      source_(source),
      zone_(has_local_clock_ ? zone_by_trading_hours(table) : std::nullopt),
      days_early_(has_local_clock_ && dates_run_a_day_early(table) ? 1 : 0) {
  if (source.units) table.allow_both_units();
  if (days_early_ != 0) add_note(table.source().file(), "its trade dates are a day early, and are moved on");
}

Time SourceRows::time_of(const Row& row, std::optional<Date> day) const {
  if (!zone_ || row.is_clock_alone(time_)) return row.time(time_, day);
  const WrittenDate written = row.date_and_clock(time_);
  return written.clock ? written.clock->on(written.date, *zone_) : row.time(time_, day);
}

void SourceRows::read_when(const Row& row, Trade& trade) const {
  const std::string_view stamp = row.cell(time_);
  const bool has_date = !row.cell(date_).empty();
  const bool has_clock = stamp.size() > 10 || (!stamp.empty() && (row.is_clock_alone(time_) || read_unix_time(stamp)));
  if (!has_date && !has_clock) {
    trade.date = row.date(!stamp.empty() ? time_ : row.has(reported_) ? reported_ : date_);
    return;
  }
  if (has_date) trade.date = row.date(date_) + days_early_;
  if (!has_clock) return;
  const Time time = time_of(row, has_date ? std::optional(trade.date) : std::nullopt);
  trade.time = time.time_of_day();
  if (!row.is_clock_alone(time_)) trade.time_on = time.date();
  if (!has_date) trade.date = trade_date_of(table_.rules().calendar(), time);
}

Date SourceRows::calendar_day(const Row& row) const {
  if (row.has(date_)) return row.date(date_) + days_early_;
  if (!row.has(time_)) return row.date(row.has(reported_) ? reported_ : date_);
  return row.date_and_clock(time_).clock ? time_of(row, {}).date() : row.date(time_);
}

std::string_view SourceRows::account(const Row& row) {
  if (!row.cell(account_).empty()) return row.text(account_);
  if (default_account_.empty()) default_account_ = account_for_file(table_.source());
  return default_account_;
}

/// A spread's strike of 1 is a dollar from a source that writes dollars, though its size does not show it.
bool SourceRows::has_strike_in_whole_dollars(const Row& row, Date date, const Instrument& named) {
  const Answers& answers = table_.source().answers();
  if (named.strike.is_zero() || named.strike.abs() >= Strike(5 * kMillion) || source_.units != Denomination::dollars ||
      answers.units || answers.strike_units || contract_size(table_.rules(), named, date).unit != Unit{})
    return false;
  const WrittenPrice written = table_.series(row, date).strike;
  return written.form == WrittenPrice::Form::bare && std::abs(written.millionths) == named.strike.abs().units();
}

std::optional<Instrument> SourceRows::instrument(const Row& row, Date date, bool is_trade) {
  const std::string_view product = row.cell(product_);
  if (unknown_products_.empty() || !unknown_products_.contains(product)) {
    try {
      if (is_trade || table_.series(row, date).kind != NamedSeries::Kind::foreign) {
        auto named = table_.cleared_instrument(row, date, Uncleared::taken_with_warning);
        if (named && has_strike_in_whole_dollars(row, date, *named)) named->strike = named->strike * 100;
        return named;
      }
    } catch (const BadRow& bad) {
      // A broker's own symbol is no slip of the hand, so one that Sheaf does not know is another market's.
      if (product.empty() || !bad.refusal.reason.contains(kUnknownProduct)) throw;
      unknown_products_.emplace(product);
    }
  }
  if (is_trade && is_futures_spread(table_.source().symbols(), product, date)) {
    table_.source().pass_over_with_warning(
        row.line(), "of futures spreads, which give no price for each leg (add the legs to trades.csv)");
  } else if (is_trade) {
    table_.source().pass_over_with_warning(row.line(),
                                           fmt::format("in {}, which Sheaf does not clear", market_of(product)));
  } else {
    table_.source().pass_over("of other products");
  }
  return std::nullopt;
}

void SourceRows::read_side_and_quantity(const Row& row, Trade& trade) const {
  const Quantity lots = row.quantity(quantity_);
  trade.side = !row.cell(side_).empty() ? table_.side(row, side_) : lots.is_negative() ? Side::sell : Side::buy;
  if (trade.side == Side::buy && lots.is_negative())
    row.reject(quantity_, "is negative for a purchase", "check the row");
  trade.quantity = lots.abs();
}

Quote SourceRows::premium(const Row& row, const Trade& trade, Money value) {
  const WrittenPrice written = row.written_price(price_);
  const ContractSize size = contract_size(table_.rules(), trade.instrument, trade.date);
  if (written.form != WrittenPrice::Form::bare || table_.source().answers().units || !source_.units)
    return table_.price(row, trade.instrument);
  const auto in = [&](Denomination unit) {
    return Quote{written.millionths * (unit == Denomination::dollars && size.unit.quoted_in != unit ? 100 : 1)};
  };
  // The row's own value tells best. Next, a premium is written as its strike is, unless that is a spread's or
  // stands only in the symbol.
  Denomination unit = *source_.units;
  const Denomination other = unit == Denomination::cents ? Denomination::dollars : Denomination::cents;
  const std::int64_t strike = trade.instrument.strike.units();
  if (!value.is_zero()) {
    if (!agrees_with(value, in(unit), trade.quantity, size) && agrees_with(value, in(other), trade.quantity, size))
      unit = other;
  } else if (strike != 0 && !row.cell(strike_).empty()) {
    const std::int64_t as_written = std::abs(table_.series(row, trade.date).strike.millionths);
    if (as_written == std::abs(strike)) unit = size.unit.quoted_in;
    if (as_written * 100 == std::abs(strike)) unit = Denomination::dollars;
  }
  if (size.unit.quoted_in == Denomination::cents) premium_unit_ = unit;
  // A cabinet is whole dollars a contract, which a broker writes as a price below the tick.
  const Quote quote = in(unit);
  if (quote.millionths <= 0 || quote.millionths >= size.tick.units()) return quote;
  const Money each = worth(Price(quote.millionths), Quantity(1), size.point_value());
  return each.units() % 100 == 0 && each.is_positive() ? Quote::cabinet_of(each) : quote;
}

void SourceRows::read_price(const Row& row, Trade& trade) {
  constexpr std::int64_t kMostListed = 20;
  const Money value = row.cell(value_).empty() ? Money() : dollars(row, value_);
  trade.price = trade.instrument.is_option() ? premium(row, trade, value) : table_.price(row, trade.instrument);
  if (!row.cell(average_).empty()) allow_average(table_.rules(), trade);
  if (value.is_zero()) return;
  const ContractSize size = contract_size(table_.rules(), trade.instrument, trade.date);
  if (agrees_with(value, trade.price, trade.quantity, size)) {
    if (trade.priced == Priced::at_average && trade.quantity.is_positive()) {
      const __int128_t per_point = static_cast<__int128_t>(size.point_value().units()) * trade.quantity.units();
      trade.price.millionths = static_cast<std::int64_t>(
          (value.abs().units() * static_cast<__int128_t>(kMillion) + per_point / 2) / per_point);
    }
  } else if (++wrong_values_ <= kMostListed) {
    table_.source().book().warnings.push_back(
        {row.origin(),
         {.reason =
              fmt::format("{} {} at {} {} is worth {}, and the row says {}", trade.quantity, trade.instrument,
                          trade.price, size.unit.words(),
                          in_dollars(worth_at_average(trade.price, trade.quantity, size.tick, size.point_value())),
                          in_dollars(value.abs())),
          .mend = "it is booked at that price; check the contract and the unit",
          .field = "price"}});
  }
}

Money SourceRows::dollars(const Row& row, Column column, std::int64_t times) {
  constexpr std::int64_t kCent = kMillion / 100;
  const std::string_view text = row.cell(column);
  if (times == 1 && text.size() > 3 && text.size() < 12 && text[text.size() - 3] == '.') return row.money(column);
  // Interactive Brokers writes fractions of a cent.
  const std::size_t mark = text.find_last_of(".,");
  const std::size_t decimals = mark == std::string_view::npos ? 0 : text.size() - mark - 1;
  const bool has_fraction = decimals >= 3 && all_digits(text.substr(mark + 1)) && (decimals > 3 || text[mark] == '.');
  const __int128_t exact =
      (has_fraction ? row.millionths(column) : static_cast<__int128_t>(row.money(column).units()) * kCent) * times;
  const __int128_t cents = (exact + (exact < 0 ? -kCent : kCent) / 2) / kCent;
  if (cents > kMaxMoney.units() || -cents > kMaxMoney.units()) row.reject(column, "is too large", "write dollars");
  return Money(static_cast<std::int64_t>(cents));
}

Money SourceRows::fee(const Row& row, Quantity lots) const {
  Money sum;
  for (const Column* column : {&fee_, &commission_, &fee_each_}) {
    if (row.cell(*column).empty() || !row.has(*column)) continue;
    sum += dollars(row, *column, column == &fee_each_ ? std::min(lots, kMaxQuantity).units() : 1);
  }
  return source_.charges_are_negative ? -sum : sum;
}

void SourceRows::finish() {
  std::string& units = table_.source().file().units;
  if (!premium_unit_ || units.starts_with(to_string(*premium_unit_))) return;
  units = units.empty() ? fmt::to_string(*premium_unit_) : fmt::format("{}; premiums in {}", units, *premium_unit_);
}

}  // namespace sheaf
