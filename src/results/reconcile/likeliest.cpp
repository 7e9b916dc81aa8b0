#include "results/reconcile/likeliest.hpp"

#include <algorithm>
#include <cstdlib>
#include <map>
#include <utility>

#include "base/sorting.hpp"

namespace sheaf {
namespace {

// More than any broker charges for one contract, and than a statement's own charges come to.
constexpr std::int64_t kHighestFeePerLot = 2500;
constexpr std::int64_t kHighestFlatFee = 10'000;
constexpr std::int64_t kRoundSum = 10'000;

double chance_of_fee(std::int64_t cents, const CashClues& scale) {
  if (cents == 0) return 1;
  const std::int64_t size = std::abs(cents);
  const std::int64_t lots = scale.lots.units();
  const auto falling = [](std::int64_t count, double start) { return 1 / (static_cast<double>(count) + start); };
  double chance = 0;
  if (size <= std::max(kHighestFlatFee, scale.charged.units() / 2))
    chance += 0.08 * falling(size, 200) + (size % 100 == 0 ? 0.07 * falling(size / 100, 1) : 0);
  // A rate for each contract is most often a multiple of five cents.
  if (const std::int64_t rate = lots > 1 && size % lots == 0 ? size / lots : 0; rate > 0 && rate <= kHighestFeePerLot)
    chance += (rate % 5 == 0 ? 0.24 : 0.03) * falling(rate, 20);
  // A broker can hardly charge less than nothing, though it may pay a little interest.
  return chance * (cents < 0 ? 0.16 : cents <= scale.charged.units() ? 0.04 : 0.004);
}

double chance_of_transfer(std::int64_t cents) {
  if (cents == 0) return 1;
  const auto by_steps = [&](std::int64_t step, double share) {
    const std::int64_t steps = std::abs(cents) / step;
    return cents % step == 0 ? share / static_cast<double>(steps + 2) : 0.0;
  };
  return by_steps(kRoundSum * 50, 0.006) + by_steps(kRoundSum * 10, 0.012) + by_steps(kRoundSum * 5, 0.003) +
         by_steps(kRoundSum, 0.001);
}

/// An amount that the statement's own total bears out is all but certain, and any other the less likely for it.
double by_stated_total(double chance, std::int64_t own, std::int64_t in_other_slips,
                       const std::set<std::int64_t>& gaps) {
  if (gaps.empty()) return chance;
  if (gaps.contains(own + in_other_slips)) return std::max(chance, 0.3);
  return chance * (own == 0 ? 0.2 : 0.02);
}

std::string fee_in_words(Money fee, Quantity lots) {
  std::string words = fmt::format("the broker charged {} than the book's fees", fee.is_negative() ? "more" : "less");
  if (lots > Quantity(1) && fee.units() % lots.units() == 0) {
    words += fmt::format(", by {} on each of the {} contracts traded",
                         in_dollars(Money(fee.abs().units() / lots.units())), lots);
  }
  return words;
}

/// Slips taken together, in plain cents, since the search adds up a great many.
struct Combination {
  std::int64_t realised = 0;
  std::int64_t open = 0;
  std::int64_t options = 0;
  double chance = 1;
  bool hides_split = false;
  std::int64_t fees = 0;
  std::int64_t transfers = 0;
  const Suspect* hider = nullptr;  ///< if only one hides its split

