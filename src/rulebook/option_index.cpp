#include "rulebook/option_index.hpp"

#include <algorithm>

#include "base/sorting.hpp"

namespace sheaf {
namespace {

constexpr int kMostWeeks = 5;

void inherit_terms(Product& option, const Future& future, const Product* standard) {
  const bool calendar = option.kind == OptionKind::calendar_spread;
  const Setting legs{.term = "legs",
                     .value = calendar ? fmt::format("{0}, {0}", future.code) : std::string(future.code.text()),
                     .authority = Authority::inherited,
                     .source = option.source};
  require(option.terms.add(legs).has_value(), "a future's code is a leg");
  for (const std::string_view term : {kSizeTerm, std::string_view("unit"), std::string_view("notation")})
    option.terms.inherit(future.terms, term, Authority::inherited);
  if (calendar) option.terms.inherit(future.terms, "months", Authority::inherited);
  if (standard == nullptr) return;
  for (const char* term : {"tick", "cabinet", "strike_interval"})
    option.terms.inherit(standard->terms, term, Authority::inherited);
}

Product week_of(Product family, int week) {
  const auto number = [&](std::string& code) { code += code.empty() ? "" : std::to_string(week); };
  family.family = family.id;
  family.week = week;
  family.id = Code(fmt::format("{}{}", family.week_code, week));
  family.name += fmt::format(" {}", week);
  number(family.clearing_code);
  std::ranges::for_each(family.codes, number);
  return family;
}

}  // namespace

void Rulebook::add_options(std::vector<Product> drafts, std::vector<Problem>& problems) {
  // The standard options first, since the others take terms from them.
  sort_stably(drafts, {}, &Product::kind);
  auto options = std::make_shared<Options>();
  std::vector<Product>& all = options->all;
  for (Product& option : drafts) {
    const Future* on = future(option.future);
    if (on == nullptr) {
      problems.push_back({option.origin,
                          {.reason = fmt::format("{} is on no future of the rulebook", option.id),
                           .mend = "give one, like future = \"ZC\""}});
      continue;
    }
    const auto standard = std::ranges::find_if(
        all, [&](const Product& each) { return each.kind == OptionKind::standard && each.future == option.future; });
    inherit_terms(option, *on, standard == all.end() ? nullptr : &*standard);
    if (const auto compiled = compile(option); !compiled) {
      problems.push_back({option.origin, compiled.error()});
    } else if (option.kind != OptionKind::weekly) {
      all.push_back(std::move(option));
    } else {
      for (int week = 1; week <= kMostWeeks; ++week) all.push_back(week_of(option, week));
    }
  }

  // A spread option's or a future's code stays its own, so that a user's older file keeps its meaning.
  std::erase_if(all, [&](const Product& each) { return product(each.id) != nullptr || future(each.id) != nullptr; });
  for (std::size_t i = 0; i < all.size(); ++i) {
    options->by_id.emplace(all[i].id, i);
    std::vector<std::string> codes = all[i].codes;
    codes.emplace_back(all[i].id.text());
    // A standard option clears under its future's code, and only a right tells them apart.
    if (!all[i].clearing_code.empty() && all[i].kind != OptionKind::standard) codes.push_back(all[i].clearing_code);
    for (const std::string& code : codes) {
      const auto [known, is_new] = options->by_code.emplace(upper(code), i);
      if (is_new || known->second == i) continue;
      problems.push_back(
          {all[i].origin, {.reason = fmt::format("the code {} is taken", code), .mend = "choose another"}});
    }
  }
  options_ = std::move(options);
}

const std::vector<Product>& Rulebook::options() const { return options_->all; }

const Product* Rulebook::find_weekly(std::string_view family, int week) const {
  const auto found = std::ranges::find_if(options(), [&](const Product& each) {
    return each.week == week && each.kind == OptionKind::weekly && equal_ignoring_case(each.family.text(), family);
  });
  return found == options().end() ? nullptr : &*found;
}

}  // namespace sheaf
