#include "rulebook/terms_in_force.hpp"

#include "rulebook/term_list.hpp"

namespace sheaf {
namespace {

const Unit& unit_in(const Terms& terms) { return terms.specification.unit; }
const Unit& unit_in(const FutureTerms& terms) { return terms.unit; }

/// `product` numbers the rules, and may be null.
template <class Typed>
void describe_terms(const Code& subject, const DatedTerms<Typed>& terms, const Product* product, Date date,
                    std::vector<TermInForce>& out) {
  const bool in_bushels = unit_in(terms.on(date)).measure == Measure::bushel;
  for (const auto& term : term_list<Typed>()) {
    const Setting* setting = terms.setting_on(term.name, date);
    if (setting == nullptr) continue;
    out.push_back({.subject = std::string(subject.text()),
                   .term = term.name == kSizeTerm && !in_bushels ? "size" : setting->term,
                   .value = setting->value,
                   .meaning = std::string(term.meaning),
                   .rule = setting->rule.empty() && product != nullptr ? product->rule(term.topic) : setting->rule,
                   .source = setting->source,
                   .since = setting->from == Date::earliest() ? std::nullopt : std::optional(setting->from),
                   .note = setting->note});
  }
}

}  // namespace

std::vector<TermInForce> terms_in_force(const Rulebook& rules, const Product& product, Date date) {
  std::vector<TermInForce> all;
  describe_terms(product.id, product.terms, &product, date, all);
  const Specification& specification = product.terms.on(date).specification;
  describe_terms(specification.leg1, rules.future(specification.leg1)->terms, &product, date, all);
  if (product.is_listed())
    describe_terms(specification.leg2, rules.future(specification.leg2)->terms, &product, date, all);
  return all;
}

Checked<std::vector<TermInForce>> terms_in_force(const Rulebook& rules, std::string_view name, Date date) {
  const auto product = rules.named(name);
  if (product) return terms_in_force(rules, **product, date);
  if (const Product* weekly = rules.find_weekly(name, 1)) return terms_in_force(rules, *weekly, date);
  const Future* future = rules.find_future(name);
  if (future == nullptr) return std::unexpected(product.error());
  std::vector<TermInForce> all;
  describe_terms(future->code, future->terms, nullptr, date, all);
  return all;
}

}  // namespace sheaf
