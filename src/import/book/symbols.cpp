#include "import/book/symbols.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "base/encoding.hpp"
#include "import/book/expiry_days.hpp"
#include "import/book/mapping.hpp"
#include "import/tables/dates.hpp"
#include "import/tables/words.hpp"
#include "rulebook/option_names.hpp"

namespace sheaf {
namespace {

constexpr std::size_t kLongestSymbol = 100;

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

/// A choice made under Sheaf's own id holds however a file spells the product.
Meaning Symbols::with_choice(Meaning meaning) const {
  if (renamed_.empty() || meaning.mirror) return meaning;
  std::vector<Code> ids;
  if (meaning.product != nullptr && !meaning.product->is_listed()) ids = {meaning.product->id, meaning.product->family};
  if (meaning.future != nullptr && meaning.future->bad_rows == BadRows::warn) ids.push_back(meaning.future->code);
  for (const Code& id : ids) {
    const auto own = id.empty() ? renamed_.end() : renamed_.find(key_of(id.text()));
    if (own == renamed_.end()) continue;
    if (own->second == kIgnore) return {.foreign = true, .code = std::string(id.text())};
    meaning.counted = meaning.counted || own->second == kCount;
  }
  return meaning;
}

Meaning Symbols::of_code(std::string_view code) const {
  const auto own = renamed_.find(key_of(code));
  const bool counted = own != renamed_.end() && own->second == kCount;
  if (own != renamed_.end() && !counted) {
    if (own->second == kIgnore) return {.foreign = true, .code = upper(code)};
    code = own->second;
  }
  Meaning meaning{.product = rules_.find_product(code),
                  .future = rules_.find_future(code),
                  .option = rules_.find_other_option(code),
                  .code = upper(code),
                  .counted = counted};
  if (meaning.option && meaning.product == nullptr) meaning.product = rules_.product(meaning.option->code);
  if (meaning.product != nullptr) meaning.option.reset();
  if (meaning.product == nullptr) {
    meaning.product = rules_.find_mirrored(code);
    meaning.mirror = meaning.product != nullptr;
  }
  return with_choice(std::move(meaning));
}

Meaning Symbols::as_product(Meaning meaning, const Product& product) const {
  return with_choice({.product = &product, .code = std::move(meaning.code), .counted = meaning.counted});
}

Meaning Symbols::as_option(Meaning meaning) const {
  if (meaning.product != nullptr || meaning.option || meaning.future == nullptr) return meaning;
  if (const Product* standard = standard_option(rules_, *meaning.future))
    return as_product(std::move(meaning), *standard);
  const std::vector<std::string>& counted = meaning.future->option_codes;
  if (!counted.empty()) meaning.option = rules_.find_other_option(counted.front());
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
  const Names& known = names();
  if (const auto future = known.futures.find(key); future != known.futures.end()) meaning.future = future->second;
  if (const auto option = known.options.find(key); option != known.options.end() && !meaning.is_known()) {
    meaning.product = option->second;
    meaning.any_week = !meaning.product->family.empty() && key == key_of(meaning.product->family.text());
  }
  meaning.foreign = !meaning.is_known() && rules_.find_other_market(key) != nullptr;
  return with_choice(std::move(meaning));
}

const Symbols::Names& Symbols::names() const {
  if (names_) return *names_;
  Names& all = names_.emplace();
  for (const Future& future : rules_.futures()) {
    all.futures.emplace(key_of(future.name), &future);
    for (const std::string& name : future.names) all.futures.emplace(key_of(name), &future);
  }
  for (const Product& option : rules_.options()) {
    all.options.emplace(key_of(option.id.text()), &option);
    if (option.week == 1) all.options.emplace(key_of(option.family.text()), &option);
    // "Corn option" is left to the future, whose row may be in a weekly.
    if (option.kind != OptionKind::standard) all.options.emplace(key_of(option.name), &option);
  }
  return all;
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
  Meaning whole = of_name(text);
  if (!whole.is_known()) return name_with_month(text, near);
  // CZ5 is a weekly's code and also December corn. Alone it is the future; a table that gives a month may know better.
  if (whole.product != nullptr && !whole.product->is_listed() && !renamed_.contains(key_of(text))) {
    if (auto future = name_with_month(text, near); future && future->meaning.future != nullptr) return future;
  }
  return Symbol{std::move(whole)};
}

std::optional<Symbol> Symbols::name_with_month(std::string_view text, std::optional<Date> near) const {
  // The longest name first, so that ZCWN1 is not taken for corn.
  for (std::size_t length = text.size(); length-- > 1;) {
    const std::size_t rest = text.size() - length;
    const bool month_first_fits = text[rest] == ' ';
    for (const bool name_first : {true, false}) {
      if (!name_first && !month_first_fits) continue;
      const auto month = month_in_symbol(without_joints(name_first ? text.substr(length) : text.substr(0, rest)), near);
      if (!month) continue;
      const std::string_view name = without_joints(name_first ? text.substr(0, length) : text.substr(rest));
      // Meal clears as 06, which within a longer text is a month or a day.
      if (all_digits(name) && !renamed_.contains(std::string(name))) continue;
      Meaning meaning = of_name(name);
      if (meaning.is_known()) return Symbol{std::move(meaning), *month};
    }
  }
  return std::nullopt;
}

std::optional<Symbol> Symbols::read(std::string_view written, std::optional<Date> near) const {
  if (written.size() > kLongestSymbol) return std::nullopt;
  const std::string whole = folded(written);
  if (auto symbol = name_and_month(whole, near)) return symbol;
  if (auto symbol = by_day_of_expiry(whole)) return symbol;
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

/// The stock options' layout, which some brokers use for all: `OZC   250620P00440000`, with the strike in thousandths.
std::optional<Symbol> Symbols::by_day_of_expiry(std::string_view text) const {
  constexpr std::size_t kTail = 15;
  if (text.size() <= kTail) return std::nullopt;
  const std::string_view tail = text.substr(text.size() - kTail);
  const auto right = read_right(tail.substr(6, 1));
  if (right.value_or(Right::none) == Right::none || !all_digits(tail.substr(0, 6)) || !all_digits(tail.substr(7)))
    return std::nullopt;
  const auto day = parse_date(fmt::format("20{}-{}-{}", tail.substr(0, 2), tail.substr(2, 2), tail.substr(4, 2)));
  const Meaning meaning = as_option(of_name(without_joints(text.substr(0, text.size() - kTail))));
  if (!day || !meaning.is_known()) return std::nullopt;
  Symbol symbol{meaning, {}, *right, WrittenPrice{parse_integer(tail.substr(7)).value_or(0) * (kMillion / 1000)}};
  const std::set<ProductMonth> months = months_ending_on(*day, symbol, rules_);
  if (months.size() != 1) return symbol;
  const auto& [product, month] = *months.begin();
  if (!product.empty()) symbol.meaning = as_product(meaning, *rules_.product(product));
  symbol.month = month;
  return symbol;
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