  Combination with(const Suspect& suspect) const {
    const std::int64_t cash = suspect.effect.realised.units();
    return {realised + cash,
            open + suspect.effect.open.units(),
            options + suspect.effect.options.units(),
            chance * suspect.chance,
            hides_split || suspect.hides_split,
            fees + (suspect.cause == Cause::fee ? cash : suspect.fee.units()),
            transfers + (suspect.cause == Cause::deposit && !suspect.is_evident ? cash : 0),
            !suspect.hides_split ? hider
            : hides_split        ? nullptr
                                 : &suspect};
  }
};

struct RequiredChoice {
  Combination sum;
  std::vector<const Suspect*> slips;
};

/// The likeliest ways to take one from each list, best first.
std::vector<RequiredChoice> choices_among(const std::vector<std::vector<Suspect>>& lists) {
  constexpr std::size_t kMostKept = 2000;
  constexpr std::size_t kMostTried = 40'000;
  std::vector<RequiredChoice> choices(1);
  for (const std::vector<Suspect>& list : lists) {
    std::vector<std::pair<const RequiredChoice*, const Suspect*>> pairs;
    for (std::size_t i = 0; i < choices.size() && pairs.size() < kMostTried; ++i) {
      for (const Suspect& suspect : list) pairs.emplace_back(&choices[i], &suspect);
    }
    sort_stably(pairs, std::greater(), [](const auto& pair) { return pair.first->sum.chance * pair.second->chance; });
    pairs.resize(std::min(pairs.size(), kMostKept));
    std::vector<RequiredChoice> longer;
    for (const auto& [choice, suspect] : pairs)
      longer.emplace_back(choice->sum.with(*suspect), choice->slips).slips.push_back(suspect);
    choices = std::move(longer);
  }
  return choices;
}

/// One way to close the gap.
struct Fitting {
  const RequiredChoice* choice = nullptr;
  std::array<const Suspect*, 2> chosen{};
  std::int64_t transfer = 0;
  std::int64_t fee = 0;
  double chance = 0;

  /// What the user would be told to look for. Which trade's price is wrong, among several that fit, is a detail.
  std::vector<std::pair<Cause, const Suspect*>> story() const {
    std::vector<std::pair<Cause, const Suspect*>> causes;
    causes.reserve(choice->slips.size());
    for (const Suspect* slip : choice->slips) causes.emplace_back(slip->cause, nullptr);
    for (const Suspect* slip : chosen) {
      if (slip != nullptr) causes.emplace_back(slip->cause, slip->cause == Cause::settlement ? slip : nullptr);
    }
    if (transfer != 0) causes.emplace_back(Cause::deposit, nullptr);
    if (fee != 0) causes.emplace_back(Cause::fee, nullptr);
    std::sort(causes.begin() + std::ssize(choice->slips), causes.end());
    return causes;
  }

  std::vector<Suspect> slips(Quantity lots) const {
    std::vector<Suspect> all;
    all.reserve(choice->slips.size());
    for (const Suspect* slip : choice->slips) all.push_back(*slip);
    for (const Suspect* slip : chosen) {
      if (slip != nullptr) all.push_back(*slip);
    }
    const auto transfer_words = [kind = transfer < 0 ? "withdrawal" : "deposit"] {
      return fmt::format("the book lacks a {}; put it in deposits.csv", kind);
    };
    if (transfer != 0) all.push_back({Cause::deposit, {}, {Money(transfer)}, 1, transfer_words});
    if (fee != 0)
      all.push_back(
          {Cause::fee, {}, {Money(fee)}, 1, [cents = fee, lots] { return fee_in_words(Money(cents), lots); }});
    return all;
  }
};

class SlipSearch {
 public:
  SlipSearch(const MoneyGap& gap, const Lineup& lineup)
      : gap_(gap), clues_(lineup.cash), choices_(choices_among(lineup.required)), floor_(gap.chance_of_no_cause()) {
    for (const Suspect& suspect : lineup.possible) {
      const auto& [realised, open, options] = suspect.effect;
      if (!realised.is_zero() || !open.is_zero() || !options.is_zero()) possible_.push_back(&suspect);
    }
    sort_stably(possible_, std::greater(), &Suspect::chance);
  }

