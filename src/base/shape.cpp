// The shapes of the base's own values.
#include "base/shape.hpp"

#include <cxxabi.h>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <memory>
#include <typeindex>

#include "base/instrument.hpp"
#include "base/json.hpp"

namespace sheaf {
namespace {

/// The largest whole number that every reader of JSON holds exactly.
constexpr std::int64_t kMaxWhole = (std::int64_t{1} << 53) - 1;

template <class T>
std::string usual_text(const T& value) {
  return std::string(text_of(value));
}

template <class T, auto Parse, auto Text = usual_text<T>>
std::pair<std::type_index, Shape> plain(std::string_view meaning, std::string_view example,
                                        Shape::Kind kind = Shape::Kind::text) {
  Shape shape{.kind = kind, .meaning = meaning, .example = example};
  shape.text = [](const void* value) -> std::string { return Text(*static_cast<const T*>(value)); };
  if constexpr (!std::is_null_pointer_v<decltype(Parse)>) {
    shape.parse = [](std::string_view text, void* value) {
      const auto parsed = Parse(text);
      if (parsed) *static_cast<T*>(value) = T(*parsed);
      return parsed.has_value();
    };
  }
  return {typeid(T), shape};
}

std::optional<std::int64_t> read_whole(std::string_view text) {
  const auto whole = parse_integer(text);
  return whole && *whole <= kMaxWhole && *whole >= -kMaxWhole ? whole : std::nullopt;
}
std::optional<bool> read_boolean(std::string_view text) {
  return text == "true" || text == "false" ? std::optional(text == "true") : std::nullopt;
}
std::optional<std::string_view> read_text(std::string_view text) { return text; }
std::optional<std::string_view> read_code(std::string_view text) {
  return text.size() <= Code::kMaxLength && text.find('\0') == std::string_view::npos ? std::optional(text)
                                                                                      : std::nullopt;
}
std::optional<OptionMonth> read_month(std::string_view text) {
  return text.empty() ? OptionMonth() : parse_option_month(text);
}
std::optional<Instrument> read_instrument(std::string_view text) {
  return text.empty() ? Instrument() : parse_instrument(text);
}
std::optional<ProductMonth> read_product_month(std::string_view text) {
  const std::size_t space = std::min(text.find(' '), text.size());
  const auto code = read_code(text.substr(0, space));
  const auto month = read_month(trim(text.substr(space)));
  return code && month ? std::optional(ProductMonth{Code(*code), *month}) : std::nullopt;
}

template <class T>
std::string number_text(const T& value) {
  return fmt::to_string(value);
}
std::string model_text(const double& value) { return json_text(Json(value)); }
std::string own_text(const std::string& text) { return text; }
std::string premium_text(const Premium& premium) { return to_string(Money(premium.units())); }
std::string millionths_text(const std::int64_t& millionths) { return to_string(Quote{millionths}); }
std::string month_text(const OptionMonth& month) { return month.leg1.is_set() ? to_string(month) : ""; }
std::string product_month_text(const ProductMonth& name) {
  return name.month.leg1.is_set() ? to_string(name) : std::string(name.product.text());
}

std::map<std::type_index, Shape> plain_shapes() {
  using enum Shape::Kind;
  return {
      plain<std::string, read_text, own_text>("text", ""),
      plain<bool, read_boolean, number_text<bool>>("true or false", "true", boolean),
      plain<std::int64_t, read_whole, number_text<std::int64_t>>("a whole number", "10", integer),
      plain<double, nullptr, model_text>("a model's value", "0.25", number),
      plain<Quantity, read_whole>("whole contracts", "10", integer),
      plain<Money, parse_money>("dollars, with up to two decimals", "-2125.00"),
      plain<Premium, nullptr, premium_text>("dollars per contract", "306.25"),
      plain<Price, parse_price>("cents per bushel, in whole eighths", "452.25"),
      plain<Strike, parse_strike>("cents per bushel", "-10"),
      plain<Quote, parse_quote>("cents per bushel, or $3 for a cabinet price", "6.125"),
      plain<Date, parse_date>("a date", "2025-06-20"),
      plain<Month, parse_month>("a month", "2025-07"),
      plain<TimeOfDay, parse_time_of_day>("a Chicago time of day", "18:00"),
      plain<Time, parse_time>("a Chicago time, with no offset", "2025-06-20T10:30:00"),
      plain<Code, read_code>("a product's id or a future's code", "wheat-corn"),
      plain<Contract, parse_contract>("a future's code, month letter and year", "ZWN2025"),
      plain<OptionMonth, read_month, month_text>("leg 1's month, and after a slash leg 2's if it is unusual",
                                                 "2025-07"),
      plain<ProductMonth, read_product_month, product_month_text>("a product and a month", "wheat-corn 2025-07"),
      plain<Instrument, read_instrument>("a product, month, C or P and strike, or else a future such as ZWN2025",
                                         "wheat-corn 2025-07 P -10"),
  };
}

/// A count of millionths is shown as the decimal that it stands for.
const Shape* decimal_shape(const Shape& millionths) {
  static const Shape decimal =
      plain<std::int64_t, parse_millionths, millionths_text>("a decimal of up to six places", "0.25").second;
  static const Shape optional = [] {
    Shape shape = shape_of<std::optional<std::int64_t>>();
    shape.item = &decimal;
    return shape;
  }();
  return millionths.kind == Shape::Kind::optional ? &optional : &decimal;
}

/// Flat, as the command line writes it. Origin and Refusal print as text, so their own shapes have no fields to lend.
Shape problem_shape() {
  static const Shape message = plain<Problem, nullptr>("text", "").second;
  const Shape* text = &shape_of<std::string>();
  Shape flat{.kind = Shape::Kind::object, .name = "Problem"};
  flat.fields = {{"file", offsetof(Problem, origin.file), text},
                 {"line", offsetof(Problem, origin.line), &shape_of<std::int64_t>()},
                 {"rule", offsetof(Problem, what.rule), text},
                 {"reason", offsetof(Problem, what.reason), text},
                 {"mend", offsetof(Problem, what.mend), text},
                 {"field", offsetof(Problem, what.field), text},
                 {"message", 0, &message}};
  return flat;
}

/// `OrderState`, and `OrderStateList` for a listing of them.
std::string type_name(const std::type_info& type) {
  const std::unique_ptr<char, void (*)(void*)> full(abi::__cxa_demangle(type.name(), nullptr, nullptr, nullptr),
                                                    std::free);
  const std::string_view name = full.get();
  const std::string_view inner = name.substr(0, name.find('>'));
  return std::string(inner.substr(inner.rfind(':') + 1)) + (name.ends_with('>') ? "List" : "");
}

}  // namespace

const ShapeField* Shape::field(std::string_view field_name) const {
  const auto found = std::ranges::find(fields, field_name, &ShapeField::name);
  return found == fields.end() ? nullptr : &*found;
}

const Shape* plain_shape(const std::type_info& type) {
  static const std::map<std::type_index, Shape> shapes = plain_shapes();
  if (type == typeid(Problem)) {
    static const Shape problem = problem_shape();
    return &problem;
  }
  const auto found = shapes.find(type);
  return found == shapes.end() ? nullptr : &found->second;
}

Shape object_shape(const std::type_info& type, std::string_view names, std::vector<ShapeField> fields,
                   bool all_millionths) {
  constexpr std::string_view kMillionths = "_millionths";
  Shape shape{.kind = Shape::Kind::object, .name = type_name(type)};
  auto field = fields.begin();
  for (std::string_view name : split(names, ",")) {
    ShapeField named = *field++;
    if (name.ends_with(kMillionths) || all_millionths) named.shape = decimal_shape(*named.shape);
    if (name.ends_with(kMillionths)) name.remove_suffix(kMillionths.size());
    named.name = name;
    if (name != "channel") shape.fields.push_back(named);
  }
  return shape;
}

}  // namespace sheaf
