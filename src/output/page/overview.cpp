#include "output/page/overview.hpp"

#include <algorithm>
#include <set>

#include "base/sorting.hpp"
#include "output/page/month.hpp"

namespace sheaf::page {
namespace {

constexpr std::size_t kMostAccounts = 2000;
constexpr std::size_t kMostMonths = 80;
constexpr std::size_t kRecentDays = 30;

std::string outcomes_in_words(const MonthInterest& interest) {
  std::vector<std::string> parts;
  for (std::size_t i = 0; i < interest.outcomes.size(); ++i) {
    if (!interest.outcomes[i].is_zero())
      parts.push_back(fmt::format("{} {}", grouped(interest.outcomes[i].units()), static_cast<Outcome>(i)));
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

MonthLine month_line(const View& view, const ListedMonth& month) {
  const MonthTerms& terms = month.terms;
  const MonthInterest interest = view.interest(terms.name);
  MonthLine line{.month = terms.name,
                 .title = month_title(view.rules(), terms),
                 .last_trading_day = terms.last_trading_day,
                 .expired = month.expired,
                 .traded = interest.traded,
                 .longs = interest.longs,
                 .shorts = interest.shorts,
                 .has_story = interest.expired_while_held,
                 .has_preview = std::ranges::count(view.previews(), terms.name, &MonthPreview::month) > 0,
                 .outcomes = outcomes_in_words(interest)};
  const std::vector<SpreadDay> days = spread_days(view, terms);
  for (std::size_t i = days.size() - std::min(days.size(), kRecentDays); i < days.size(); ++i)
    line.recent.push_back(days[i].spread);
  if (!days.empty()) line.spread = days.back().spread;
  if (days.size() > 1) line.change = days.back().spread - days[days.size() - 2].spread;
  return line;
}

// Years of prices list hundreds of months. Those held come first, then those traded, then the nearest in time.
Listing<MonthLine> month_lines(const View& view) {
  std::vector<const ListedMonth*> months;
  for (const auto& [name, month] : view.house().months) months.push_back(&month);
  sort_stably(months, {}, [&](const ListedMonth* month) {
    const MonthInterest interest = view.interest(month->terms.name);
    return std::tuple(!interest.is_held(), !interest.traded,
                      std::abs(month->terms.last_trading_day - view.results().last_day()));
  });
  Listing<MonthLine> lines{"strikes.csv", kMostMonths};
  for (const ListedMonth* month : months) lines.add([&] { return month_line(view, *month); });
  std::ranges::sort(lines.rows, {}, [&](const MonthLine& line) {
    return std::tuple(line.last_trading_day, rank_of(view.rules(), line.month.product), line.month);
  });
  return lines;
}

template <class Row>
Listing<Row> listed(const View& view, const std::vector<Row>& rows, std::string_view rest_in) {
  Listing<Row> listing = view.listing<Row>(rest_in);
  for (const Row& row : rows) listing.add([&] { return row; });
  return listing;
}

}  // namespace

AccountLine account_line(const View& view, AccountId id) {
  AccountLine line{view.totals(id)};
  const AccountValuation* valued = view.results().valuation.find(view.name(id));
  if (valued != nullptr && !valued->days.empty()) line.profit = valued->days.back();
  // An account that has long been idle made nothing on the last day.
  if (line.profit.date < view.results().valuation.date) line.profit.change = Money();
  line.worth = line.totals.balance + line.profit.option_value;
  return line;
}

AccountLine total_line(const View& view) {
  using Totals = AccountSummary;
  AccountLine sum;
  for (const AccountId id : view.accounts()) {
    const AccountLine line = account_line(view, id);
    for (const auto kind : {&Totals::premium, &Totals::settlement, &Totals::variation, &Totals::fee, &Totals::deposit,
                            &Totals::opening, &Totals::balance, &Totals::premium_due, &Totals::brought_forward})
      sum.totals.*kind += line.totals.*kind;
    for (const auto kind : {&DayProfit::realised, &DayProfit::open, &DayProfit::fees, &DayProfit::total,
                            &DayProfit::change, &DayProfit::option_value})
      sum.profit.*kind += line.profit.*kind;
    sum.totals.open_positions += line.totals.open_positions;
    sum.worth += line.worth;
  }
  return sum;
}

std::vector<const Product*> products_shown(const View& view) {
  std::vector<const Product*> products;
  for (const Product& product : view.rules().products()) products.push_back(&product);
  for (const auto& [name, month] : view.house().months) {
    const Product* product = view.rules().product(name.product);
    if (!product->is_listed() && product != products.back() && view.interest(name).traded) products.push_back(product);
  }
  return products;
}

Overview overview_of(const View& view) {
  const Results& results = view.results();
  Overview overview{.book = results.facts.book,
                    .first_day = results.first_day,
                    .last_day = results.last_day(),
                    .intraday = results.is_intraday(),
                    .sees_all = view.sees_all(),
                    .attention = needs_attention(view),
                    .accounts = {"statements/", kMostAccounts},
                    .total = total_line(view),
                    .months = month_lines(view)};
  for (const AccountId id : view.accounts()) overview.accounts.add([&] { return account_line(view, id); });
  for (const Product* product : products_shown(view))
    overview.products.push_back({product->id, product->name, product->chapter});
  return overview;
}

Messages messages_of(const View& view) {
  return {view.refusals(), listed(view, view.warnings(), "warnings.csv"),
          listed(view, view.sees_all() ? view.results().facts.files : std::vector<BookFile>(), "the run's summary"),
          restatements_shown(view)};
}

Listing<LimitUse> limit_uses(const View& view, std::vector<const LimitRow*> rows, std::size_t most) {
  const auto pressure = [](const LimitRow* row) {
    return std::tuple(row->status >= LimitStatus::grace, percent_used(*row), row->position.abs());
  };
  sort_stably(rows, std::greater(), pressure);
  Listing<LimitUse> uses{"limits.csv", most};
  for (const LimitRow* row : rows) {
    uses.add([&] {
      return LimitUse{*row, view.rules().future(row->commodity)->name, percent_used(*row), urgency_of(*row)};
    });
  }
  return uses;
}

Limits limits_of(const View& view) {
  Limits limits{.excesses = view.listing<LimitExcess>("limits.csv")};
  for (const LimitExcess& excess : view.results().limits.excesses) {
    if (view.sees_person(excess.worst.person)) limits.excesses.add([&] { return excess; });
  }
  std::vector<const LimitRow*> rows;
  for (const LimitRow& row : view.results().limits.latest) {
    if (view.sees_person(row.person)) rows.push_back(&row);
  }
  limits.latest = limit_uses(view, std::move(rows), limits.excesses.most);
  return limits;
}

RuleHistory rule_history(const Rulebook& rules, const Product& product) {
  std::set<Date> changes;
  std::set<Code> legs;
  for (const auto& version : product.terms.versions()) {
    changes.insert(version.from);
    legs.insert({version.terms.specification.leg1, version.terms.specification.leg2});
  }
  legs.erase(Code());
  for (const Code& leg : legs) {
    for (const auto& version : rules.future(leg)->terms.versions()) changes.insert(version.from);
  }
  RuleHistory history;
  std::vector<std::size_t> before;
  for (const Date from : changes) {
    RulePeriod& period = history.periods.emplace_back();
    if (from != Date::earliest()) period.from = from;
    // Most terms are those of the period before, and are stored once.
    for (TermInForce& term : terms_in_force(rules, product, from)) {
      const auto same =
          std::ranges::find_if(before, [&](std::size_t each) { return history.terms[each].fields() == term.fields(); });
      period.terms.push_back(same != before.end() ? *same : history.terms.size());
      if (same == before.end()) history.terms.push_back(std::move(term));
    }
    before = period.terms;
  }
  return history;
}

}  // namespace sheaf::page
