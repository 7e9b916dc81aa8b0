#include "results/reconcile/findings.hpp"

#include <algorithm>
#include <ranges>

namespace sheaf {
namespace {

Finding finding_in_other_markets(Money amount, const std::set<std::string>& markets) {
  constexpr std::size_t kMostNamed = 5;
  std::vector<std::string_view> names(markets.begin(), markets.end());
  names.resize(std::min(names.size(), kMostNamed));
  return {Cause::other_markets,
          {},
          amount,
          {},
          fmt::format("Sheaf does not clear {}{}, so the book has none of that money", fmt::join(names, ", "),
                      markets.size() > kMostNamed ? " and more" : "")};
}

Finding finding_for_the_rest(Money amount, const CashDifference& difference, const LooseEnds& loose) {
  if (!loose.positions.empty()) {
    const Cause first = loose.positions.front().cause;
    const bool one_cause = std::ranges::all_of(loose.positions, [&](const auto& each) { return each.cause == first; });
    return {one_cause ? first : Cause::unknown, {}, amount, {}, "it may follow from the difference in positions"};
  }
  const bool has_opening =
      std::ranges::any_of(loose.history.cash, [](const CashLine* line) { return line->kind == CashKind::opening; });
  const bool is_of_marks =
      difference.figure == MoneyFigure::open_trade_equity || difference.figure == MoneyFigure::option_value;
  return {Cause::unknown,
          {},
          amount,
          {},
          has_opening || is_of_marks
              ? "no cause fits"
              : "no cause fits; the book has no opening balance for this account, and opening.csv carries one in"};
}

std::vector<Finding> findings_of(const CashDifference& difference, const std::vector<Suspect>& slips,
                                 const LooseEnds& loose) {
  std::vector<Finding> findings;
  const MoneyFigure figure = difference.figure.value();
  Money left = difference.difference;
  // A settlement that the book lacks is why it is incomplete, and the price that fits says more than that.
  const auto supplies_price = [&](const Suspect& slip) {
    return slip.cause == Cause::settlement && loose.incomplete.contains(to_string(slip.instrument.value()));
  };
  const bool is_incomplete = !loose.incomplete.empty() && std::ranges::none_of(slips, supplies_price);
  for (const Suspect& slip : slips) {
    // Money from a market or a row that the book lacks can be any amount, so a slip that merely fits it proves nothing.
    if ((is_incomplete || !loose.other_markets.empty()) && !slip.is_evident) continue;
    const Money amount = slip.effect.on(figure);
    if (amount.is_zero()) continue;
    left -= amount;
    std::string words = slip.words();
    // Both legs of one assignment are one cause.
    const auto same = std::ranges::find(findings, words, &Finding::explanation);
    if (same != findings.end()) {
      same->amount += amount;
    } else {
      findings.push_back({slip.cause, slip.instrument, amount, slip.price, std::move(words)});
    }
  }
  if (!left.is_zero() && is_incomplete) {
    findings.insert(findings.begin(), {Cause::incomplete, {}, left, {}, std::string(loose.incomplete)});
  } else if (!left.is_zero() && !loose.other_markets.empty()) {
    findings.insert(findings.begin(), finding_in_other_markets(left, loose.other_markets));
    if (slips.size() == 1 && findings.size() == 1 && slips.front().effect.on(figure) == left)
      findings.front().explanation += "; or else " + slips.front().words();
  } else if (!left.is_zero()) {
    // An unknown trade in a future has a known sum, but is not known to be open or closed.
    const auto unsplit = std::ranges::find_if(slips, &Suspect::hides_split);
    if (unsplit == slips.end()) {
      findings.push_back(finding_for_the_rest(left, difference, loose));
    } else if (auto own = std::ranges::find(findings, unsplit->words(), &Finding::explanation); own != findings.end()) {
      own->amount += left;
    } else {
      findings.push_back({unsplit->cause, unsplit->instrument, left, unsplit->price, unsplit->words()});
    }
  }
  return findings;
}

bool tell_one_story(const std::vector<Finding>& one, const std::vector<Finding>& other) {
  return std::ranges::is_permutation(one, other, [](const Finding& a, const Finding& b) {
    return a.cause == b.cause && (a.cause != Cause::settlement || (a.instrument == b.instrument && a.price == b.price));
  });
}

std::string findings_in_words(const std::vector<Finding>& findings) {
  if (findings.size() == 1) return findings.front().explanation;
  std::string words;
  for (const Finding& finding : findings) {
    words += fmt::format("{}{} ({}): {}", words.empty() ? "" : "; and ", finding.cause, in_dollars(finding.amount),
                         finding.explanation);
  }
  return words;
}

}  // namespace

void give_findings(CashDifference& difference, const std::vector<Suspect>& slips, const std::vector<RivalSlips>& rivals,
                   const LooseEnds& loose) {
  difference.causes = findings_of(difference, slips, loose);
  difference.cause = difference.causes.front().cause;
  constexpr std::size_t kMostOthers = 4;
  for (const RivalSlips& rival : rivals) {
    if (difference.or_else.size() == kMostOthers) break;
    std::vector<Finding> findings = findings_of(difference, rival.slips, loose);
    const auto is_told = [&](const OtherExplanation& other) { return tell_one_story(other.causes, findings); };
    if (!tell_one_story(difference.causes, findings) && std::ranges::none_of(difference.or_else, is_told))
      difference.or_else.push_back({rival.as_likely, std::move(findings)});
  }
  if (!loose.statement_adds_up) difference.causes.front().explanation += " (the statement's own figures do not add up)";

  const bool is_open = !difference.or_else.empty() && difference.or_else.front().as_likely;
  difference.explanation =
      (is_open ? "several causes fit about equally: either " : "") + findings_in_words(difference.causes);
  for (const OtherExplanation& other : difference.or_else) {
    if (other.as_likely || (!is_open && difference.cause != Cause::unknown && &other == &difference.or_else.front()))
      difference.explanation += "; or else " + findings_in_words(other.causes);
  }
}

void correct_positions(std::span<PositionDifference> positions, const std::vector<Suspect>& slips) {
  for (std::size_t i = 0; i < positions.size(); ++i) {
    // An unknown trade's price belongs with the money; any other slip names a trade of the book's.
    if (slips[i].cause == positions[i].cause && slips[i].price) continue;
    const bool is_of_a_trade = slips[i].cause == Cause::missing_trade || slips[i].cause == Cause::repeated_trade ||
                               slips[i].cause == Cause::wrong_side;
    if (!is_of_a_trade) continue;
    positions[i].cause = slips[i].cause;
    positions[i].explanation = slips[i].words();
  }
}

std::set<std::string> other_markets_in(const std::vector<BookFile>& files) {
  std::set<std::string> markets;
  for (const BookFile& file : files) {
    for (const std::string_view note : split(file.note, ";")) {
      const std::size_t name = note.find(" in ");
      const std::size_t end = note.find(", which Sheaf does not clear");
      if (name < end && end != std::string_view::npos) markets.emplace(note.substr(name + 4, end - name - 4));
      if (note.ends_with("other assets")) markets.emplace(kOtherAssets);
    }
  }
  return markets;
}

Suspect matching_slip(Money open) {
  return {Cause::matching, {}, {-open, open}, 1, [] {
            return std::string(
                "the broker closed other lots against each other, or has a position that was carried in at its "
                "original price; total equity is the same either way");
          }};
}

}  // namespace sheaf
