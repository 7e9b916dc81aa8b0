#include "rulebook/terms_in_force.hpp"

#include "rulebook/term_list.hpp"

namespace sheaf {
namespace {

template <class Typed>
void describe_terms(const Code& subject, const DatedTerms<Typed>& terms, const Product& product, Date date,
                    std::vector<TermInForce>& out) {
  for (const auto& term : term_list<Typed>()) {
    const Setting& setting = *terms.setting_on(term.name, date);
    out.push_back({.subject = std::string(subject.text()),
                   .term = setting.term,
                   .value = setting.value,
                   .meaning = std::string(term.meaning),
                   .rule = setting.rule.empty() ? product.rule(term.topic) : setting.rule,
                   .source = setting.source,
                   .since = setting.from == Date::earliest() ? std::nullopt : std::optional(setting.from),
                   .note = setting.note});
  }
}

}  // namespace

std::vector<TermInForce> terms_in_force(const Rulebook& rules, const Product& product, Date date) {
  std::vector<TermInForce> all;
  describe_terms(product.id, product.terms, product, date, all);
  const Specification& specification = product.terms.on(date).specification;
  for (const Code& leg : {specification.leg1, specification.leg2})
    describe_terms(leg, rules.future(leg)->terms, product, date, all);
  return all;
}

}  // namespace sheaf
