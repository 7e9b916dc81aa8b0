#include "import/brokers/source_reader.hpp"

#include <algorithm>
#include <iterator>

#include "import/brokers/second_listing.hpp"
#include "import/brokers/source_rows.hpp"
#include "import/brokers/unlabelled_orders.hpp"

namespace sheaf {
namespace {

/// What a source's rules may say that a row is. docs/reference/sources.md explains each.
enum class SourceEntry : std::uint8_t {
  trade,
  order,
  delivery,
  correction,
  cancel,
  reversal,
  spread,
  leg,
  exercise,
  assignment,
  expiry,
  removal,
  deposit,
  charge,
  total,
};
constexpr auto names_of(SourceEntry) {
  return std::array{"trade",    "order",      "delivery", "correction", "cancel",  "reversal", "spread", "leg",
                    "exercise", "assignment", "expiry",   "removal",    "deposit", "charge",   "total"};
}

class ActivityReader {
 public:
  ActivityReader(BookTable& table, const FileSource& source) : table_(table), source_(source), rows_(table, source) {
    habits_.source = source.name;
    habits_.has_local_clock = rows_.has_local_clock();
    if (!source.file_names.empty() && !file_.answers().dialect.constants.contains("account"))
      habits_.account_from = AccountFrom::file_name;
    for (const SourceTable& each : source.tables) {
      has_totals_ |= std::ranges::count(each.rules, "total", &RowRule::entry) > 0;
      for (const SourceColumn& column : each.columns) lacks_fees_ |= source.fields[column.field] == "commission";
    }
  }

  void read(const Row& row) {
    if (row.cell(entry_).empty()) return file_.pass_over_with_warning(row.line(), "of a kind that Sheaf does not know");
    const SourceEntry entry = row.cell(entry_) == "trade" ? SourceEntry::trade : row.choice<SourceEntry>(entry_);
    if (lacks_fees_) lacks_fees_ = !rows_.gives_commission(row);
    if (has_totals_ && row.has(quantity_)) add_to_totals(row, entry == SourceEntry::total);
    if (entry == SourceEntry::total) return file_.pass_over("of totals");
    if (entry >= SourceEntry::deposit) return read_cash(row, entry);
    if (row.cell(unmarked_).empty() && row.cell(copy_).empty()) habits_.marks_deliveries = source_.marks_deliveries;
    if (entry >= SourceEntry::exercise) return read_outcome(row, entry);
    read_trade(row, entry);
  }

  void finish() {
    if (lacks_fees_ && file_.book().trades.size() > first_trade_) {
      file_.book().warnings.push_back({{file_.file().name},
                                       {.reason = "the file gives no commissions, so its trades are booked without any",
                                        .mend = "export it again with the column of commissions",
                                        .field = "fee"}});
    }
    drop_unlabelled_orders(file_, first_trade_, may_be_orders_);
    std::move(second_listing_).book_into(file_, first_trade_);
    rows_.finish();
    for (const auto& [name, sums] : totals_) {
      // Each fee was rounded to the cent, and so was their total.
      const bool fees_agree = (sums.fees[0] - sums.fees[1]).abs().units() <= (sums.rows + 1) / 2;
      if (sums.line == 0 || (sums.lots[0] == sums.lots[1] && fees_agree)) continue;
      file_.book().warnings.push_back(
          {file_.book().origin(file_.place(sums.line)),
           {.reason =
                fmt::format("the file's total for {} is {} with fees of {}, and its rows come to {} with fees of {}",
                            name, sums.lots[1], in_dollars(sums.fees[1]), sums.lots[0], in_dollars(sums.fees[0])),
            .mend = "a row may be missing or changed; download the file again"}});
    }
  }

 private:
  /// Of the rows, and then as the file states them.
  struct Totals {
    std::array<Quantity, 2> lots;
    std::array<Money, 2> fees;
    std::int64_t rows = 0;
    std::int64_t line = 0;
  };

  void add_to_totals(const Row& row, bool is_total) {
    std::string name;
    for (const Column& column : series_) {
      if (const std::string_view part = row.cell(column); !part.empty())
        name += fmt::format("{}{}", name.empty() ? "" : " ", part);
    }
    const std::int64_t lots = row.millionths(quantity_) / kMillion;
    Totals& sums = totals_[name];
    sums.lots[is_total ? 1 : 0] += std::clamp(Quantity(lots), -kMaxQuantity, kMaxQuantity);
    sums.fees[is_total ? 1 : 0] += rows_.fee(row, Quantity(lots).abs());
    ++sums.rows;
    if (is_total) sums.line = row.line();
  }

