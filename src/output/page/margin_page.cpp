#include "output/page/margin_page.hpp"

#include "base/sorting.hpp"
#include "output/text/margin_text.hpp"

namespace sheaf::page {
namespace {

std::vector<MarginLine> visible_margin_lines(const View& view) {
  std::vector<MarginLine> lines;
  for (const AccountId id : view.accounts()) {
    if (view.results().margin.find(id) != nullptr) lines.push_back(margin_line(view.results(), id));
  }
  sort_stably(lines, std::greater(),
              [](const MarginLine& line) { return std::pair(line.has_call(), line.standing.initial); });
  return lines;
}

}  // namespace

MarginOverview margin_overview(const View& view) {
  MarginOverview overview{view.results().margin.date, view.listing<MarginLine>("equity.csv"), kMarginNotice};
  for (MarginLine& line : visible_margin_lines(view)) overview.accounts.add([&] { return std::move(line); });
  return overview;
}

MarginPage margin_page(const View& view, MarginExplainer& explainer, AccountId account) {
  MarginPage page{explainer.explain(account), view.listing<PositionMargin>("sheaf margin --account")};
  for (const PositionMargin& position : page.margin.positions) page.positions.add([&] { return position; });
  page.margin.positions.clear();
  for (const MarginStanding& day : view.results().margin.find(account)->days) {
    if (day.source) page.days.push_back({day.date, *day.source, day.equity, day.maintenance, day.initial, day.call});
  }
  for (std::size_t i = 0; i < kRiskScenarios; ++i) page.scenarios.push_back(scenario_in_words(i));
  return page;
}

std::optional<Attention> margin_calls(const View& view) {
  constexpr std::size_t kMostCallsNamed = 5;
  Attention item{.urgency = Urgency::act,
                 .detail = "Equity is under the maintenance requirement. A call brings it back to the initial one."};
  Money called;
  bool estimated = false;
  for (const MarginLine& line : visible_margin_lines(view)) {
    if (!line.has_call()) break;
    const MarginStanding& standing = line.standing;
    if (!item.link) item.link = Link{"margin", line.account, "Margin"};
    called += standing.call;
    estimated = estimated || standing.source == MarginSource::history;
    if (item.lines.size() == kMostCallsNamed) {
      ++item.more;
      continue;
    }
    item.lines.push_back(fmt::format("{} has {} against {}, from {}.", line.account, in_dollars(standing.equity),
                                     in_dollars(standing.maintenance), source_in_words(*standing.source)));
  }
  item.headline = fmt::format("{} of margin {} called", in_dollars(called), estimated ? "may be" : "is");
  return item.link ? std::optional(std::move(item)) : std::nullopt;
}

}  // namespace sheaf::page
