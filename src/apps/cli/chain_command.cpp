// `sheaf chain`: a month's strikes, with calls on the left and puts on the right.
#include <algorithm>
#include <set>

#include "analytics/valuation/chain.hpp"
#include "apps/cli/book_arguments.hpp"
#include "base/json.hpp"
#include "base/sorting.hpp"
#include "output/text/text_table.hpp"
#include "output/text/worth_text.hpp"
#include "results/worth.hpp"
#include "rulebook/option_names.hpp"

namespace sheaf::cli {
namespace {

BadInput has_ended(const MonthTerms& month, Date date) {
  return {{},
          fmt::format("{} last traded on {}, before {}", month.name, month.last_trading_day, date),
          "give an earlier day with --through"};
}

/// With no month named, the first to expire that is still alive.
const ListedMonth& listed_month_asked_for(const Results& results, const Product& product,
                                          std::optional<OptionMonth> named) {
  std::vector<const ListedMonth*> alive;
  for (const auto& [name, month] : results.state.house.months) {
    if (name.product == product.id && month.terms.last_trading_day >= results.last_day() && !month.strikes.empty())
      alive.push_back(&month);
  }
  sort_stably(alive, {}, [](const ListedMonth* month) { return month->terms.last_trading_day; });
  std::vector<OptionMonth> names;
  for (const ListedMonth* month : alive) {
    if (named ? month->terms.name.month == product.canonical(*named) : !month->expired || month == alive.back())
      return *month;
    names.push_back(month->terms.name.month);
  }
  const ListedMonth* past = named ? results.state.house.month({product.id, product.canonical(*named)}) : nullptr;
  if (past != nullptr && past->terms.last_trading_day < results.last_day())
    throw has_ended(past->terms, results.last_day());
  const std::string reason =
      fmt::format("{} of {} is listed on {}", named ? fmt::format("no month {}", *named) : "no month", product.id,
                  results.last_day());
  throw BadInput({}, reason,
                 names.empty() ? "a month is listed once the book has settlements of both its legs"
                               : fmt::format("the months listed are {}", fmt::join(names, ", ")));
}

/// Sheaf keeps no ladder for these, so any month that the rules allow will do.
ListedMonth unlisted_month_asked_for(const Results& results, const Product& product, std::optional<OptionMonth> named) {
  const State& state = results.state;
  if (!named) {
    const std::vector<MonthTerms> months = months_to_show(state.rules, state.house, product, results.last_day());
    if (months.empty()) {
      throw BadInput({}, fmt::format("no month of {} has a price on {}", product.id, results.last_day()),
                     fmt::format("add settlements of {} to the book", product.future));
    }
    const bool closed = months.front().last_trading_day <= state.closed_through;
    return {months.at(closed && months.size() > 1 ? 1 : 0)};
  }
  const ProductMonth name = under_own_code(state.rules, product, *named);
  const MonthTerms terms = or_bad_input(terms_of(state.rules, state.house, name));
  if (terms.last_trading_day < results.last_day()) throw has_ended(terms, results.last_day());
  return {terms};
}

std::string decimals(std::optional<double> value, int places) {
  return value ? fmt::format("{:.{}f}", rounded(*value, places), places) : "-";
}

/// From the strike outward.
std::vector<std::string> side_cells(const Mark& mark, Quantity open_interest, bool two_legs) {
  const auto greek = [&](double value, int places) {
    return decimals(mark.spread ? std::optional(value) : std::nullopt, places);
  };
  const auto percent = mark.vol1 ? std::optional(*mark.vol1 * 100) : std::nullopt;
  std::vector<std::string> cells{
      decimals(mark.source == MarkSource::none ? std::nullopt : std::optional(mark.price), 3) +
          (mark.source == MarkSource::settlement ? "s"
           : mark.stale_settlement               ? "!"
                                                 : " "),
      greek(mark.delta1, 3),
      greek(mark.delta2, 3),
      greek(mark.gamma, 4),
      greek(mark.vega, 3),
      greek(mark.theta, 3),
      decimals(two_legs ? mark.normal_vol : percent, 1),
      open_interest.is_zero() ? "" : grouped(open_interest.units())};
  if (!two_legs) cells.erase(cells.begin() + 2);
  return cells;
}

std::vector<std::string> mirrored(std::vector<std::string> call, std::string strike,
                                  const std::vector<std::string>& put) {
  std::ranges::reverse(call);
  call.push_back(std::move(strike));
  call.insert(call.end(), put.begin(), put.end());
  return call;
}

std::string chain_notes(const Chain& chain) {
  std::set<MarkSource> sources;
  const Mark* modelled = nullptr;
  bool stale = false;
  for (const ChainRow& row : chain.rows) {
    sources.insert({row.call.source, row.put.source});
    stale = stale || row.call.stale_settlement || row.put.stale_settlement;
    if (row.call.corr && (modelled == nullptr || row.at_the_money)) modelled = &row.call;
  }
  std::string text;
  if (sources.erase(MarkSource::settlement) > 0) text += "A price with an s is the exchange's settlement.\n";
  for (const MarkSource source : sources) {
    text += fmt::format("{} {}.\n", text.empty() ? "No price is the exchange's: each is" : "Each other price is",
                        source == MarkSource::none ? "missing, for want of a futures settlement"
                                                   : fmt::format("from {}", in_words(source)));
  }
  if (stale) text += "A price with a ! replaces a stale settlement, which is under its intrinsic value.\n";
  if (modelled != nullptr) {
    text += fmt::format("At strike {} the legs' volatilities are {}% and {}%, and their correlation is {}.\n",
                        modelled->series.strike, decimals(*modelled->vol1 * 100, 1), decimals(*modelled->vol2 * 100, 1),
                        decimals(modelled->corr, 3));
  }
  return text + fmt::format("Prices are {}. Vol is {}, vega is for 1% of it, and theta is for a day.\n",
                            chain.unit.words(),
                            chain.leg2.future.empty() ? "the future's in percent" : "the normal model's");
}

std::string underlying_text(const Chain& chain) {
  if (chain.leg2.future.empty()) {
    return chain.spread ? fmt::format("{} {}, as settled on {}", chain.leg1, *chain.spread, *chain.priced_on)
                        : fmt::format("{} has no price", chain.leg1);
  }
  return chain.spread ? fmt::format("{} {} - {} {} = {}, as settled on {}", chain.leg1, *chain.leg1_price, chain.leg2,
                                    *chain.leg2_price, *chain.spread, *chain.priced_on)
                      : fmt::format("{} - {} has no price", chain.leg1, chain.leg2);
}

std::string chain_text(const Chain& chain) {
  const bool two_legs = !chain.leg2.future.empty();
  std::vector<std::string> titles{"delta", "gamma", "vega", "theta", "vol", "open"};
  if (two_legs) titles = {"delta1", "delta2", "gamma", "vega", "theta", "vol", "open"};
  const auto titled = [&](const char* price) {
    std::vector<std::string> side{price};
    side.insert(side.end(), titles.begin(), titles.end());
    return side;
  };
  std::vector<std::vector<std::string>> rows{mirrored(titled("call "), "strike", titled("put "))};
  for (const ChainRow& row : chain.rows) {
    rows.push_back(mirrored(side_cells(row.call, row.call_open_interest, two_legs),
                            fmt::format("{}{}", row.at_the_money ? "> " : "", row.strike),
                            side_cells(row.put, row.put_open_interest, two_legs)));
  }
  return fmt::format("{} on {}, {} before it expires on {}\n{}\n\n{}\n{}", chain.month, chain.date,
                     counted(chain.last_trading_day - chain.date, "day"), chain.last_trading_day,
                     underlying_text(chain), aligned(rows, std::string(rows.front().size(), 'r'), ""),
                     chain_notes(chain));
}

int print_chain(const Arguments& arguments) {
  const Rulebook rules = arguments.rules();
  const Product& product = *or_bad_input(rules.named(arguments.text("PRODUCT").value()));
  const auto month = arguments.month("MONTH");
  const RunOptions options{
      .through = arguments.date("--through"), .reports = ReportSet::clearing, .intraday = arguments.has("--intraday")};
  const Results results = run_book(book_of(arguments, rules), rules, options);
  print_warnings(results.facts.reading_warnings, "sheaf run lists all");

  const State& state = results.state;
  const ListedMonth shown = product.is_listed() ? listed_month_asked_for(results, product, month)
                                                : unlisted_month_asked_for(results, product, month);
  const Chain chain = chain_of(state.rules, state.house, shown, results.last_day());
  fmt::print("{}", arguments.has(kJsonFlag.name) ? json_text(json_of(chain), true) + "\n" : chain_text(chain));
  return kDone;
}

}  // namespace

Subcommand chain_command() {
  return {"chain",
          "Show a month's strikes, with calls, puts and Greeks",
          {kBookParameter,
           {"PRODUCT", "", "An id, a chapter or an exchange code", true},
           {"MONTH", "", "Such as 2025-12 (default: the next to expire)"},
           {"--through", "DATE", "At the end of this day (default: the book's last)"},
           {"--intraday", "", "Leave that day open, as on the morning of an expiry"},
           kMirrorOption,
           kRulesOption,
           kJsonFlag},
          {"sheaf chain my-book wheat-corn", "sheaf chain my-book OZC 2025-12",
           "sheaf chain my-book kc-wheat 2025-07 --through 2025-06-02 --json"},
          print_chain};
}

}  // namespace sheaf::cli
