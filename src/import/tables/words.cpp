#include "import/tables/words.hpp"

#include <string>

#include "base/encoding.hpp"

namespace sheaf {

std::optional<Side> read_side(std::string_view text) {
  if (text == "buy") return Side::buy;
  if (text == "sell") return Side::sell;
  const std::string key = key_of(text);
  if (is_among(key, "b buy bot bought by long l purchase bto btc buytoopen buytoclose buytocover")) return Side::buy;
  if (is_among(key, "s sell sld sold sl short sale sto stc selltoopen selltoclose sellshort")) return Side::sell;
  return std::nullopt;
}

std::optional<Right> read_right(std::string_view text) {
  if (text == "C") return Right::call;
  if (text == "P") return Right::put;
  if (means_nothing(text)) return Right::none;
  const std::string key = key_of(text);
  if (is_among(key, "c call calls calloption")) return Right::call;
  if (is_among(key, "p put puts putoption")) return Right::put;
  if (is_among(key, "f fut future futures")) return Right::none;
  return std::nullopt;
}

std::optional<bool> read_yes_or_no(std::string_view text) {
  const std::string key = key_of(text);
  if (is_among(key, "yes y true t 1 x")) return true;
  if (means_nothing(text) || is_among(key, "no n false f 0")) return false;
  return std::nullopt;
}

bool means_nothing(std::string_view text) {
  if (text.empty()) return true;
  if (is_digit(text.back()) || text.size() > 8) return false;
  const std::string plain = folded(text);
  return plain.find_first_not_of('-') == std::string::npos || is_among(plain, "na n/a n.a. nan null none");
}

}  // namespace sheaf