  /// The fewest slips are tried first, so that a good fit prunes the far longer search for more.
  Explanation run() && {
    for (const RequiredChoice& choice : choices_) judge({&choice}, choice.sum);
    for (const bool in_pairs : {false, true}) {
      tries_left_ = kMostTries;
      for (const RequiredChoice& choice : choices_) add_slips(choice, in_pairs);
    }
    std::vector<Story> ranked;
    ranked.reserve(stories_.size());
    for (const auto& [causes, story] : stories_) ranked.push_back(story);
    sort_stably(ranked, std::greater(), &Story::chance);
    Explanation found;
    const auto first = std::ranges::find(ranked, false, &Story::is_far_fetched);
    if (first != ranked.end() && first->chance > floor_) {
      found = {first->likeliest.slips(clues_.lots), first->chance};
      ranked.erase(first);
    }
    for (const Story& story : ranked) {
      if (found.rivals.size() == kMostRivals || story.chance * kWorthAMention <= std::max(found.chance, floor_)) break;
      const bool as_likely = found && !story.is_far_fetched && story.chance * kAsLikely > found.chance;
      found.rivals.push_back({story.likeliest.slips(clues_.lots), as_likely});
    }
    std::ranges::stable_partition(found.rivals, &RivalSlips::as_likely);
    return found;
  }

 private:
  /// All the fittings that come to the same thing, whose chances add up.
  struct Story {
    Fitting likeliest;
    double chance = 0;
    bool is_far_fetched = false;  ///< it may be mentioned, but is never given as the cause
  };

  static constexpr std::int64_t kMostTries = 100'000;
  static constexpr std::size_t kMostRivals = 8;
  /// The odds are too rough to choose between two that are closer than this.
  static constexpr double kAsLikely = 4;
  static constexpr double kWorthAMention = 30;
  static constexpr double kFarBehind = 100;

  bool is_hopeless(double chance) const { return chance * kFarBehind <= std::max(floor_, best_); }

  void add_slips(const RequiredChoice& choice, bool in_pairs) {
    for (std::size_t i = 0; i < possible_.size() && tries_left_ > 0; ++i) {
      const Combination one = choice.sum.with(*possible_[i]);
      if (is_hopeless(one.chance * (in_pairs ? possible_.front()->chance : 1))) return;
      if (!in_pairs) judge({&choice, {possible_[i]}}, one);
      for (std::size_t j = 0; in_pairs && j < i; ++j) {
        const Combination two = one.with(*possible_[j]);
        if (is_hopeless(two.chance)) break;
        const bool of_one_price = possible_[i]->cause == Cause::settlement &&
                                  possible_[j]->cause == Cause::settlement &&
                                  possible_[i]->instrument == possible_[j]->instrument;
        if (!of_one_price) judge({&choice, {possible_[j], possible_[i]}}, two);
      }
    }
  }

  /// What is left for a fee and a transfer, which move only realised cash. Nothing if they cannot close the gap.
  std::optional<std::int64_t> cash_left(const Combination& sum) const {
    if (gap_.options && gap_.options->units() != sum.options) return std::nullopt;
    if (gap_.open && gap_.open->units() != sum.open && !sum.hides_split) return std::nullopt;
    if (gap_.total) return gap_.total->units() - sum.realised - sum.open - (gap_.total_has_options ? sum.options : 0);
    return gap_.realised && !sum.hides_split ? gap_.realised->units() - sum.realised : 0;
  }

  /// That a trade on an unknown day left just the open trade equity that the statement has.
  double chance_of_split(const Combination& sum) const {
    if (!sum.hides_split || (!gap_.open && !gap_.realised)) return 1;
    // To fit without having to fit the split is worth less.
    if (sum.hider == nullptr || !gap_.open) return 0.01;
    double chance = 0.0002;
    for (const auto& [part, share] : sum.hider->open_parts) {
      if (sum.open + part.units() == gap_.open->units()) chance += share;
    }
    return chance;
  }

