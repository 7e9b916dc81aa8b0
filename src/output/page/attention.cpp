#include "output/page/attention.hpp"

#include <algorithm>
#include <set>

#include "base/sorting.hpp"
#include "output/page/margin_page.hpp"
#include "output/page/mark_attention.hpp"
#include "rulebook/hours.hpp"

namespace sheaf::page {
namespace {

constexpr std::size_t kMostLines = 4;
constexpr int kNoticeWatchDays = 10;
constexpr int kActWithinDays = 1;
constexpr std::int64_t kNearLimitPercent = 80;

using Items = std::vector<Attention>;

void add_line(Attention& item, const auto& make) {
  if (item.lines.size() < kMostLines) {
    item.lines.push_back(make());
  } else {
    ++item.more;
  }
}

std::size_t line_count(const Attention& item) { return item.lines.size() + item.more; }
std::string counted_lines(const Attention& item, std::string_view noun) {
  return counted(static_cast<std::int64_t>(line_count(item)), noun);
}

/// `MILL long 15, FUND short 15`
std::string holders_in_words(const View& view, const std::vector<AccountHolding>& holdings) {
  std::vector<std::string> each;
  for (std::size_t i = 0; i < std::min(holdings.size(), kMostLines); ++i)
    each.push_back(fmt::format("{} {}", view.name(holdings[i].account), long_or_short(holdings[i].quantity)));
  if (holdings.size() > kMostLines) each.push_back("and " + counted(std::ssize(holdings) - std::ssize(each), "other"));
  return fmt::format("{}", fmt::join(each, ", "));
}

void add_close_strikes(const View& view, const MonthPreview& preview, Attention& item) {
  const MonthTerms& terms = view.house().month(preview.month)->terms;
  for (const Holders* holders : view.house().positions.in_month(preview.month)) {
    const Instrument& series = holders->instrument();
    if (!preview.spread || std::ranges::find(preview.too_close, series.strike) == preview.too_close.end()) continue;
    const std::vector<AccountHolding> holdings = view.holdings(*holders);
    if (holdings.empty()) continue;
    if (!item.link) item.link = Link{"expiry", to_string(preview.month), "A few cents each way"};
    add_line(item, [&] {
      const Price away = (*preview.spread - as_price(series.strike)).abs();
      const bool in = in_the_money_by(series, *preview.spread).is_positive();
      return fmt::format("{} {}: {} the money. {}.", month_title(view.rules(), terms), series_title(series),
                         away.is_zero() ? "exactly at" : in_unit(away, terms) + (in ? " in" : " out of"),
                         holders_in_words(view, holdings));
    });
  }
}

Sentence outlook(const MonthPreview& preview) {
  Quantity exercised;
  Quantity assigned;
  for (const AccountPreview& account : preview.accounts) {
    if (account.cases.empty()) continue;
    exercised += account.cases[account.cases.size() / 2].exercised;
    assigned += account.cases[account.cases.size() / 2].assigned;
  }
  const std::string_view what = preview.leg2.future.empty() ? "price" : "spread";
  if ((exercised + assigned).is_zero())
    return fmt::format("At the present {} of {}, nothing here would be exercised or assigned.", what,
                       marked(preview.spread.value()));
  return fmt::format("At the present {} of {}, these accounts would exercise {} and be assigned {}.", what,
                     marked(preview.spread.value()), counted(exercised.units(), "lot"), grouped(assigned.units()));
}

/// One item for months that end together, on the same terms.
Attention ending_together(const View& view, const std::vector<const ListedMonth*>& months) {
  const MonthTerms& first = months.front()->terms;
  const int days = view.business_days_to(first.last_trading_day);
  const auto preview = std::ranges::find(view.previews(), first.name, &MonthPreview::month);
  const bool near = preview != view.previews().end();
  const bool delivers = first.specification.settlement == SettlementMethod::futures;
  Attention item{.urgency = delivers && days <= kActWithinDays ? Urgency::act
                            : near                             ? Urgency::watch
                                                               : Urgency::note,
                 .headline = fmt::format("{} expires {}", month_title(view.rules(), first), days_away(days)),
                 .detail = expiry_terms(view, *months.front()),
                 .rule = view.rule(first.name, Topic::exercise),
                 .link = near ? Link{"expiry", to_string(first.name), "What it would do"}
                              : Link{"chain", to_string(first.name), "The chain"}};
  if (near && delivers && preview->spread) item.lines.push_back(outlook(*preview));
  if (months.size() == 1) return item;

  std::vector<std::string> titles;
  titles.reserve(months.size());
  for (const ListedMonth* month : months)
    titles.push_back(
        fmt::format("{} ({})", month_title(view.rules(), month->terms), view.rule(month->terms.name, Topic::exercise)));
  item.headline = fmt::format("{} months that settle in cash expire {}", months.size(), days_away(days));
  item.rule.clear();
  item.lines.push_back(fmt::format("{}.", fmt::join(titles, ", ")));
  return item;
}

Attention awaiting_price(const View& view, const MonthTerms& month) {
  return {.urgency = Urgency::act,
          .headline = fmt::format("{} cannot expire yet", month_title(view.rules(), month)),
          .detail = fmt::format("It waits for the {} on {}. An older price is never used.",
                                month.has_two_legs() ? fmt::format("settlements of {} and {}", month.leg1, month.leg2)
                                                     : fmt::format("settlement of {}", month.leg1),
                                month.last_trading_day),
          .rule = view.rule(month.name, Topic::exercise)};
}

// The months about to end or, with none, the next to do so. Each that takes instructions has an item to itself.
void add_expiries(const View& view, Items& items) {
  using Ending = std::tuple<Time, bool, std::size_t, ProductMonth>;
  std::map<Ending, std::vector<const ListedMonth*>> endings;
  for (const auto& [name, month] : view.house().months) {
    if (month.expired || !view.interest(name).is_held()) continue;
    const bool in_cash = month.terms.specification.settlement == SettlementMethod::cash;
    if (month.awaiting_price) {
      items.push_back(awaiting_price(view, month.terms));
      continue;
    }
    const Time ends = end_of_trading(view.rules(), month.terms);
    endings[{ends, in_cash, in_cash ? 0 : rank_of(view.rules(), name.product), in_cash ? ProductMonth() : name}]
        .push_back(&month);
  }
  for (auto& [ending, months] : endings)
    sort_stably(months, {}, [&](const ListedMonth* month) { return rank_of(view.rules(), month->terms.name.product); });
  for (const auto& [ending, months] : endings) {
    const MonthTerms& terms = months.front()->terms;
    const bool next = terms.last_trading_day == std::get<Time>(endings.begin()->first).date();
    if (next || std::ranges::count(view.previews(), terms.name, &MonthPreview::month) > 0)
      items.push_back(ending_together(view, months));
  }

  Attention close{.urgency = Urgency::watch};
  for (const SettlementMethod method : {SettlementMethod::futures, SettlementMethod::cash}) {
    for (const MonthPreview& preview : view.previews()) {
      if (preview.settlement == method) add_close_strikes(view, preview, close);
    }
  }
  close.headline =
      fmt::format("{} {} too close to call", counted_lines(close, "option"), line_count(close) == 1 ? "is" : "are");
  if (!close.lines.empty()) items.push_back(std::move(close));
}

void add_gaps(const View& view, Items& items) {
  Attention item{.urgency = Urgency::act,
                 .detail = "Every figure on these pages lacks what is named here.",
                 .link = Link{"messages", "", "Refusals and warnings"}};
  std::set<std::string> accounts;
  for (const AccountGap& gap : gaps_of(view.results().state)) {
    if (!view.sees(gap.account)) continue;
    accounts.insert(gap.account);
    add_line(item, [&] { return printable(fmt::format("{}: {}.", gap.account, gap.reason)); });
  }
  item.headline =
      accounts.size() == 1 ? "An account is incomplete" : fmt::format("{} accounts are incomplete", accounts.size());
  if (!accounts.empty()) items.push_back(std::move(item));
}

void add_first_notices(const View& view, Items& items) {
  std::map<Date, Attention> by_day;
  for (const Holders* holders : view.house().positions.futures()) {
    const Contract contract = holders->instrument().contract();
    const Date notice = first_notice_day(contract.month, view.rules().calendar());
    if (view.rules().future(contract.future)->terms_of(contract.month).cash_settled) continue;
    if (view.business_days_to(notice) > kNoticeWatchDays) continue;
    const std::vector<AccountHolding> holdings = view.holdings(*holders);
    if (holdings.empty()) continue;
    add_line(by_day[notice], [&] {
      return fmt::format("{} ({}): {}.", leg_title(view.rules(), contract), contract, holders_in_words(view, holdings));
    });
  }
  for (auto& [notice, item] : by_day) {
    const int days = view.business_days_to(notice);
    item.urgency = days <= kActWithinDays ? Urgency::act : Urgency::watch;
    item.headline = notice < view.results().last_day() ? "Futures are held past their first notice day"
                                                       : "Futures reach first notice " + days_away(days);
    item.detail = fmt::format("From {} they may be delivered. Close or roll them, unless you mean to handle the grain.",
                              named_day(notice));
    items.push_back(std::move(item));
  }
}

std::string limit_in_words(const View& view, const LimitRow& row) {
  const Quantity lots((row.position.abs().units() + kMillion / 2) / kMillion);
  const bool whole = row.position.units() % kMillion == 0;
  // Just over a limit must not read as at it.
  const std::string size =
      whole || row.limit != lots ? (whole ? "" : "about ") + grouped(lots.units()) : to_string(row.position.abs());
  const std::string scope = row.scope == LimitScope::all    ? "all months"
                            : row.scope == LimitScope::spot ? "the spot month"
                                                            : to_string(row.month.value_or(Month()));
  return fmt::format("{} {} {} {} {} in {}{}", printable(row.person),
                     row.date < view.results().valuation.date ? "was" : "is",
                     row.position.is_negative() ? "short" : "long", size, view.rules().future(row.commodity)->name,
                     scope, row.limit ? ", against a limit of " + grouped(row.limit->units()) : "");
}

std::string limit_rule(const View& view, const Code& commodity) {
  for (const Product& product : view.rules().products()) {
    const Specification& legs = product.terms.on(view.results().last_day()).specification;
    if (legs.leg1 == commodity || legs.leg2 == commodity) return product.rule(Topic::limits);
  }
  return {};
}

void add_limits(const View& view, Items& items) {
  const Link link{"limits", "", "Position limits"};
  std::map<Urgency, Attention> found;
  for (const LimitRow& row : view.results().limits.latest) {
    const auto urgency = urgency_of(row);
    if (!urgency || !view.sees_person(row.person)) continue;
    Attention& item = found[*urgency];
    if (item.rule.empty()) item.rule = limit_rule(view, row.commodity);
    add_line(item, [&] {
      return limit_in_words(view, row) + (row.status == LimitStatus::ok ? "." : fmt::format(" ({}).", row.status));
    });
  }
  for (auto& [urgency, item] : found) {
    constexpr std::array kWhere{"past the limit", "near the limit", "at a reportable level"};
    item.urgency = urgency;
    item.headline = fmt::format("{} {} {}", counted_lines(item, "position"), line_count(item) == 1 ? "is" : "are",
                                kWhere.at(static_cast<std::size_t>(urgency)));
    item.link = link;
    items.push_back(std::move(item));
  }

  Attention earlier{.link = link};
  for (const LimitExcess& excess : view.results().limits.excesses) {
    const LimitRow& row = excess.worst;
    if (row.status != LimitStatus::breach || excess.last_day >= view.results().valuation.date) continue;
    if (view.sees_person(row.person))
      add_line(earlier, [&] { return fmt::format("{}: {}.", row.date, limit_in_words(view, row)); });
  }
  earlier.headline = "A limit was breached earlier";
  if (!earlier.lines.empty()) items.push_back(std::move(earlier));
}

void add_premium_due(const View& view, Items& items) {
  Attention item{.urgency = Urgency::act,
                 .detail = "A premium is paid in full at purchase, or within a reasonable time after."};
  Money due;
  for (const AccountId id : view.accounts()) {
    const Money owed = view.totals(id).premium_due;
    if (!owed.is_positive()) continue;
    if (!item.link) item.link = Link{"account", view.name(id), view.name(id)};
    due += owed;
    add_line(item,
             [&] { return fmt::format("{} owes {} that its cash does not cover.", view.name(id), in_dollars(owed)); });
  }
  for (const auto& [name, month] : view.house().months) {
    if (item.rule.empty() && view.interest(name).traded) item.rule = view.rule(name, Topic::payment);
  }
  item.headline = fmt::format("{} of premium is due", in_dollars(due));
  if (due.is_positive()) items.push_back(std::move(item));
}

void add_problems(const std::vector<Problem>& problems, Attention item, Items& items) {
  for (const Problem& problem : problems)
    add_line(item, [&] {
      Problem brief = problem;
      if (!brief.what.rule.empty()) brief.what.mend.clear();
      return printable(to_string(brief));
    });
  item.link = Link{"messages", "", "Refusals and warnings"};
  if (!problems.empty()) items.push_back(std::move(item));
}

}  // namespace

std::optional<std::int64_t> percent_used(const LimitRow& row) {
  if (!row.limit || row.limit->is_zero()) return std::nullopt;
  return row.position.abs().units() / (row.limit->units() * (kMillion / 100));
}

std::optional<Urgency> urgency_of(const LimitRow& row) {
  if (row.status >= LimitStatus::grace) return Urgency::act;
  if (row.status == LimitStatus::accountable || percent_used(row) >= kNearLimitPercent) return Urgency::watch;
  return row.status == LimitStatus::ok ? std::nullopt : std::optional(Urgency::note);
}

Sentence expiry_terms(const View& view, const ListedMonth& month) {
  const TimeOfDay ends = end_of_trading(view.rules(), month.terms).time_of_day();
  const std::string day = named_day(month.terms.last_trading_day);
  const auto deadline = exercise_deadline(view.rules(), month);
  if (!deadline)
    return fmt::format("Trading ends at {} on {}. Cash is paid automatically, and no instruction is taken.", ends, day);
  if (view.results().state.clock > deadline) {
    return fmt::format(
        "The deadline for instructions, {} on {}, has passed. Only an approved correction can change them.",
        deadline->time_of_day(), day);
  }
  if (!view.rules().product(month.terms.name.product)->is_listed()) {
    const bool american = month.terms.specification.style == ExerciseStyle::american;
    return fmt::format("Instructions are due by {} on {}. With none, what is in the money becomes futures.{}",
                       deadline->time_of_day(), day,
                       american ? " It may also be exercised, or assigned, on any business day before." : "");
  }
  return fmt::format(
      "Instructions are due by {} on {}; trading ends at {}. With none, what is in the money becomes futures.",
      deadline->time_of_day(), day, ends);
}

std::vector<Attention> needs_attention(const View& view) {
  Items items;
  add_gaps(view, items);
  add_expiries(view, items);
  add_first_notices(view, items);
  add_limits(view, items);
  add_premium_due(view, items);
  std::ranges::move(mark_attention(view), std::back_inserter(items));
  if (auto calls = margin_calls(view)) items.push_back(*std::move(calls));
  const Listing<Problem> refusals = view.refusals();
  Attention refused{.urgency = Urgency::watch,
                    .headline = counted(static_cast<std::int64_t>(refusals.count), "request") +
                                (refusals.count == 1 ? " was refused" : " were refused")};
  refused.more = static_cast<decltype(refused.more)>(refusals.count - refusals.rows.size());
  add_problems(refusals.rows, std::move(refused), items);
  const std::vector<Problem> warnings = view.warnings();
  add_problems(warnings, {.headline = counted(std::ssize(warnings), "warning")}, items);
  sort_stably(items, {}, &Attention::urgency);
  return items;
}

}  // namespace sheaf::page