  void read_trade(const Row& row, SourceEntry entry) {
    UnbookedTrade listed{.place = file_.place(row.line())};
    Trade& trade = listed.trade;
    rows_.read_when(row, trade);
    trade.account = rows_.account(row);
    if (entry == SourceEntry::spread) {
      trade.fee = rows_.fee(row, Quantity(1));
      return second_listing_.add_spread(std::move(listed));
    }
    const bool is_copy = !row.cell(copy_).empty();
    const auto instrument = rows_.instrument(row, trade.date, !is_copy || entry == SourceEntry::leg);
    if (!instrument && entry == SourceEntry::leg) second_listing_.add_foreign_leg(trade);
    if (!instrument) return;
    trade.instrument = *instrument;
    rows_.read_side_and_quantity(row, trade);
    rows_.read_price(row, trade);
    trade.fee = rows_.fee(row, trade.quantity);
    trade.id = id_in(row, id_);
    if (is_copy) return second_listing_.add_copy(std::move(listed), entry == SourceEntry::leg);
    // A broker takes an option off the books by a trade at no price, and may not say why.
    if (entry <= SourceEntry::delivery && trade.instrument.is_option() && trade.price == Quote())
      return read_outcome(row, SourceEntry::removal);
    if (entry == SourceEntry::trade && !row.cell(maybe_order_).empty())
      may_be_orders_.push_back(file_.book().trades.size());
    if (entry >= SourceEntry::correction) add_cancel(row, trade, entry);
    if (entry > SourceEntry::correction) return;
    file_.add_trade(row.line(), trade);
    file_.book().trades.back().listed = entry == SourceEntry::order        ? Listed::order
                                        : entry == SourceEntry::delivery   ? Listed::delivery
                                        : entry == SourceEntry::correction ? Listed::correction
                                        : row.cell(average_).empty()       ? Listed::fill
                                                                           : Listed::average;
  }

  /// A spreadsheet saves a long number as `1.23457E+11`, which would make repeats of different trades.
  static std::string_view id_in(const Row& row, Column column) {
    const std::string_view id = row.cell(column);
    return id == "0" || id == "N/A" || id.contains('+') ? std::string_view() : id;
  }

  void add_cancel(const Row& row, Trade trade, SourceEntry entry) {
    auto kind = CancelRow::Kind::status;
    const std::string_view undone = id_in(row, undoes_);
    if (entry == SourceEntry::correction) kind = CancelRow::Kind::correction;
    if (entry == SourceEntry::cancel) file_.pass_over_with_warning(row.line(), "whose status is cancelled");
    if (entry == SourceEntry::reversal) {
      // It is written as the opposite trade, and any id beside it is its own.
      kind = CancelRow::Kind::reversal;
      trade.side = opposite(trade.side);
      trade.id.clear();
      ++file_.file().rows_used;
    }
    if (!undone.empty()) trade.id = undone;
    activity_.cancels.push_back({kind, file_.book().names.keep(trade), file_.place(row.line())});
  }

  void read_outcome(const Row& row, SourceEntry entry) {
    using Kind = OutcomeRow::Kind;
    OutcomeRow outcome{.kind = entry == SourceEntry::expiry    ? Kind::expired
                               : entry == SourceEntry::removal ? Kind::removed
                                                               : Kind::delivered,
                       .date = rows_.calendar_day(row),
                       .account = std::string(rows_.account(row)),
                       .place = file_.place(row.line()),
                       .is_copy = !row.cell(copy_).empty()};
    const auto series = rows_.instrument(row, outcome.date, false);
    if (!series) return;
    if (!series->is_option()) return file_.pass_over("of futures that expired, which Sheaf closes itself");
    outcome.series = *series;
    if (row.has(quantity_)) outcome.lots = std::min(row.quantity(quantity_).abs(), kMaxQuantity);
    outcome.fee = rows_.fee(row, outcome.lots);
    activity_.outcomes.push_back(std::move(outcome));
    ++file_.file().rows_used;
  }

  void read_cash(const Row& row, SourceEntry entry) {
    CashRow cash{entry == SourceEntry::charge, rows_.calendar_day(row), std::string(rows_.account(row)),
                 row.has(amount_) ? SourceRows::dollars(row, amount_) : Money(), file_.place(row.line())};
    const Money fee = rows_.fee(row, Quantity(1));
    if (cash.amount.is_zero() && fee.is_zero()) return file_.pass_over("that move no cash");
    ++file_.file().rows_used;
    if (cash.is_charge || cash.amount.is_zero()) {
      cash.is_charge = true;
      cash.amount -= fee;
    } else if (!fee.is_zero()) {
      activity_.cash.push_back({true, cash.date, cash.account, -fee, cash.place});
      ++file_.file().rows_used;
    }
    activity_.cash.push_back(std::move(cash));
  }

