// The commands that only ask the rulebook: expiry, holidays, strikes and rules.
#include <algorithm>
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
  // The only word given is the month.
  const bool has_product = arguments.has("MONTH");
  const std::string month = arguments.text(has_product ? "MONTH" : "PRODUCT").value_or("");
  if (!is_named_month(month)) Arguments({{"MONTH", month}}).month("MONTH");  // throws, with the usual words
  const auto product = has_product ? arguments.text("PRODUCT") : std::nullopt;
  const NamedExpiry expiry = or_bad_input(named_expiry(rules, product, month));
  const std::array lines{expiry.last_trading_day};
  const std::string last = to_string(expiry.last_trading_day);
  if (const auto& contract = expiry.future) {
    const bool in_cash = rules.future(contract->future)->terms_of(contract->month).cash_settled;
    return answer(
        arguments,
        {{"product", to_string(contract->future)},
         {"month", to_string(contract->month)},
         {"last_trading_day", last},
         {"first_notice_day", in_cash ? Json() : json_of(first_notice_day(contract->month, rules.calendar()))}},
        lines);
  }
  if (!expiry.option) return answer(arguments, {{"month", month}, {"last_trading_day", last}}, lines);
  const MonthTerms& terms = *expiry.option;
  const Product& option = *rules.product(terms.name.product);
  const Json json{{"product", to_string(option.id)},
                  {"month", to_string(terms.name.month)},
                  {"last_trading_day", last},
                  {"leg1", to_string(terms.leg1)},
                  {"leg2", terms.has_two_legs() ? json_of(terms.leg2) : Json()},
                  {"settlement", to_string(terms.specification.settlement)},
                  {"exercise_deadline", json_of(option.terms.on(terms.last_trading_day).exercise_deadline)},
                  {"rule", option.rule(Topic::termination)},
                  {"style", to_string(terms.specification.style)}};
  return answer(arguments, json, lines);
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
  const Product& product = *or_bad_input(rules.listed(arguments.text("PRODUCT").value()));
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

/// A product or a future, as `sheaf rules` heads it.
struct RuleSubject {
  Code id;
  std::string name;
  std::string chapter;
  std::vector<std::string> codes;
  std::optional<Date> launch;
};

RuleSubject subject_named(const Rulebook& rules, const Code& id, Date date) {
  const auto with_clearing_code = [](std::vector<std::string> codes, const std::string& code) {
    if (!code.empty() && std::ranges::count(codes, code) == 0) codes.push_back(code);
    return codes;
  };
  if (const Product* product = rules.product(id))
    return {id, product->name, product->chapter, with_clearing_code(product->codes, product->clearing_code),
            product->terms.on(date).listed_from};
  const Future& future = *rules.future(id);
  return {id, future.name, "", with_clearing_code(future.codes, future.clearing_code),
          future.terms.on(date).listed_from};
}

std::string terms_text(const RuleSubject& subject, const std::vector<TermInForce>& terms, Date date) {
  std::vector<std::vector<std::string>> rows{{"term", "value", "rule", "source", "since", "note"}};
  for (const TermInForce& term : terms) {
    rows.push_back({term.subject == subject.id.text() ? term.term : fmt::format("{} {}", term.subject, term.term),
                    term.value, term.rule, std::string(to_string(term.source)),
                    term.since ? to_string(*term.since) : "", term.note});
  }
  return fmt::format("{}: {}{}{}{}{}, on {}{}\n{}", subject.id, printable(subject.name),
                     subject.chapter.empty() ? "" : ", chapter ", subject.chapter,
                     subject.codes.empty() ? "" : ", codes ", fmt::join(subject.codes, " and "), date,
                     subject.launch && date < *subject.launch ? ", before it was listed" : "", aligned(rows, "llllll"));
}

/// Each future with the options on it. They are hundreds, so their terms are shown only by name.
std::string others_text(const Rulebook& rules, Json& json) {
  std::vector<std::vector<std::string>> rows{{"code", "kind", "name"}};
  for (const Future& future : rules.futures()) {
    rows.push_back({std::string(future.code.text()), "future", future.name});
    json["futures"].push_back({{"product", to_string(future.code)}, {"name", future.name}});
    for (const Product& option : rules.options()) {
      if (option.future != future.code) continue;
      json["options"].push_back({{"product", to_string(option.id)},
                                 {"name", option.name},
                                 {"kind", to_string(option.kind)},
                                 {"future", to_string(future.code)}});
      if (option.week > 1) continue;
      rows.push_back({fmt::format("  {}{}", option.id, option.week == 1 ? "-5" : ""),
                      std::string(to_string(option.kind)),
                      option.week == 1 ? std::string(option.family.text()) : option.name});
    }
  }
  return "The futures, and the other options. `sheaf rules CODE` gives the terms of each.\n" + aligned(rows, "lll");
}

int print_rules(const Arguments& arguments) {
  const Rulebook rules = arguments.rules();
  const Date date = day_asked_about(arguments);
  const auto only = arguments.text("PRODUCT");
  std::vector<std::vector<TermInForce>> all;
  if (only) all.push_back(or_bad_input(terms_in_force(rules, *only, date)));
  for (const Product& product : rules.products()) {
    if (!only) all.push_back(terms_in_force(rules, product, date));
  }

  Json json{{"on", to_string(date)}, {"products", Json::array()}};
  std::vector<std::string> texts;
  for (const std::vector<TermInForce>& terms : all) {
    const RuleSubject subject = subject_named(rules, Code(terms.front().subject), date);
    json["products"].push_back({{"product", to_string(subject.id)},
                                {"name", subject.name},
                                {"chapter", subject.chapter},
                                {"codes", subject.codes},
                                {"terms", json_of(terms)}});
    texts.push_back(terms_text(subject, terms, date));
  }
  if (!only) texts.push_back(others_text(rules, json));
  texts.emplace_back(
      "Sources: text is the chapter itself, cme an exchange notice or page, other a third party, ours Sheaf's reading\n"
      "where the texts are silent, and user your own file. --rules overrides any of them.");
  return answer(arguments, json, texts);
}

}  // namespace

Subcommand expiry_command() {
  return {"expiry",
          "Print a month's last trading day",
          {{"PRODUCT", "", "An option or a future, by id, chapter or code; leave it out for the standard grain option"},
           {"MONTH", "", "2012-09, or 2012-09/2012-07 to name both legs"},
           kRulesOption,
           kJsonFlag},
          {"sheaf expiry wheat-corn 2011-07", "sheaf expiry 14K 2024-09", "sheaf expiry 2018-08",
           "sheaf expiry ZC2 2025-06", "sheaf expiry ZS 2025-11"},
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
          {"sheaf rules kc-wheat", "sheaf rules OZM", "sheaf rules 10N --on 2011-06-24 --json"},
          print_rules};
}

}  // namespace sheaf::cli
