#include "output/reports/margin_tables.hpp"

#include <algorithm>
#include <limits>

namespace sheaf {
namespace {

/// Money as a report writes it, with no allocation, since these reports may have tens of millions of cells.
class MoneyCell {
 public:
  std::string_view of(Money money) {
    const auto signed_cents = static_cast<std::uint64_t>(money.units());
    std::uint64_t cents = money.is_negative() ? 0 - signed_cents : signed_cents;
    char* const end = letters_.data() + letters_.size();
    char* first = end;
    const auto take_digit = [&] {
      *--first = static_cast<char>('0' + cents % 10);
      cents /= 10;
    };
    take_digit();
    take_digit();
    *--first = '.';
    do take_digit();
    while (cents != 0);
    if (money.is_negative()) *--first = '-';
    return {first, end};
  }

 private:
  std::array<char, 24> letters_{};
};

void write_margin(const Results& results, const RowWriter& write) {
  std::array<std::string, std::numeric_limits<std::uint8_t>::max() + 1> flags;
  std::array<MoneyCell, 8> cells;
  std::optional<Date> day;
  std::string date;
  for (const MarginRow& row : results.margin.rows) {
    if (day != row.date) date = to_string(*(day = row.date));
    std::string& words = flags.at(row.caveats.bits());
    if (words.empty() && row.caveats.bits() != 0) words = fmt::to_string(fmt::join(row.caveats.all(), " "));
    const MarginAmounts& amounts = row.amounts;
    write({date, results.account(row.account).name, results.margin.commodities[row.commodity],
           cells[0].of(amounts.scan), cells[1].of(amounts.calendar), cells[2].of(amounts.delivery),
           cells[3].of(amounts.credit), cells[4].of(amounts.minimum), cells[5].of(amounts.maintenance),
           cells[6].of(amounts.initial), cells[7].of(amounts.option_value), to_string(row.source), words});
  }
}

void write_equity(const Results& results, const RowWriter& write) {
  std::array<MoneyCell, 7> cells;
  for (const AccountId id : results.state.house.accounts.by_name()) {
    const AccountMarginHistory* past = results.margin.find(id);
    if (past == nullptr) continue;
    const std::string& name = results.account(id).name;
    for (const MarginStanding& day : past->days) {
      const auto known = [&](std::size_t cell, Money amount) { return day.source ? cells[cell].of(amount) : ""; };
      write({to_string(day.date), name, cells[0].of(day.cash), known(1, day.option_value), known(2, day.equity),
             known(3, day.maintenance), known(4, day.initial), known(5, day.excess), known(6, day.call),
             day.source ? to_string(*day.source) : "", past->has_funds ? "" : "no-funds"});
    }
  }
}

}  // namespace

ReportTable margin_table(const Results& results) {
  return {"margin",
          {{"date", CellType::date},
           {"account"},
           {"commodity"},
           {"scan", CellType::money},
           {"calendar", CellType::money},
           {"delivery", CellType::money},
           {"credit", CellType::money},
           {"minimum", CellType::money},
           {"maintenance", CellType::money},
           {"initial", CellType::money},
           {"option_value", CellType::money},
           {"source"},
           {"flags"}},
          [&](const RowWriter& write) { write_margin(results, write); },
          {.by = "date", .of = "initial"}};
}

ReportTable equity_table(const Results& results) {
  return {"equity",
          {{"date", CellType::date},
           {"account"},
           {"cash", CellType::money},
           {"option_value", CellType::money},
           {"equity", CellType::money},
           {"maintenance", CellType::money},
           {"initial", CellType::money},
           {"excess", CellType::money},
           {"call", CellType::money},
           {"source"},
           {"flags"}},
          [&](const RowWriter& write) { write_equity(results, write); }};
}

}  // namespace sheaf
