#include "import/book/symbols.hpp"

#include <algorithm>
#include <array>
#include <span>
#include <utility>

#include "base/encoding.hpp"
#include "import/book/mapping.hpp"
#include "import/tables/dates.hpp"
#include "import/tables/words.hpp"

namespace sheaf {
namespace {

constexpr std::size_t kLongestSymbol = 100;

/// What else a grain account is likely to hold. A name that is not here may be a slip for one of ours.
constexpr std::string_view kForeignNames =
    "zs s zm sm zl bo zo o zr rr xk ozs ozm ozl ozo le lc he lh gf fc dc cl lo ng on rb ho gc si hg es nq ym zn zb zf "
    "zt "
    "zq 6e 6j 6c 6b rs ct sb soybean soybeans soybeanmeal soybeanoil soymeal soyoil oats roughrice livecattle leanhogs "
    "feedercattle crudeoil naturalgas canola";

/// Brokers' names for the legs, beside those in the rulebook.
constexpr std::array<std::pair<std::string_view, std::string_view>, 4> kLegNames{{
    {"ZC", "zce"},
    {"ZW", "zwa wheat srw srwwheat chicagosrwwheat"},
    {"KE", "kwe hrw hrwwheat kchrw kchrwwheat kansascitywheat kcbtwheat"},
    {"MWE", "hrs hrswheat springwheat hardredspringwheat mgexwheat mplswheat"},
}};

std::string_view without_joints(std::string_view text) {
  constexpr std::string_view kJoints = " -_:/@,|";
  text.remove_prefix(std::min(text.find_first_not_of(kJoints), text.size()));
  return text.substr(0, text.find_last_not_of(kJoints) + 1);
}

Right strip_right(std::string_view& text, bool (*strip)(std::string_view&, std::string_view)) {
  for (const std::string_view word : {"calls", "call", "puts", "put", "c", "p"}) {
    if (strip(text, word)) return *read_right(word);
  }
  return Right::none;
}

/// Without the exchange, the market sector or the kind of contract that a platform writes round a symbol.
std::string_view without_decoration(std::string_view text) {
  strip_prefix(text, "f.us.");
  for (const std::string_view suffix :
       {" comdty", ":xcbt", ".cbt", ".cbot", " futures", " future", " fut", " options", " option", " opt"})
    strip_suffix(text, suffix);
  return text;
}

/// In a symbol, `07-25` can only be a month and a year.
std::optional<OptionMonth> month_in_symbol(std::string_view text, std::optional<Date> near) {
  if (text.size() == 5 && text[2] == '-' && all_digits(text.substr(0, 2)) && all_digits(text.substr(3))) {
    return read_option_month(fmt::format("{}/{}", text.substr(0, 2), text.substr(3)), near);
  }
  return read_option_month(text, near);
}

std::optional<WrittenPrice> strip_strike(std::string_view& text) {
  if (const std::size_t open = text.rfind('('); open != std::string_view::npos && text.ends_with(')')) {
    const auto negative = read_price(text.substr(open), DecimalMark::point);
    text = trim(text.substr(0, open));
    return negative;
  }
  std::size_t start = text.find_last_not_of("0123456789.'") + 1;
  if (start == text.size()) return std::nullopt;
  if (start > 0 && (text[start - 1] == '-' || text[start - 1] == '+')) --start;
  const auto strike = read_price(text.substr(start), DecimalMark::point);
  text = trim(text.substr(0, start));
  return strike;
}

}  // namespace

std::optional<OptionMonth> read_option_month(std::string_view text, std::optional<Date> near) {
  if (const std::size_t slash = text.find('/'); slash != std::string_view::npos) {
    const auto leg1 = read_month(text.substr(0, slash), near);
    const auto leg2 = read_month(text.substr(slash + 1), near);
    if (leg1 && leg2) return OptionMonth{*leg1, *leg2};
  }
  const auto month = read_month(text, near);
  return month ? std::optional(OptionMonth{*month}) : std::nullopt;
}

Meaning Symbols::of_code(std::string_view code) const {
  if (const auto own = renamed_.find(key_of(code)); own != renamed_.end()) {
    if (own->second == kIgnore) return {.foreign = true, .code = upper(code)};
    code = own->second;
  }
  Meaning meaning{.product = rules_.find_product(code),
                  .future = rules_.find_future(code),
                  .option = rules_.find_other_option(code),
                  .code = upper(code)};
  if (meaning.product == nullptr) {
    meaning.product = rules_.find_mirrored(code);
    meaning.mirror = meaning.product != nullptr;
  }
  return meaning;
}

Meaning Symbols::of_key(std::string_view key) const {
  Meaning meaning = of_code(key);
  if (meaning.is_known() || key.empty()) return meaning;
  for (const Product& product : rules_.products()) {
    const bool mirror = key == key_of(product.mirror);
    if (!mirror && key != key_of(product.id.text()) && key != key_of(product.name)) continue;
    meaning.product = &product;
    meaning.mirror = mirror;
  }
  for (const Future& future : rules_.futures()) {
    if (key == key_of(future.name)) meaning.future = &future;
  }
  for (const auto& [code, names] : kLegNames) {
    if (is_among(key, names)) meaning.future = rules_.find_future(code);
  }
  meaning.foreign = !meaning.is_known() && is_among(key, kForeignNames);
  return meaning;
}

Meaning Symbols::of_name(std::string_view name) const {
  if (Meaning exact = of_code(name); exact.is_known()) return exact;
  const std::string whole = key_of(name);
  std::string_view key = whole;
  Meaning meaning = of_key(key);
  for (const std::string_view word :
       {"futures", "future", "fut", "options", "option", "opt", "spread", "intercommodity"}) {
    if (!meaning.is_known() && strip_suffix(key, word)) meaning = of_key(key);
  }
  for (const std::string_view word : {"cme", "cbot", "cbt"}) {
    if (!meaning.is_known() && strip_prefix(key, word)) meaning = of_key(key);
  }
  return meaning;
}

std::optional<Symbol> Symbols::name_and_month(std::string_view text, std::optional<Date> near) const {
  if (Meaning meaning = of_name(text); meaning.is_known()) return Symbol{std::move(meaning)};
  // The longest name first, so that ZCWN1 is not taken for corn.
  for (std::size_t length = text.size(); length-- > 1;) {
    const std::size_t rest = text.size() - length;
    const bool month_first_fits = text[rest] == ' ';
    for (const bool name_first : {true, false}) {
      if (!name_first && !month_first_fits) continue;
      const auto month = month_in_symbol(without_joints(name_first ? text.substr(length) : text.substr(0, rest)), near);
      if (!month) continue;
      Meaning meaning = of_name(without_joints(name_first ? text.substr(0, length) : text.substr(rest)));
      if (meaning.is_known()) return Symbol{std::move(meaning), *month};
    }
  }
  return std::nullopt;
}

std::optional<Symbol> Symbols::read(std::string_view written, std::optional<Date> near) const {
  if (written.size() > kLongestSymbol) return std::nullopt;
  const std::string whole = folded(written);
  if (auto symbol = name_and_month(whole, near)) return symbol;
  const std::string_view text = without_decoration(whole);
  if (auto symbol = text == whole ? std::nullopt : name_and_month(text, near)) return symbol;
  enum class Layout : std::uint8_t { right_strike, strike_right, right_first };
  for (const Layout layout : {Layout::right_strike, Layout::strike_right, Layout::right_first}) {
    std::string_view rest = text;
    Right right = Right::none;
    if (layout != Layout::right_strike)
      right = strip_right(rest, layout == Layout::right_first ? strip_prefix : strip_suffix);
    const auto strike = strip_strike(rest);
    if (layout == Layout::right_strike) right = strip_right(rest, strip_suffix);
    if (!strike || right == Right::none) continue;
    if (auto symbol = name_and_month(rest, near))
      return Symbol{std::move(symbol->meaning), symbol->month, right, strike};
  }
  return with_right_within(text, near);
}

/// `Wheat-Corn -30 Put Jul 25`
std::optional<Symbol> Symbols::with_right_within(std::string_view text, std::optional<Date> near) const {
  const auto words = split(text, " ");
  const auto right = static_cast<std::size_t>(
      std::ranges::find_if(words, [](auto word) { return is_among(word, "call calls put puts"); }) - words.begin());
  for (const std::size_t beside : {right - 1, right + 1}) {
    const auto strike =
        right < words.size() && beside < words.size() ? read_price(words[beside], DecimalMark::point) : std::nullopt;
    if (!strike) continue;
    std::vector<std::string_view> rest = words;
    const auto first = rest.begin() + static_cast<std::ptrdiff_t>(std::min(right, beside));
    rest.erase(first, first + 2);
    if (auto symbol = name_and_month(fmt::to_string(fmt::join(rest, " ")), near))
      return Symbol{std::move(symbol->meaning), symbol->month, *read_right(words[right]), strike};
  }
  return std::nullopt;
}

std::optional<std::string> Symbols::contract_in_file_name(std::string_view name) const {
  const auto words = split(name, " -_.()[]/");
  const Date any_day;  // which year is meant is settled later, by each row's date
  for (const std::size_t count : {1, 2, 3}) {
    for (std::size_t i = 0; i + count <= words.size(); ++i) {
      std::string text = fmt::to_string(fmt::join(std::span(words).subspan(i, count), " "));
      const auto symbol = read(text, any_day);
      if (symbol && symbol->month.leg1.is_set() && (symbol->meaning.future != nullptr || symbol->meaning.foreign)) {
        // In `corn 2011-07-01`, the date is that of the download.
        if (std::ranges::any_of(words[i + count - 1], is_letter) || (count == 3 && is_letter(words[i + 1][0])))
          return text;
      }
    }
  }
  return std::nullopt;
}

}  // namespace sheaf
