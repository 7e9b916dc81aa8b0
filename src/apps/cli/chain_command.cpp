// `sheaf chain`: a month's listed strikes, with calls on the left and puts on the right.
#include <algorithm>
#include <map>
#include <set>

#include "analytics/valuation/chain.hpp"
#include "apps/cli/book_arguments.hpp"
#include "base/json.hpp"
#include "output/text/text_table.hpp"
#include "output/text/worth_text.hpp"
#include "results/worth.hpp"

namespace sheaf::cli {
namespace {

/// Outside the market a month needs no listing: it has a chain once it is held, or the Exchange has settled it.
std::map<ProductMonth, ListedMonth> months_with_strikes(const State& state, const Product& product) {
  std::map<ProductMonth, ListedMonth> months;
  for (const auto& [name, month] : state.house.months) {
    if (name.product == product.id && (!product.is_listed() || !month.strikes.empty())) months.emplace(name, month);
  }
  for (const auto& [series, days] : state.house.prices.options) {
    if (product.is_listed() || series.product != product.id || months.contains(series.product_month())) continue;
    if (const auto terms = month_terms(state.rules, series.product_month())) months[terms->name].terms = *terms;
  }
  return months;
}

/// With no month named, the first to expire that is still alive.
ListedMonth month_asked_for(const Results& results, const Product& product, std::optional<OptionMonth> named) {
  const std::map<ProductMonth, ListedMonth> months = months_with_strikes(results.state, product);
  std::vector<const ListedMonth*> alive;
  for (const auto& [name, month] : months) {
    if (month.terms.last_trading_day >= results.last_day()) alive.push_back(&month);
  }
  std::ranges::stable_sort(alive, {}, [](const ListedMonth* month) { return month->terms.last_trading_day; });
  std::vector<OptionMonth> names;
  for (const ListedMonth* month : alive) {
    if (named ? month->terms.name.month == product.canonical(*named) : !month->expired || month == alive.back())
      return *month;
    names.push_back(month->terms.name.month);
  }
  const ListedMonth* past = named ? results.state.house.month({product.id, product.canonical(*named)}) : nullptr;
  if (past != nullptr && past->terms.last_trading_day < results.last_day()) {
    throw BadInput({},
                   fmt::format("{} last traded on {}, before {}", past->terms.name, past->terms.last_trading_day,
                               results.last_day()),
                   "give an earlier day with --through");
  }
  const std::string reason =
      fmt::format("{} of {} is listed on {}", named ? fmt::format("no month {}", *named) : "no month", product.id,
                  results.last_day());
  throw BadInput({}, reason,
                 names.empty() && !product.is_listed()
                     ? "a month has a chain once the book holds it, or has its option settlements"
                 : names.empty() ? "a month is listed once the book has settlements of both its legs"
                                 : fmt::format("the months listed are {}", fmt::join(names, ", ")));
}

std::string decimals(std::optional<double> value, int places) {
  return value ? fmt::format("{:.{}f}", rounded(*value, places), places) : "-";
}

/// From the strike outward.
std::vector<std::string> side_cells(const Mark& mark, Quantity open_interest, bool two_legs) {
  const auto greek = [&](double value, int places) {
    return decimals(mark.spread ? std::optional(value) : std::nullopt, places);
  };
  std::vector<std::string> cells{
      decimals(mark.source == MarkSource::none ? std::nullopt : std::optional(mark.price), 3) +
          (mark.source == MarkSource::settlement ? "s" : " "),
      greek(mark.delta1, 3),
      greek(mark.delta2, 3),
      greek(mark.gamma, 4),
      greek(mark.vega, 3),
      greek(mark.theta, 3),
      two_legs ? decimals(mark.normal_vol, 1) : decimals(mark.vol1 ? std::optional(*mark.vol1 * 100) : std::nullopt, 1),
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

std::string chain_notes(const Chain& chain, const Unit& unit) {
  std::set<MarkSource> sources;
  const Mark* modelled = nullptr;
  for (const ChainRow& row : chain.rows) {
    sources.insert({row.call.source, row.put.source});
    if (row.call.corr && (modelled == nullptr || row.at_the_money)) modelled = &row.call;
  }
  std::string text;
  if (sources.erase(MarkSource::settlement) > 0) text += "A price with an s is the exchange's settlement.\n";
  for (const MarkSource source : sources) {
    text += fmt::format("{} {}.\n", text.empty() ? "No price is the exchange's: each is" : "Each other price is",
                        source == MarkSource::none ? "missing, for want of a futures settlement"
                                                   : fmt::format("from {}", in_words(source)));
  }
  if (modelled != nullptr) {
    text += fmt::format("At strike {} the legs' volatilities are {}% and {}%, and their correlation is {}.\n",
                        modelled->series.strike, decimals(*modelled->vol1 * 100, 1), decimals(*modelled->vol2 * 100, 1),
                        decimals(modelled->corr, 3));
  }
  return text + fmt::format("Prices are {}. Vol is {}, vega is for 1% of it, and theta is for a day.\n", unit.words(),
                            chain.leg2.future.empty() ? "the future's, in per cent" : "the normal model's");
}

std::string chain_text(const Chain& chain, const Unit& unit) {
  const bool two_legs = !chain.leg2.future.empty();
  std::vector<std::string> titles{"delta1", "delta2", "gamma", "vega", "theta", "vol", "open"};
  if (!two_legs) titles = {"delta", "gamma", "vega", "theta", "vol", "open"};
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
  const std::string legs =
      !two_legs ? (chain.spread ? fmt::format("{} {}, as settled on {}", chain.leg1, *chain.spread, *chain.priced_on)
                                : fmt::format("{} has no price", chain.leg1))
      : chain.spread ? fmt::format("{} {} - {} {} = {}, as settled on {}", chain.leg1, *chain.leg1_price, chain.leg2,
                                   *chain.leg2_price, *chain.spread, *chain.priced_on)
                     : fmt::format("{} - {} has no price", chain.leg1, chain.leg2);
  return fmt::format("{} on {}, {} before it expires on {}\n{}\n\n{}\n{}", chain.month, chain.date,
                     counted(chain.last_trading_day - chain.date, "day"), chain.last_trading_day, legs,
                     aligned(rows, std::string(rows.front().size(), 'r'), ""), chain_notes(chain, unit));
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
  const ListedMonth listed = month_asked_for(results, product, month);
  const Chain chain = chain_of(state.rules, state.house, listed, results.last_day());
  fmt::print("{}", arguments.has(kJsonFlag.name) ? json_text(json_of(chain), true) + "\n"
                                                 : chain_text(chain, listed.terms.specification.unit));
  return kDone;
}

}  // namespace

Subcommand chain_command() {
  return {"chain",
          "Show a month's listed strikes, with calls, puts and Greeks",
          {kBookParameter,
           {"PRODUCT", "", "An id, a chapter or an exchange code", true},
           {"MONTH", "", "Such as 2025-12 (default: the next to expire)"},
           {"--through", "DATE", "At the end of this day (default: the book's last)"},
           {"--intraday", "", "Leave that day open, as on the morning of an expiry"},
           kMirrorOption,
           kRulesOption,
           kJsonFlag},
          {"sheaf chain my-book wheat-corn", "sheaf chain my-book OZC",
           "sheaf chain my-book kc-wheat 2025-07 --through 2025-06-02 --json"},
          print_chain};
}

}  // namespace sheaf::cli
