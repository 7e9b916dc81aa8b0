// Deposits, withdrawals and charges, which several files may list.
#include <map>
#include <tuple>

#include "base/sorting.hpp"
#include "import/brokers/settle.hpp"
#include "import/brokers/tally.hpp"

namespace sheaf {
namespace {

/// One source may date a wire by the day that it was sent, and another by the day that it settled.
void warn_of_like_deposits(Book& book) {
  constexpr int kMostDaysApart = 5;
  std::vector<std::pair<const Deposit*, RowPlace>> deposits;
  for (const BookRow& row : book.rows) {
    if (const auto* deposit = std::get_if<Deposit>(&row.command)) deposits.emplace_back(deposit, row.place);
  }
  sort_stably(deposits, {},
              [](const auto& each) { return std::tie(each.first->account, each.first->amount, each.first->date); });
  for (std::size_t i = 1; i < deposits.size(); ++i) {
    const auto& [earlier, earlier_place] = deposits[i - 1];
    const auto& [later, place] = deposits[i];
    if (earlier->account != later->account || earlier->amount != later->amount || earlier->date == later->date ||
        later->date > earlier->date + kMostDaysApart)
      continue;
    if (book.files[earlier_place.file].taken_as == book.files[place.file].taken_as) continue;
    const Origin first = book.origin(earlier_place);
    book.warnings.push_back({book.origin(place),
                             {.reason = fmt::format("{}:{} has the same {} on {}, and both are booked", first.file,
                                                    first.line, in_dollars(later->amount), earlier->date),
                              .mend = "if they are one payment, give them one date or take one out"}});
  }
}

}  // namespace

void book_cash_rows(Book& book) {
  if (book.activity.cash.empty()) return;
  // Equal rows of one file are separate payments, so each counts as often as the file that has it most.
  using Payment = std::tuple<std::string, Date, Money>;
  std::map<Payment, std::int64_t> booked;
  for (const BookRow& row : book.rows) {
    if (const auto* own = std::get_if<Deposit>(&row.command)) ++booked[{own->account, own->date, own->amount}];
    if (const auto* own = std::get_if<Charge>(&row.command)) ++booked[{own->account, own->date, -own->amount}];
  }
  std::map<std::pair<std::uint32_t, Payment>, std::int64_t> in_file;
  RowTally tally(book);
  for (const CashRow& row : book.activity.cash) {
    const Payment payment{row.account, row.date, row.amount};
    if (++in_file[{row.place.file, payment}] <= booked[payment]) {
      tally.pass_over(row.place, "of cash given before");
      continue;
    }
    ++booked[payment];
    book.rows.push_back({row.is_charge ? Command(Charge{row.date, row.account, {}, -row.amount})
                                       : Command(Deposit{row.date, row.account, row.amount}),
                         row.place, Time(row.date), row.date});
  }
  std::move(tally).finish();
  warn_of_like_deposits(book);
}

}  // namespace sheaf
