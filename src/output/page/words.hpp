// How the page says things. Its script shows these words as they come, and knows no rule.
#pragma once

#include <string>

#include "rulebook/expiry_dates.hpp"

namespace sheaf::page {

/// Plain text. A price in it stands between two unit separators, so that the page can respell it in eighths; no name
/// can hold that character.
using Sentence = std::string;

Sentence marked(Price price);
/// A cabinet price has only the one spelling.
inline Sentence marked(Quote quote) { return quote.cabinet ? to_string(quote) : marked(Price(quote.millionths)); }
/// In brackets if negative, for after a minus or times sign.
Sentence operand(Price price);
/// `4.25 cents`
Sentence cents(Price price);
/// `4.25 cents`, or `3.1 dollars`: in the unit in which a month is quoted.
Sentence in_unit(Price price, const MonthTerms& month);
/// `30 cents under`, `5 cents over` or `the same price`
Sentence over_or_under(Price spread, const MonthTerms& month);
/// `Chicago wheat 34.25 cents under corn`, or of an option on one future `July corn at 444.75`
Sentence spread_in_words(const Rulebook& rules, const MonthTerms& month, Price spread);
/// `long 15`
std::string long_or_short(Quantity quantity);
/// `Friday 2011-06-24`
std::string named_day(Date date);
/// `today`, `on the next business day` or `in 3 business days`
std::string days_away(int business_days);
/// `Wheat-Corn July 2011`
std::string month_title(const Rulebook& rules, const MonthTerms& month);
/// The order in which products are shown: the spread options as the rulebook has them, and then all others alike.
std::size_t rank_of(const Rulebook& rules, const Code& product);
/// `July corn`
std::string leg_title(const Rulebook& rules, const Contract& contract);
/// `-30 put`
std::string series_title(const Instrument& series);
/// `the right to buy Chicago wheat and sell corn at 30 cents under`. With no strike, for any of them.
Sentence meaning_of(const Rulebook& rules, const MonthTerms& month, Right right, std::optional<Strike> strike);
/// What one cent a bushel comes to on one contract: `$50`.
std::string cent_worth(Money point_value);

}  // namespace sheaf::page
