#include "rulebook/sound_terms.hpp"

namespace sheaf {
namespace {

/// Money is whole cents, so every price that the rules allow must be worth some.
Checked<> check_whole_cents(const Code& subject, Price step, Money point_value) {
  if (step.units() * point_value.units() % kMillion == 0) return {};
  return refuse("", fmt::format("a step of {} in {} is not worth whole cents", step, subject),
                "mend its tick or its bushels; in eighths, bushels are a multiple of 8");
}

}  // namespace

Checked<> check_future_terms(const Code& future, const FutureTerms& terms) {
  return check_whole_cents(future, terms.tick, terms.point_value());
}

Checked<> compile_future(Future& future) {
  if (const auto compiled = future.terms.compile(); !compiled) return compiled;
  for (const auto& [from, terms] : future.terms.versions()) {
    if (const auto sound = check_future_terms(future.code, terms); !sound) return sound;
  }
  return {};
}

Checked<> check_shape(const Product& product, const Terms& terms) {
  const Specification& specification = terms.specification;
  const bool calendar = product.kind == OptionKind::calendar_spread;
  if (specification.leg2.empty() == product.has_two_legs() || (specification.leg1 == specification.leg2) != calendar ||
      (!product.is_listed() && specification.leg1 != product.future)) {
    return refuse(product.rule(Topic::unit), fmt::format("these cannot be the legs of {}", product.id),
                  "a spread has two different futures, like ZW, ZC; any other option gives `future` and no legs");
  }
  if (product.is_listed() && (specification.unit != Unit{} || !is_multiple(specification.tick, kEighth))) {
    return refuse(product.rule(Topic::tick),
                  fmt::format("{} is not quoted in eighths of a cent per bushel", product.id),
                  "the market lists no other spread: mend its tick or its unit");
  }
  if (specification.style == ExerciseStyle::american &&
      (product.has_two_legs() || specification.settlement == SettlementMethod::cash)) {
    return refuse(product.rule(Topic::exercise), fmt::format("{} cannot be American", product.id),
                  "only an option that becomes one future can be exercised early: write style = \"european\"");
  }
  if ((terms.new_crop == 0) != (terms.new_crop_through == 0) ||
      (product.kind == OptionKind::short_dated && terms.new_crop == 0))
    return refuse("", fmt::format("{} does not say which crop it is on", product.id),
                  "give new_crop and new_crop_through");
  return check_whole_cents(product.id, product.is_listed() ? kEighth : specification.tick, specification.point_value());
}

}  // namespace sheaf