  BookTable& table_;
  BookSource& file_ = table_.source();
  Activity& activity_ = file_.book().activity;
  FileHabits& habits_ = activity_.habits[file_.place(0).file];
  const FileSource& source_;
  SourceRows rows_;
  const Column entry_ = table_["entry"], quantity_ = table_["quantity"], amount_ = table_["amount"], id_ = table_["id"],
               undoes_ = table_["undoes"], copy_ = table_["copy"], average_ = table_["average"],
               unmarked_ = table_["unmarked"], maybe_order_ = table_["maybe_order"];
  const std::array<Column, 4> series_{table_["product"], table_["month"], table_["strike"], table_["right"]};
  std::vector<std::size_t> may_be_orders_;
  const std::size_t first_trade_ = file_.book().trades.size();
  SecondListing second_listing_;
  bool has_totals_ = false;
  bool lacks_fees_ = false;  ///< its source has a column of commissions, and no row so far has given one
  std::map<std::string, Totals> totals_;
};

void read_activity(BookSource& file, const FileSource& source, const Extract& extract) {
  BookTable table(file, extract.sheet, {"activity", "", source_fields()}, false);
  ActivityReader reader(table, source);
  file.expect_trades(static_cast<std::size_t>(extract.rows));
  table.for_each_row([&](const Row& row) { reader.read(row); });
  reader.finish();
}

/// They are only a check, so one that cannot be read stops nothing.
void read_open_positions(BookSource& file, const FileSource& source, const Extract& extract) {
  BookTable table(file, extract.sheet, {"positions", "", source_fields()}, false);
  SourceRows rows(table, source);
  const std::string units = file.file().units;
  const Column day = table["date"], quantity = table["quantity"];
  table.for_each_row([&](const Row& row) {
    try {
      const Date date = row.date(day);
      const Quantity held = std::clamp(row.quantity(quantity), -kMaxQuantity, kMaxQuantity);
      const auto instrument = rows.instrument(row, date, false);
      if (!instrument) return;
      file.book().activity.positions.push_back(
          {date, std::string(rows.account(row)), *instrument, held, file.place(row.line())});
      file.pass_over("of open positions, against which the book is checked");
    } catch (const BadRow&) {
      if (!row.has(day)) return file.pass_over("of open positions with no date");
      file.pass_over_with_warning(row.line(), "of open positions that could not be read, and so are not checked");
    }
  });
  file.file().units = units;
}

}  // namespace

void answer_from_source(Answers& answers, const FileSource& source) {
  if (!answers.dialect.zone) answers.dialect.zone = source.zone;
  // Only a spread's strikes need this. Those in dollars are told by their size, or else mended row by row.
  if (!answers.units && !answers.strike_units && source.units == Denomination::cents)
    answers.strike_units = source.units;
  if (!source.dates) return;
  answers.dialect.choose_dates = [usual = *source.dates](const DateReadings& readings) {
    return readings.contains(usual) ? std::optional(usual) : std::nullopt;
  };
}

void read_extracts(BookSource& file, const FileSource& source, const Extracts& extracts,
                   std::span<const TableKind> kinds) {
  file.file().taken_as = source.name;
  std::ranges::copy(extracts.errors, std::back_inserter(file.book().errors));
  for (const auto& [reason, skipped] : extracts.skipped) {
    if (skipped.warn_at != 0) file.pass_over_with_warning(skipped.warn_at, reason);
    file.pass_over(reason, skipped.rows - (skipped.warn_at != 0 ? 1 : 0));
  }
  for (const Extract& extract : extracts.tables) {
    const auto kind = std::ranges::find(kinds, extract.holds, &TableKind::name);
    if (extract.holds == "activity") {
      read_activity(file, source, extract);
    } else if (extract.holds == "positions") {
      read_open_positions(file, source, extract);
    } else if (extract.holds == "balances") {
      file.pass_over("of balances, which sheaf reconcile reads", extract.rows);
    } else if (kind != kinds.end()) {
      BookTable table(file, extract.sheet, *kind, false);
      kind->read(table);
    } else {
      throw BadInput({source.id + std::string(kSourceFileEnding)},
                     fmt::format("no table can hold \"{}\"", extract.holds),
                     "write activity, positions, balances, facts, names, bars, or the name of a book's table");
    }
  }
}

}  // namespace sheaf
