#include "output/reports/clearing_tables.hpp"

#include <algorithm>

#include "results/accounting.hpp"

namespace sheaf {
namespace {

/// Pointers to events, by date and account name and then by `rest`.
template <class Happened, class Rest>
std::vector<const Happened*> by_date_and_account(const Results& results, const LongVector<Happened>& events,
                                                 Rest rest) {
  std::vector<std::size_t> rank(results.state.house.accounts.all().size());
  for (std::size_t next = 0; const AccountId id : results.state.house.accounts.by_name()) rank[index_of(id)] = next++;
  std::vector<std::pair<std::pair<Date, std::size_t>, const Happened*>> keyed;
  keyed.reserve(events.size());
  for (const Happened& event : events) keyed.push_back({{event.date, rank[index_of(event.account)]}, &event});
  std::ranges::sort(keyed, [&](const auto& a, const auto& b) {
    return a.first != b.first ? a.first < b.first : rest(*a.second) < rest(*b.second);
  });
  std::vector<const Happened*> sorted(keyed.size());
  std::ranges::transform(keyed, sorted.begin(), [](const auto& entry) { return entry.second; });
  return sorted;
}

void write_strikes(const Results& results, const RowWriter& row) {
  for (const auto& [name, month] : results.state.house.months) {
    for (const auto& [strike, listing] : month.strikes) {
      row({name.product.text(), to_string(name.month), to_string(strike), to_string(listing.listed_on),
           to_string(listing.reason)});
    }
  }
}

void write_expiries(const Results& results, const RowWriter& row) {
  const auto rest = [](const OptionExpired& e) { return std::tie(e.series, e.outcome, e.quantity); };
  for (const OptionExpired* e : by_date_and_account(results, results.history.expiries, rest)) {
    row({to_string(e->date), results.account(e->account).name, e->series.product.text(), to_string(e->series.month),
         to_string(e->series.right), to_string(e->series.strike), to_string(e->outcome), to_string(e->quantity)});
  }
}

// Futures that an account receives at one price are one row, net.
void write_deliveries(const Results& results, const RowWriter& row) {
  const auto rest = [](const Delivered& e) { return std::tie(e.contract, e.price); };
  const auto sorted = by_date_and_account(results, results.history.deliveries, rest);
  for (auto next = sorted.begin(); next != sorted.end();) {
    const Delivered& first = **next;
    Quantity net;
    for (; next != sorted.end() && (*next)->date == first.date && (*next)->account == first.account &&
           rest(**next) == rest(first);
         ++next) {
      net += (*next)->quantity;
    }
    if (net.is_zero()) continue;
    row({to_string(first.date), results.account(first.account).name, to_string(first.contract), to_string(net),
         to_string(first.price)});
  }
}

/// So that a period's rows still add up to each account's balance.
void write_brought_forward(const Results& results, Date from, const RowWriter& row) {
  const std::vector<Money> balances = brought_forward(results);
  for (const AccountId id : results.state.house.accounts.by_name()) {
    const Account& account = results.account(id);
    if (const Money balance = balances[index_of(id)]; !balance.is_zero())
      row({to_string(from), account.name, account.member, to_string(CashKind::opening), "", to_string(balance)});
  }
}

void write_cash(const Results& results, const RowWriter& row) {
  if (results.from) write_brought_forward(results, *results.from, row);
  std::optional<Date> date;
  std::string date_text;
  for (const CashLine& line : results.history.cash) {
    if (date != line.date) date_text = to_string(*(date = line.date));
    const Account& account = results.account(line.account);
    row({date_text, account.name, account.member, to_string(line.kind),
         results.history.instrument_names[line.instrument], to_string(line.amount)});
  }
}

void write_positions(const Results& results, const RowWriter& row) {
  const auto positions = open_positions(results.state.house);
  for (const AccountId id : results.state.house.accounts.by_name()) {
    for (const OpenPosition& open : positions[index_of(id)])
      row({results.account(id).name, to_string(open.instrument), to_string(open.quantity)});
  }
}

void write_problems(const std::vector<Problem>& problems, const RowWriter& row) {
  for (const auto& [origin, what] : problems) {
    row({origin.file, origin.line > 0 ? std::to_string(origin.line) : "", what.rule,
         to_string(Refusal{.reason = what.reason, .mend = what.mend})});
  }
}

void write_refusals(const Results& results, const RowWriter& row) {
  std::vector<Problem> problems;
  problems.reserve(results.history.refusals.size());
  for (const Refused& refused : results.history.refusals) problems.push_back(refused.problem);
  sort_by_place(problems);
  write_problems(problems, row);
}

std::vector<ReportColumn> problem_columns() { return {{"file"}, {"line", CellType::integer}, {"rule"}, {"reason"}}; }

}  // namespace

std::vector<std::vector<OpenPosition>> open_positions(const ClearingHouse& house) {
  std::vector<std::vector<OpenPosition>> by_account(house.accounts.all().size());
  for (const Holders* holders : house.positions.all()) {
    for (const Holding& holding : holders->holdings()) {
      if (!holding.quantity.is_zero())
        by_account[index_of(holding.account)].push_back({holders->instrument(), holding.quantity});
    }
  }
  return by_account;
}

std::vector<ReportTable> clearing_tables(const Results& results) {
  using enum CellType;
  const auto rows = [&results](auto write) { return [&results, write](const RowWriter& row) { write(results, row); }; };
  return {
      {"strikes",
       {{"product"}, {"month"}, {"strike", price}, {"listed_on", date}, {"reason"}},
       rows(write_strikes),
       {"product,month"}},
      {"expiries",
       {{"date", date},
        {"account"},
        {"product"},
        {"month"},
        {"right"},
        {"strike", price},
        {"outcome"},
        {"quantity", integer}},
       rows(write_expiries),
       {"account,outcome", "quantity"}},
      {"deliveries",
       {{"date", date}, {"account"}, {"contract"}, {"quantity", integer}, {"price", price}},
       rows(write_deliveries),
       {"account,contract", "quantity"}},
      {"cash",
       {{"date", date}, {"account"}, {"member"}, {"kind"}, {"instrument"}, {"amount", money}},
       rows(write_cash),
       {"account,member,kind", "amount"}},
      {"positions",
       {{"account"}, {"instrument"}, {"quantity", integer}},
       rows(write_positions),
       {"account", "quantity"}},
      {"refusals", problem_columns(), rows(write_refusals), {"file,rule"}},
  };
}

ReportTable warnings_table(const Results& results) {
  return {"warnings",
          problem_columns(),
          [&results](const RowWriter& row) { write_problems(results.warnings(), row); },
          {"file,rule"}};
}

}  // namespace sheaf
