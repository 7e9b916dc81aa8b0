// Short spellings of values, and how a failed test prints them.
#pragma once

#include <ostream>
#include <string_view>

#include "base/instrument.hpp"
#include "base/problem.hpp"

namespace sheaf {

template <Printable T>
void PrintTo(const T& value, std::ostream* out) {
  *out << to_string(value);
}

namespace test {

inline Date day(std::string_view text) { return parse_date(text).value(); }
inline Month month(std::string_view text) { return parse_month(text).value(); }
inline Time moment(std::string_view text) { return parse_time(text).value(); }
inline Price cents(std::string_view text) { return parse_price(text).value(); }
inline Strike strike(std::string_view text) { return parse_strike(text).value(); }
inline Quote quote(std::string_view text) { return parse_quote(text).value(); }
inline Money dollars(std::string_view text) { return parse_money(text).value(); }
inline Contract contract(std::string_view text) { return parse_contract(text).value(); }
inline Instrument instrument(std::string_view text) { return parse_instrument(text).value(); }

}  // namespace test
}  // namespace sheaf
