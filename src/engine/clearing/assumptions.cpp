// The user's volatilities and rates.
#include "engine/clearing/handlers.hpp"
#include "engine/state/guards.hpp"

namespace sheaf {
namespace {

struct FigureRange {
  const char* field;
  std::int64_t lowest;
  std::int64_t highest;
  const char* mend;
};

constexpr const char* kVolatilityMend = "write 0 to 3, with 25% as 0.25 or 25%";
/// In the order of kAssumedFigures.
constexpr std::array<FigureRange, kAssumedFigures.size()> kFigureRanges{{
    {"vol1", 0, 3 * kMillion, kVolatilityMend},
    {"vol2", 0, 3 * kMillion, kVolatilityMend},
    {"corr", -kMillion, kMillion, "write -1 to 1"},
    {"normal_vol", 0, 2000 * kMillion, "write cents per bushel over a year, up to 2000"},
    {"rate", -kMillion / 2, kMillion / 2, "write -0.5 to 0.5, with 5% as 0.05 or 5%"},
}};

/// The subject under its one name.
Checked<ProductMonth> assumed_subject(const State& state, const Assume& given) {
  const auto& [code, month] = given.subject;
  const Assumed& figures = given.figures;
  if (code.empty()) {
    if (figures == Assumed{.rate = figures.rate} && !month.leg1.is_set()) return given.subject;
    return refuse("", "only a rate can be given for every product", "name the product or the future", "product");
  }
  if (const Future* future = state.rules.future(code)) {
    if (figures != Assumed{.vol1 = figures.vol1} || month.leg2.is_set()) {
      return refuse("", fmt::format("{} is a future, which has one month and one volatility", code),
                    "give the other figures for a spread product", "product");
    }
    if (month.leg1.is_set()) {
      if (const auto known = future_of(state.rules, {code, month.leg1}); !known) return std::unexpected(known.error());
    }
    return ProductMonth{future->full_size(), month};
  }
  const auto product = state.rules.named(code.text());
  if (!product) return std::unexpected(product.error());
  if (!(*product)->has_two_legs() && figures != Assumed{.vol1 = figures.vol1, .rate = figures.rate}) {
    return refuse("", fmt::format("{} is an option on one future, which has one volatility", code),
                  "write it under vol, and leave vol2, corr and normal_vol empty", "product");
  }
  if (!month.leg1.is_set()) return ProductMonth{(*product)->id};
  const auto known = known_month(state, given.subject, state.today());
  if (!known) return std::unexpected(known.error());
  return known->terms().name;
}

}  // namespace

Checked<> handle(Step& step, const Assume& given) {
  if (const auto set = check_clock(step.state()); !set) return set;
  if (given.figures == Assumed{}) return refuse("", "no figure is given", "give a volatility, correlation or rate");
  const auto subject = assumed_subject(step.state(), given);
  if (!subject) return std::unexpected(subject.error());

  Assumed figures;
  const Assumptions& all = step.house().assumptions;
  if (const auto days = all.find(*subject); days != all.end()) {
    if (const auto day = days->second.find(given.from.value_or(Date::earliest())); day != days->second.end())
      figures = day->second;
  }
  for (std::size_t i = 0; i < kAssumedFigures.size(); ++i) {
    const auto& value = given.figures.*kAssumedFigures[i];
    auto& known = figures.*kAssumedFigures[i];
    const auto& [field, lowest, highest, mend] = kFigureRanges[i];
    if (!value) continue;
    // A future's is written in the column `vol`.
    const char* name = i == 0 && step.rules().future(subject->product) != nullptr ? "a volatility" : field;
    if (*value < lowest || *value > highest)
      return refuse("", fmt::format("{} cannot be {}", name, Quote{*value}), mend, field);
    // Rows of one day come in no order, so neither can be taken for the later.
    if (known && known != value) {
      return refuse("",
                    fmt::format("{} is given as both {} and {} from the same day", name, Quote{*known}, Quote{*value}),
                    "keep the right one, or date the change", field);
    }
    known = value;
  }
  step.emit(AssumptionMade{given.from, *subject, figures});
  return {};
}

}  // namespace sheaf
