#include "output/text/margin_text.hpp"

#include <algorithm>

#include "base/sorting.hpp"
#include "output/text/text_table.hpp"

namespace sheaf {
namespace {

using MarginRows = std::vector<std::vector<std::string>>;

std::string margin_notes(const MarginLine& line) {
  std::string text;
  for (const std::string& note : line.notes) text += fmt::format("  {}\n", printable(note));
  if (line.standing.source && !line.has_funds && line.standing.excess.is_negative())
    text += "  The book has no deposit or opening balance for this account, so it may hold cash that is not shown.\n";
  return text;
}

std::string standing_text(const MarginLine& line) {
  const MarginStanding& standing = line.standing;
  MarginRows rows{{"cash", in_dollars(standing.cash)},
                  {"options at their value", in_dollars(standing.option_value)},
                  {"equity", in_dollars(standing.equity)},
                  {"maintenance requirement", in_dollars(standing.maintenance)},
                  {"initial requirement", in_dollars(standing.initial)}};
  if (standing.call.is_positive()) {
    rows.push_back(
        {line.has_funds ? "margin call" : "margin call, if it has no other cash", in_dollars(standing.call)});
  } else if (standing.excess.is_negative()) {
    rows.push_back({"under initial, with no call", in_dollars(standing.excess)});
  } else {
    rows.push_back({"excess", in_dollars(standing.excess)});
  }
  return aligned(rows, "lr");
}

std::string commodity_text(const CommodityMargin& commodity, const MarginWorking& working) {
  constexpr std::array kTitles{
      "scan risk", "calendar charge", "delivery charge", "credit", "offset", "short option minimum", ""};
  MarginRows rows;
  for (const MarginStep& step : working.steps) {
    if (step.commodity == commodity.commodity)
      rows.push_back({kTitles.at(static_cast<std::size_t>(step.kind)), in_dollars(step.amount), step.words});
  }
  const MarginAmounts& amounts = commodity.amounts;
  const Money risk = amounts.scan + amounts.calendar + amounts.delivery - amounts.credit;
  rows.push_back({"maintenance", in_dollars(amounts.maintenance),
                  !amounts.minimum.is_positive() ? ""
                  : amounts.minimum > risk       ? "the minimum, which is more than the risk"
                                                 : "the risk, which is more than the minimum"});
  rows.push_back({"initial", in_dollars(amounts.initial), ""});
  if (!amounts.option_value.is_zero()) rows.push_back({"option value", in_dollars(amounts.option_value), ""});
  return fmt::format("\n  {} ({}{}{})\n{}", printable(commodity.commodity), commodity.source,
                     commodity.flags.empty() ? "" : ": ", fmt::join(commodity.flags, ", "),
                     aligned(rows, "lrl", "    "));
}

std::string shares_text(const AccountMargin& account) {
  if (account.positions.empty()) return "\n  Nothing is held.\n";
  MarginRows rows{{"position", "", "alone", "share", "if closed"}};
  for (const PositionMargin& each : account.positions) {
    rows.push_back({to_string(each.instrument), grouped(each.quantity.units()), in_dollars(each.alone),
                    in_dollars(each.share), in_dollars(each.if_closed)});
  }
  std::string text = "\n" + aligned(rows, "lrrrr");
  if (account.saved.is_positive()) {
    text += fmt::format("  One by one these would need {} of initial margin, so the offsets save {}.\n",
                        in_dollars(account.alone), in_dollars(account.saved));
  }
  return text;
}

}  // namespace

std::string statement_margin(const MarginLine& line) {
  const MarginStanding& standing = line.standing;
  if (!standing.source) return fmt::format("Margin on {}\n{}", standing.date, margin_notes(line));
  const bool needs_nothing = standing.initial.is_zero() && line.notes.empty();
  return fmt::format(
      "Margin on {}{}\n{}{}", standing.date,
      needs_nothing ? "" : fmt::format(" for a {}, from {}", line.account_class, source_in_words(*standing.source)),
      margin_notes(line), standing_text(line));
}

std::string margin_summary_text(std::span<const MarginLine> lines, std::size_t most) {
  if (lines.empty()) return {};
  std::vector<const MarginLine*> shown;
  const MarginLine* without_figure = nullptr;
  for (const MarginLine& line : lines) {
    if (line.standing.source) shown.push_back(&line);
    if (!line.standing.source && without_figure == nullptr) without_figure = &line;
  }
  const std::size_t with_figure = shown.size();
  sort_stably(shown, {}, [](const MarginLine* line) { return std::pair(!line->has_call(), line->standing.excess); });
  shown.resize(std::min(most, shown.size()));

  std::string text = fmt::format("\nMargin on {}\n", lines.front().standing.date);
  MarginRows rows{{"account", "equity", "maintenance", "initial", "excess", "source", ""}};
  for (const MarginLine* line : shown) {
    const MarginStanding& standing = line->standing;
    rows.push_back(
        {line->account, in_dollars(standing.equity), in_dollars(standing.maintenance), in_dollars(standing.initial),
         in_dollars(standing.excess),
         standing.source == MarginSource::history ? "history (an estimate)" : std::string(to_string(*standing.source)),
         line->has_call()  ? "margin call"
         : line->has_funds ? ""
                           : "its cash is not in the book"});
  }
  if (!shown.empty()) text += aligned(rows, "lrrrrll");
  if (with_figure > shown.size()) text += fmt::format("  and {} more, in equity.csv\n", with_figure - shown.size());
  if (without_figure != nullptr) {
    const std::size_t more = lines.size() - with_figure - 1;
    text += fmt::format("  {}{}: {}\n", printable(without_figure->account),
                        more == 0 ? "" : fmt::format(" and {} more", more), printable(without_figure->notes.front()));
  }
  return text;
}

std::string margin_explanation(const AccountMargin& account) {
  const MarginLine& line = account.line;
  const MarginStanding& standing = line.standing;
  std::string text = fmt::format("{}, a {}, on {}", printable(line.account), line.account_class, standing.date);
  if (!standing.source) return fmt::format("{}\n{}", text, margin_notes(line));
  text += account.positions.empty() ? "\n" : fmt::format(", from {}\n", source_in_words(*standing.source));
  for (const MarginStep& step : account.working.steps) {
    if (step.commodity.empty()) text += fmt::format("  Here {}.\n", step.words);
  }
  for (const CommodityMargin& commodity : account.commodities) text += commodity_text(commodity, account.working);
  return fmt::format("{}{}\n{}{}", text, shares_text(account), standing_text(line), margin_notes(line));
}

}  // namespace sheaf
