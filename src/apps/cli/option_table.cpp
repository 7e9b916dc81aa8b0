#include "apps/cli/option_table.hpp"

#include <algorithm>
#include <array>

#include "apps/files/book_folder.hpp"
#include "base/encoding.hpp"
#include "import/tables/words.hpp"
#include "rulebook/named_expiry.hpp"

namespace sheaf::cli {
namespace {

struct OptionField {
  Field field;
  Parameter flag;
  double OptionRow::* value = nullptr;

  bool in_cents() const { return flag.value == "CENTS"; }
};

constexpr std::array<OptionField, 15> kOptionFields{{
    {optional_field("f1", "leg1 future1 forward1 future forward"),
     {"--f1", "CENTS", "Leg 1's futures price"},
     &OptionRow::f1},
    {optional_field("f2", "leg2 future2 forward2"), {"--f2", "CENTS", "Leg 2's futures price"}, &OptionRow::f2},
    {optional_field("spread"), {"--spread", "CENTS", "In place of both legs, in the normal model"}, &OptionRow::spread},
    {optional_field("strike", "strikeprice k"),
     {"--strike", "CENTS", "On leg 1 minus leg 2; it may be negative"},
     &OptionRow::strike},
    {optional_field("vol1", "volatility1 sigma1 vol volatility"),
     {"--vol1", "VOL", "Leg 1's yearly volatility, as 0.25 or 25%"},
     &OptionRow::vol1},
    {optional_field("vol2", "volatility2 sigma2"), {"--vol2", "VOL", "Leg 2's"}, &OptionRow::vol2},
    {optional_field("corr", "correlation"),
     {"--corr", "CORR", "The legs' correlation, from -1 to 1"},
     &OptionRow::corr},
    {optional_field("normal_vol", "normalvolatility"),
     {"--normal-vol", "CENTS", "The spread's own yearly volatility, in the normal model"},
     &OptionRow::normal_vol},
    {optional_field("price", "premium optionprice settle"),
     {"--price", "CENTS", "The option's premium"},
     &OptionRow::price},
    {optional_field("years", "yearstoexpiry t"),
     {"--years", "YEARS", "The time to expiry; or give --product, --month and --date"},
     &OptionRow::years},
    {optional_field("rate", "interestrate r"),
     {"--rate", "RATE", "Continuously compounded, as 0.05 or 5% (default: 0)"},
     &OptionRow::rate},
    {optional_field("right", "callput putcall cp optiontype type"), {"--right", "C|P", "Call or put"}},
    {optional_field("product"),
     {"--product", "PRODUCT", "An id, chapter or code; leave it out for the standard grain option"}},
    {optional_field("month", "contractmonth"), {"--month", "MONTH", "2012-09, or 2012-09/2012-07 to name both legs"}},
    {optional_field("date", "valuationdate tradedate"), {"--date", "DATE", "The day from which the years are counted"}},
}};

std::vector<Field> option_fields() {
  std::vector<Field> fields(kOptionFields.size());
  std::ranges::transform(kOptionFields, fields.begin(), &OptionField::field);
  return fields;
}

Constants option_flags(const Arguments& arguments) {
  Constants given;
  for (const OptionField& known : kOptionFields) {
    const auto value = arguments.text(known.flag.name);
    if (value && trim(*value).empty())
      throw BadInput({}, fmt::format("{} is empty", known.flag.name), "give it a value");
    if (value) given.emplace(known.field.name, trim(*value));
  }
  if (given.contains("years") && given.contains("month"))
    throw BadInput({}, "--years and --month both give the time to expiry", "keep one");
  return given;
}

/// With no file, a header and a row that say nothing, so that every column comes from a flag.
Sheet option_sheet(const Arguments& arguments, std::vector<Problem>& warnings) {
  const auto file = arguments.text("FILE");
  if (!file) return {.tab = "flags", .text = "0\n0\n"};
  std::vector<Sheet> sheets = read_sheets(*file);
  const auto best = std::ranges::max_element(
      sheets, {}, [](const Sheet& sheet) { return SheetTop(sheet).find_header(option_fields()).found; });
  for (const Sheet& other : sheets) {
    if (&other != &*best && SheetTop(other).find_header(option_fields()).found > 2) {
      warnings.push_back({{other.name},
                          {.reason = fmt::format("is passed over, as only {} is read", best->name),
                           .mend = "save it as a file of its own"}});
    }
  }
  return std::move(*best);
}

}  // namespace

std::vector<Parameter> option_parameters(std::string_view without) {
  std::vector<Parameter> parameters{
      {"FILE", "", "A table with a row for each option, or - for standard input; a flag fills a column that it lacks"},
      {"--model", "MODEL",
       "exact (the default), normal, kirk, bjerksund-stensland; or, for an option on leg 1, american or black76"}};
  for (const OptionField& known : kOptionFields) {
    if (!is_among(known.field.name, without)) parameters.push_back(known.flag);
  }
  parameters.insert(parameters.end(), {kRulesOption, kJsonFlag});
  return parameters;
}

OptionTable::OptionTable(const Arguments& arguments)
    : from_flags_(!arguments.has("FILE")),
      as_json_(arguments.has(kJsonFlag.name)),
      model_(
          arguments
              .parsed("--model", pricing::model_named, "exact, normal, kirk, bjerksund-stensland, american or black76")
              .value_or(pricing::Model::exact)),
      rules_(arguments.rules()),
      sheet_(option_sheet(arguments, warnings_)),
      table_(sheet_, option_fields(), {.constants = option_flags(arguments)}) {
  for (const OptionField& known : kOptionFields) {
    if (!arguments.has(known.flag.name) || !table_[known.field.name].in_table()) continue;
    throw BadInput(origin(table_.header().line), fmt::format("{} is both a column and a flag", known.field.name),
                   "keep one");
  }
}

void OptionTable::warn(std::int64_t line, std::string reason, std::string mend) {
  warnings_.push_back({origin(line), {.reason = std::move(reason), .mend = std::move(mend)}});
}

void OptionTable::choose_columns(std::string_view numbers) {
  std::vector<std::string_view> missing;
  const bool dated = has("month") && has("date");
  for (const OptionField& known : kOptionFields) {
    const std::string_view name = known.field.name;
    const Column column = table_[name];
    if (!is_among(name, numbers) && !is_among(name, "strike years rate right")) {
      if (known.value != nullptr && !column.constant.empty())
        warn(0, fmt::format("{} plays no part here", known.flag.name));
      continue;
    }
    if (!column && name != "rate" && !(name == "years" && dated))
      missing.push_back(from_flags_ ? known.flag.name : name);
    if (known.value == nullptr) continue;
    const std::string caption = table_.caption(column);
    const bool in_percent = caption.contains('%') || caption.contains("pct") || caption.contains("percent");
    numbers_.push_back({column, known.value, in_percent && !known.in_cents()});
  }
  if (!missing.empty()) {
    const bool timeless = !has("years") && !dated;
    throw BadInput(origin(table_.header().line),
                   fmt::format("{} {}", from_flags_ ? "missing" : "no column for", fmt::join(missing, ", ")),
                   fmt::format("give each as a flag or as a column of a file{}",
                               timeless ? "; product, month and date will do for years" : ""));
  }
  if (!from_flags_ && !has("rate"))
    warn(table_.header().line, "no column for rate, so nothing is discounted", "add one, or give --rate");
}

/// Dollars become cents, so long as no price's unit is left to a guess.
void OptionTable::check_units() {
  std::string_view in_dollars;
  std::string_view unstated;
  for (Number& number : numbers_) {
    if (!std::ranges::find(kOptionFields, number.value, &OptionField::value)->in_cents()) continue;
    const auto unit = table_.stated_unit(number.column);
    number.in_dollars = unit == Denomination::dollars;
    if (number.in_dollars) in_dollars = number.column.name;
    if (!unit && number.column.in_table()) unstated = number.column.name;
  }
  if (in_dollars.empty() || unstated.empty()) return;
  throw BadInput(origin(table_.header().line),
                 fmt::format("{} is in dollars, and {} does not say", in_dollars, unstated),
                 "put (cents) or ($) in the heading of every price");
}

double OptionTable::years_to_expiry(const Row& row) const {
  const Date date = row.date(table_["date"]);
  const auto both_legs = parse_option_month(row.cell(table_["month"]));
  const OptionMonth month = both_legs ? *both_legs : OptionMonth{row.month(table_["month"], date)};
  const Column product = table_["product"];
  const bool standard = !row.has(product) || (has_one_leg(model_) && rules_.find_future(row.text(product)) != nullptr);
  const auto ends = named_expiry(rules_, standard ? std::nullopt : std::optional(row.text(product)), to_string(month));
  if (!ends) throw BadRow(ends.error());
  const Date last = ends->last_trading_day;
  if (date > last)
    row.reject(table_["date"], fmt::format("is after the last trading day, {}", last), "check the date and the month");
  return (last - date) / 365.0;
}

void OptionTable::read(std::string_view numbers, const std::function<pricing::Checked<void>(const OptionRow&)>& check) {
  choose_columns(numbers);
  check_units();
  const Column right = table_["right"];
  const bool dated = has("month") && has("date");
  std::vector<Problem> problems = table_.for_each_row([&](const Row& row) {
    OptionRow option;
    option.line = row.line();
    for (const Number& number : numbers_) {
      double& value = option.*number.value;
      if (number.value == &OptionRow::years && dated && !row.has(number.column)) {
        value = years_to_expiry(row);
      } else if (number.column) {
        value = row.real(number.column);
        if (number.in_percent && !row.cell(number.column).ends_with('%')) value /= 100;
        if (number.in_dollars) value *= 100;
      }
    }
    const Right written = read_right(row.cell(right)).value_or(Right::none);
    if (written == Right::none) row.reject(right, "is neither call nor put", "write C or P");
    option.call = written == Right::call;
    if (const auto valid = check(option); !valid)
      throw BadRow({.reason = valid.error().reason, .field = valid.error().field});
    rows_.push_back(option);
  });
  for (Problem& problem : problems) problem.origin = origin(problem.origin.line);
  if (!problems.empty()) throw BadInput(std::move(problems));
  for (const std::int64_t line : table_.lines_passed_over()) warn(line, "is taken for a total or a note, and left out");
  for (const Problem& cell : table_.placeholders()) warn(cell.origin.line, cell.what.reason, cell.what.mend);
}

}  // namespace sheaf::cli
