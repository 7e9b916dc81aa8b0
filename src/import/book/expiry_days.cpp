#include "import/book/expiry_days.hpp"

#include "rulebook/option_names.hpp"

namespace sheaf {
namespace {

/// A broker's date is taken as given: it names a weekly where no standard option ends on it.
std::optional<ProductMonth> option_by_date(Date day, const Symbol& symbol, const Future& future,
                                           const Rulebook& rules) {
  const Product* named = symbol.meaning.product;
  std::optional<Month> underlying;
  if (named == nullptr && symbol.month.leg1.is_set()) underlying = symbol.month.leg1;
  if (named != nullptr && named->terms.on(day).new_crop != 0) {
    const auto crop = month_terms(rules, *named, {day.month() + (named->kind == OptionKind::weekly ? 0 : 1)});
    if (crop) underlying = crop->leg1.month;
  }
  // Options once ended on the Saturday after their last trading day, and some brokers still say so.
  const auto found = option_ending_on(rules, future, day.weekday() == Weekday::saturday ? day - 1 : day, underlying);
  if (!found) return std::nullopt;
  const auto& launch = rules.product(found->product)->terms.on(day).listed_from;
  return launch && day < *launch ? std::nullopt : std::optional(*found);
}

}  // namespace

const Future* future_of_options(const Symbol& symbol, const Rulebook& rules) {
  const Meaning& meaning = symbol.meaning;
  if (symbol.right == Right::none) return nullptr;
  if (meaning.product == nullptr)
    return meaning.future != nullptr && standard_option(rules, *meaning.future) != nullptr ? meaning.future : nullptr;
  return meaning.product->has_two_legs() ? nullptr : rules.future(meaning.product->future);
}

std::set<ProductMonth> months_ending_on(Date day, const Symbol& symbol, const Rulebook& rules) {
  const Meaning& meaning = symbol.meaning;
  std::set<ProductMonth> months;
  if (day.year() >= kLastYear - 2 || day.year() <= kFirstYear + 10) return months;
  if (const Future* future = future_of_options(symbol, rules)) {
    if (const auto option = option_by_date(day, symbol, *future, rules)) months.insert(*option);
  } else if (symbol.right == Right::none && meaning.future != nullptr) {
    for (const Month month : {day.month(), day.month() + 1}) {
      if (last_trading_day(*meaning.future, month, rules.calendar()) == day) months.insert({{}, {month}});
    }
  } else if (meaning.product == nullptr) {
    months.insert({{}, {day.month() + 1}});
  } else {
    // xx01.I: the earlier leg decides, and that may be leg 2.
    for (int ahead = 0; ahead <= 4; ++ahead) {
      const auto terms = month_terms(rules, *meaning.product, {day.month() + ahead});
      if (terms && terms->last_trading_day == day) months.insert({{}, {day.month() + ahead}});
    }
  }
  return months;
}

}  // namespace sheaf
