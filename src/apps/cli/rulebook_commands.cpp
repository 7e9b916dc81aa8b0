// The commands that only ask the rulebook: expiry, holidays, strikes and rules.
#include <ctime>

#include "apps/cli/subcommand.hpp"
#include "base/json.hpp"
#include "output/text/text_table.hpp"
#include "rulebook/expiry_dates.hpp"
#include "rulebook/ladder.hpp"
#include "rulebook/named_expiry.hpp"
#include "rulebook/terms_in_force.hpp"

namespace sheaf::cli {
namespace {

constexpr Parameter kOnOption{"--on", "DATE", "The rules of this day (default: today)"};

Date day_asked_about(const Arguments& arguments) {
  constexpr std::time_t kSecondsPerDay = 86'400;
  return arguments.date(kOnOption.name).value_or(Date(static_cast<std::int32_t>(std::time(nullptr) / kSecondsPerDay)));
}

template <class Lines>
int answer(const Arguments& arguments, const Json& json, const Lines& lines) {
  if (arguments.has(kJsonFlag.name)) {
    fmt::print("{}\n", json_text(json, true));
  } else {
    for (const auto& line : lines) fmt::print("{}\n", line);
  }
  return kDone;
}

int print_expiry(const Arguments& arguments) {
  const Rulebook rules = arguments.rules();
  if (!arguments.has("MONTH")) {
    // The only word given is then the month.
    const OptionMonth month = Arguments({{"MONTH", arguments.text("PRODUCT").value_or("")}}).month("MONTH").value();
    const Date last = named_expiry(rules, std::nullopt, month).value();
    return answer(arguments, {{"month", to_string(month)}, {"last_trading_day", to_string(last)}}, std::array{last});
  }
  const Product& product = *or_bad_input(rules.named(arguments.text("PRODUCT").value()));
  const MonthTerms terms = or_bad_input(month_terms(rules, product, arguments.month("MONTH").value()));
  const Json json{{"product", to_string(product.id)},
                  {"month", to_string(terms.name.month)},
                  {"last_trading_day", to_string(terms.last_trading_day)},
                  {"leg1", to_string(terms.leg1)},
                  {"leg2", to_string(terms.leg2)},
                  {"settlement", to_string(terms.specification.settlement)},
                  {"exercise_deadline", json_of(product.terms.on(terms.last_trading_day).exercise_deadline)},
                  {"rule", product.rule(Topic::termination)}};
  return answer(arguments, json, std::array{terms.last_trading_day});
}

int print_holidays(const Arguments& arguments) {
  const auto parse_year = [](const std::string& text) { return parse_month(text + "-01"); };
  const int year =
      arguments.parsed("YEAR", parse_year, fmt::format("a year from {} to {}", kFirstYear, kLastYear))->year();
  const std::vector<Date> closed = arguments.rules().calendar().closed_weekdays(year);
  return answer(arguments, {{"year", year}, {"closed", json_of(closed)}}, closed);
}

int print_strikes(const Arguments& arguments) {
  const Rulebook rules = arguments.rules();
  const Product& product = *or_bad_input(rules.named(arguments.text("PRODUCT").value()));
  const auto parse_spread = [](const std::string& text) {
    const auto cents = parse_millionths(text);
    return cents && std::abs(*cents) <= Quote::of(kMaxPrice).millionths ? cents : std::nullopt;
  };
  const std::int64_t millionths = arguments.parsed("--spread", parse_spread, "cents per bushel, like -12.5").value();
  const StrikeTerms& terms = product.terms.on(day_asked_about(arguments)).strikes;
  // The nearest strike first, since a typed spread need not be a whole number of eighths.
  const std::int64_t interval = Quote::of(as_price(terms.interval)).millionths;
  const Strike middle = terms.interval * floor_divide(millionths + interval / 2, interval);
  const std::vector<Strike> ladder = opening_ladder(as_price(middle), terms);
  const Json json{{"product", to_string(product.id)},
                  {"at_the_money", to_string(middle)},
                  {"strikes", json_of(ladder)},
                  {"rule", product.rule(Topic::strikes)}};
  return answer(arguments, json, ladder);
}

std::string terms_text(const Product& product, const std::vector<TermInForce>& terms, Date date) {
  std::vector<std::vector<std::string>> rows{{"term", "value", "rule", "source", "since", "note"}};
  for (const TermInForce& term : terms) {
    rows.push_back({term.subject == product.id.text() ? term.term : fmt::format("{} {}", term.subject, term.term),
                    term.value, term.rule, std::string(to_string(term.source)),
                    term.since ? to_string(*term.since) : "", term.note});
  }
  const auto& launch = product.terms.on(date).listed_from;
  return fmt::format("{}: {}, chapter {}{}{}, on {}{}\n{}", product.id, printable(product.name), product.chapter,
                     product.codes.empty() ? "" : ", codes ", fmt::join(product.codes, " and "), date,
                     launch && date < *launch ? ", before it was listed" : "", aligned(rows, "llllll"));
}

int print_rules(const Arguments& arguments) {
  const Rulebook rules = arguments.rules();
  const Date date = day_asked_about(arguments);
  const auto name = arguments.text("PRODUCT");
  const Product* only = name ? or_bad_input(rules.named(*name)) : nullptr;

  Json products = Json::array();
  std::vector<std::string> texts;
  for (const Product& product : rules.products()) {
    if (only != nullptr && only != &product) continue;
    const std::vector<TermInForce> terms = terms_in_force(rules, product, date);
    products.push_back({{"product", to_string(product.id)},
                        {"name", product.name},
                        {"chapter", product.chapter},
                        {"codes", product.codes},
                        {"terms", json_of(terms)}});
    texts.push_back(terms_text(product, terms, date));
  }
  texts.emplace_back(
      "Sources: text is the chapter itself, cme an exchange notice or page, other a third party, ours Sheaf's reading\n"
      "where the texts are silent, and user your own file. --rules overrides any of them.");
  return answer(arguments, {{"on", to_string(date)}, {"products", products}}, texts);
}

}  // namespace

Subcommand expiry_command() {
  return {"expiry",
          "Print a month's last trading day",
          {{"PRODUCT", "", "An id, chapter or code; leave it out for the standard grain option"},
           {"MONTH", "", "2012-09, or 2012-09/2012-07 to name both legs"},
           kRulesOption,
           kJsonFlag},
          {"sheaf expiry wheat-corn 2011-07", "sheaf expiry 14K 2024-09", "sheaf expiry 2018-08"},
          print_expiry};
}

Subcommand holidays_command() {
  return {"holidays",
          "Print a year's closed weekdays",
          {{"YEAR", "", "Such as 2026", true}, kRulesOption, kJsonFlag},
          {"sheaf holidays 2026"},
          print_holidays};
}

Subcommand strikes_command() {
  return {"strikes",
          "Print the strikes with which a month opens",
          {{"PRODUCT", "", "An id, chapter or code", true},
           {"--spread", "CENTS", "The previous day's spread settlement", true},
           kOnOption,
           kRulesOption,
           kJsonFlag},
          {"sheaf strikes wheat-corn --spread -12.5"},
          print_strikes};
}

Subcommand rules_command() {
  return {"rules",
          "Print the terms in force, each with its rule and source",
          {{"PRODUCT", "", "An id, chapter or code; leave it out for all"}, kOnOption, kRulesOption, kJsonFlag},
          {"sheaf rules kc-wheat", "sheaf rules 10N --on 2011-06-24 --json"},
          print_rules};
}

}  // namespace sheaf::cli