  /// A settlement that fits well must not lend its credit to a far-fetched story about the cash.
  static bool stands_alone(const Fitting& fitting, double chance) {
    Money cash(fitting.transfer + fitting.fee);
    for (const Suspect* slip : fitting.chosen) {
      if (slip == nullptr || !slip->effect.open.is_zero() || !slip->effect.options.is_zero()) continue;
      cash += slip->effect.realised;
      chance *= slip->chance;
    }
    // A fee of any size will fit beside some round sum, so the pair must be clearly better than no cause.
    const double margin = fitting.fee != 0 && cash != Money(fitting.fee) ? 2 : 1;
    return cash.is_zero() || chance > margin * MoneyGap{.realised = cash}.chance_of_no_cause();
  }

  void judge(Fitting fitting, const Combination& sum) {
    --tries_left_;
    const auto left = cash_left(sum);
    if (!left) return;
    const double chance = sum.chance * chance_of_split(sum);
    if (is_hopeless(chance)) return;
    transfers_.assign(1, 0);
    for (const std::int64_t step : {kRoundSum * 10, kRoundSum}) {
      for (const std::int64_t above : {0, 1}) transfers_.push_back((floor_divide(*left, step) + above) * step);
    }
    for (const std::int64_t stated : clues_.transfer_gaps) transfers_.push_back(stated - sum.transfers);
    for (const std::int64_t stated : clues_.fee_gaps) transfers_.push_back(*left - (stated - sum.fees));
    for (auto transfer = transfers_.begin(); transfer != transfers_.end(); ++transfer) {
      fitting.transfer = *transfer;
      fitting.fee = *left - *transfer;
      fitting.chance =
          chance * by_stated_total(chance_of_fee(fitting.fee, clues_), fitting.fee, sum.fees, clues_.fee_gaps);
      if (is_hopeless(fitting.chance) || std::find(transfers_.begin(), transfer, *transfer) != transfer) continue;
      fitting.chance *= by_stated_total(chance_of_transfer(*transfer), *transfer, sum.transfers, clues_.transfer_gaps);
      if (is_hopeless(fitting.chance)) continue;
      const bool is_far_fetched = !stands_alone(fitting, fitting.chance / chance);
      Story& story = stories_[{fitting.story(), is_far_fetched}];
      if (fitting.chance > story.likeliest.chance) story.likeliest = fitting;
      story.is_far_fetched = is_far_fetched;
      story.chance += fitting.chance;
      if (!is_far_fetched) best_ = std::max(best_, story.chance);
    }
  }

  const MoneyGap& gap_;
  const CashClues& clues_;
  std::vector<RequiredChoice> choices_;
  double floor_;
  std::vector<const Suspect*> possible_;
  std::int64_t tries_left_ = kMostTries;
  std::vector<std::int64_t> transfers_;
  /// The pointers are into one vector, so their order is the same on every run.
  std::map<std::pair<std::vector<std::pair<Cause, const Suspect*>>, bool>, Story> stories_;
  double best_ = 0;
};

}  // namespace

MoneyGap MoneyGap::less(const Effect& effect) const {
  MoneyGap left = *this;
  if (left.total)
    *left.total -= effect.on(total_has_options ? MoneyFigure::net_liquidating_value : MoneyFigure::total_equity);
  if (left.realised) *left.realised -= effect.realised;
  if (left.open) *left.open -= effect.open;
  if (left.options) *left.options -= effect.options;
  return left;
}

double MoneyGap::chance_of_no_cause() const {
  constexpr double kSmallCents = 5000;
  // Above a small sum, every order of magnitude is as likely as another. Marks move by ticks, and cash by cents.
  const auto of_amount = [](std::optional<Money> amount, double step) {
    return !amount || amount->is_zero() ? 1 : step / (28 * (kSmallCents + static_cast<double>(amount->abs().units())));
  };
  constexpr double kTickCents = 625;
  return 0.1 * of_amount(realised ? realised : total, 1) * of_amount(open, kTickCents) * of_amount(options, kTickCents);
}

Explanation likeliest(const MoneyGap& gap, const Lineup& lineup) { return SlipSearch(gap, lineup).run(); }

}  // namespace sheaf
