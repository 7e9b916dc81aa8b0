#include "run/sound_prices.hpp"

#include <algorithm>

#include "base/sorting.hpp"

namespace sheaf {
namespace {

/// A new level that lasts longer than this, and that no slip of scale explains, is taken for the market's.
constexpr std::size_t kMostDaysOfOneSlip = 5;
/// The middle, by ratio, of what grains have cost in the last fifty years: from about 100 to 2,500 cents.
constexpr Price kMiddlingGrainPrice = kPoint * 500;
/// How far a whole contract may stand from its usual price.
constexpr double kWidestFromUsual = 5.5;

}  // namespace

SoundPrices::SoundPrices(const Book& book, const Rulebook& rules, Date through) : book_(book), rules_(rules) {
  for (const BookRow& row : book.rows) {
    const auto* settlement = std::get_if<Settlement>(&row.command);
    if (settlement == nullptr || settlement->date > through || !rules.calendar().is_business_day(settlement->date))
      continue;
    const Future* future = rules.future(settlement->contract.future);
    const Price price = settlement->price.price().value_or(Price());
    if (future != nullptr && price.is_positive() && price <= kMaxPrice)
      all_[{future->full_size(), settlement->contract.month}].push_back({{settlement->date, price}, row.place});
  }
  for (auto& [contract, rows] : all_) sort_stably(rows, {}, &Row::date);
  for (const auto& [contract, rows] : all_) sound_[contract] = sound_rows(contract, rows);
}

/// The middle price of the future's other months on that day. One other month may as well be the wrong one.
std::optional<Price> SoundPrices::usual_price(const Contract& contract, Date date) const {
  std::vector<Price> others;
  for (auto other = all_.lower_bound({contract.future, {}});
       other != all_.end() && other->first.future == contract.future; ++other) {
    const auto row = std::ranges::lower_bound(other->second, date, {}, &Row::date);
    if (other->first != contract && row != other->second.end() && row->date == date) others.push_back(row->price);
  }
  std::ranges::sort(others);
  const Unit& unit = rules_.future(contract.future)->terms_of(contract.month).unit;
  if (others.size() < 3 && unit.measure == Measure::bushel && unit.quoted_in == Denomination::cents)
    return kMiddlingGrainPrice;
  return others.empty() ? std::nullopt : std::optional(others[(others.size() - 1) / 2]);
}

/// The longest of the stretches that stand near the usual price, and of equals the first.
std::size_t SoundPrices::surest_of(const Contract& contract, std::span<const Stretch> stretches) const {
  const auto merit = [&](Stretch stretch) {
    const auto usual = usual_price(contract, stretch.front().date);
    const double off = usual ? price_ratio(stretch.front().price, *usual) : 1;
    return std::tuple(off <= kWidestFromUsual, stretch.size(), off <= 3);
  };
  return static_cast<std::size_t>(std::ranges::max_element(stretches, {}, merit) - stretches.begin());
}

// A jump does not say which side of it is wrong. So the prices are cut at each jump, and judged outward from the
// surest stretch: a wrong first price is then named, and the return from a wrong price is not.
SoundPrices::Rows SoundPrices::sound_rows(const Contract& contract, const Rows& rows) {
  const Future& future = *rules_.future(contract.future);
  std::vector<Stretch> stretches;
  for (std::size_t start = 0, end = 1; end <= rows.size(); ++end) {
    if (end < rows.size() && !is_far_from(future, rules_.calendar(), rows[end], rows[end - 1])) continue;
    stretches.push_back(Stretch(rows).subspan(start, end - start));
    start = end;
  }
  const std::size_t surest = surest_of(contract, stretches);
  const Stretch anchor = stretches[surest];
  if (const auto usual = usual_price(contract, anchor.front().date);
      usual && price_ratio(anchor.front().price, *usual) > kWidestFromUsual) {
    warn(contract, rows, *usual, fmt::format("the usual price of {}", future.name));
    return {};
  }

  Rows sound(anchor.begin(), anchor.end());
  const auto judge = [&](Stretch stretch, const Row& near_end, const Row& far_end, PriceOn& trusted) {
    if (is_far_from(future, rules_.calendar(), near_end, trusted)) {
      warn(contract, stretch, trusted.price, fmt::format("its settlement of {} on {}", trusted.price, trusted.date));
      if (stretch.size() <= kMostDaysOfOneSlip || slip_of_scale(near_end.price, trusted.price, {})) return;
    }
    sound.insert(sound.end(), stretch.begin(), stretch.end());
    trusted = far_end;
  };
  PriceOn later = anchor.back();
  for (std::size_t i = surest + 1; i < stretches.size(); ++i)
    judge(stretches[i], stretches[i].front(), stretches[i].back(), later);
  PriceOn earlier = anchor.front();
  for (std::size_t i = surest; i-- > 0;) judge(stretches[i], stretches[i].back(), stretches[i].front(), earlier);
  sort_stably(sound, {}, &Row::date);
  return sound;
}

void SoundPrices::warn(const Contract& contract, Stretch stretch, Price neighbour, std::string_view against) {
  const Row& first = stretch.front();
  Refusal what = doubtful_price(fmt::format("{} settles on {} at", contract, first.date), first.price, against,
                                likely_slip(contract, first, neighbour), "settle");
  if (stretch.size() > 1)
    what.mend += fmt::format(", and the {} after it, through {}", counted(std::ssize(stretch) - 1, "settlement"),
                             stretch.back().date);
  warnings_.push_back({book_.origin(first.place), std::move(what)});
}

std::vector<PriceOn> SoundPrices::around(const Future& future, Month month, Date date) const {
  const auto found = sound_.find({future.full_size(), month});
  if (found == sound_.end()) return {};
  const Rows& rows = found->second;
  const auto next = std::ranges::lower_bound(rows, date, {}, &Row::date);
  return {next == rows.begin() ? next : next - 1, next == rows.end() ? next : next + 1};
}

std::optional<std::string> SoundPrices::likely_slip(const Contract& contract, PriceOn price, Price neighbour) const {
  const Future& future = *rules_.future(contract.future);
  if (auto slip = slip_of_scale(price.price, neighbour, future.terms_of(contract.month).unit)) return slip;
  std::optional<std::string> slip;
  double nearest = 1.02;
  for (const auto& [other, rows] : all_) {
    const auto row = std::ranges::lower_bound(rows, price.date, {}, &Row::date);
    if (other == Contract{future.full_size(), contract.month} || row == rows.end() || row->date != price.date) continue;
    if (const double ratio = price_ratio(row->price, price.price); ratio < nearest) {
      nearest = ratio;
      slip = fmt::format("it may be the price of another contract, {}, which settled at {}", other, row->price);
    }
  }
  return slip;
}

}  // namespace sheaf
