// The commands that only ask a model: price and implied.
#include "apps/cli/option_table.hpp"
#include "platform/threads.hpp"
#include "pricing/american.hpp"
#include "pricing/implied.hpp"
#include "pricing/price.hpp"
#include "pricing/vanilla.hpp"

namespace sheaf::cli {
namespace {

constexpr Answer kPriceAnswer{"price", "cents per bushel"};
constexpr Answer kThetaAnswer{"theta", "cents for a year that passes"};
constexpr Answer kRhoAnswer{"rho", "cents for 1.00 of the rate"};

pricing::Checked<void> first_fault(const pricing::Option& option, pricing::Model model) {
  const std::vector<pricing::Invalid> faults = pricing::faults(option, model);
  if (faults.empty()) return {};
  return std::unexpected(faults.front());
}

template <class T>
pricing::Checked<void> fault_of(const pricing::Checked<T>& result) {
  if (result) return {};
  return std::unexpected(result.error());
}

/// The legs, or where neither is given, the spread alone.
std::string_view spread_fields(const OptionTable& table) {
  return table.has("spread") && !table.has("f1") ? "spread" : "f1 f2";
}

pricing::Vanilla on_the_spread(const OptionRow& row) {
  return {row.spread + row.f1 - row.f2, row.strike, row.normal_vol, row.years, row.rate, row.call};
}

void price_at_normal_vol(OptionTable& table) {
  table.read(fmt::format("{} normal_vol", spread_fields(table)),
             [](const OptionRow& row) { return fault_of(price_normal(on_the_spread(row))); });
  const std::vector<Answer> answers{kPriceAnswer,
                                    {"delta1", "cents for a cent of leg 1"},
                                    {"delta2", "cents for a cent of leg 2"},
                                    {"gamma", "delta1 for a cent of the spread"},
                                    {"vega", "cents for a cent of normal_vol"},
                                    kThetaAnswer,
                                    kRhoAnswer};
  table.print(answers, [&](std::size_t row) -> std::vector<AnswerCell> {
    const pricing::VanillaGreeks g = price_normal(on_the_spread(table.rows()[row])).value();
    return {g.price, g.delta, -g.delta, g.gamma, g.vega, g.theta, g.rho};
  });
}

void price_american_options(OptionTable& table) {
  table.read("f1 vol1", [](const OptionRow& row) { return first_fault(row, pricing::Model::american); });
  const std::vector<pricing::Greeks> greeks = pricing::price(table.options(), {pricing::Model::american}).value();
  const std::vector<Answer> answers{kPriceAnswer,
                                    {"delta1", "cents for a cent of the future"},
                                    {"gamma11", "delta1 for a cent of the future"},
                                    {"vega1", "cents for 1.00 of vol1"},
                                    kThetaAnswer,
                                    kRhoAnswer,
                                    {"exercise_at", "the future's price at or past which to exercise now"}};
  table.print(answers, [&](std::size_t row) -> std::vector<AnswerCell> {
    const pricing::Greeks& g = greeks[row];
    const OptionRow& o = table.rows()[row];
    const auto boundary = pricing::exercise_boundary({o.f1, o.strike, o.vol1, o.years, o.rate, o.call}).value();
    return {g.price, g.delta1, g.gamma11, g.vega1, g.theta, g.rho, boundary ? AnswerCell(*boundary) : AnswerCell()};
  });
}

void price_from_legs(OptionTable& table) {
  const pricing::Model model = table.model();
  table.read(model == pricing::Model::black76 ? "f1 vol1" : "f1 f2 vol1 vol2 corr",
             [&](const OptionRow& row) { return first_fault(row, model); });
  const std::vector<pricing::Greeks> greeks = pricing::price(table.options(), {model, threads_up_to(0)}).value();
  const std::vector<Answer> answers{kPriceAnswer,
                                    {"delta1", "cents for a cent of leg 1"},
                                    {"delta2", "cents for a cent of leg 2"},
                                    {"gamma11", "delta1 for a cent of leg 1"},
                                    {"gamma12", "delta1 for a cent of leg 2"},
                                    {"gamma22", "delta2 for a cent of leg 2"},
                                    {"vega1", "cents for 1.00 of vol1"},
                                    {"vega2", "cents for 1.00 of vol2"},
                                    {"dcorr", "cents for 1.00 of correlation"},
                                    kThetaAnswer,
                                    kRhoAnswer};
  table.print(answers, [&](std::size_t row) -> std::vector<AnswerCell> {
    const pricing::Greeks& g = greeks[row];
    return {g.price, g.delta1, g.delta2, g.gamma11, g.gamma12, g.gamma22, g.vega1, g.vega2, g.dcorr, g.theta, g.rho};
  });
}

int print_option_prices(const Arguments& arguments) {
  OptionTable table(arguments);
  if (table.model() == pricing::Model::normal && table.has("normal_vol")) {
    price_at_normal_vol(table);
  } else if (table.has("normal_vol") && !table.has("vol1")) {
    throw BadInput({}, "only the normal model takes normal_vol", "add --model normal");
  } else if (table.model() == pricing::Model::american) {
    price_american_options(table);
  } else {
    price_from_legs(table);
  }
  return kDone;
}

/// One implied value for each row.
struct Solved {
  Answer answer;
  std::vector<pricing::Implied> values;
};

std::string why_unsolved(std::string_view name, const pricing::Implied& implied) {
  if (implied.fit == pricing::Fit::undetermined)
    return fmt::format("the price does not settle {}: it has no time value that depends on it", name);
  return fmt::format("no {} gives this price: the {} is {:.6f}", name,
                     implied.fit == pricing::Fit::too_low ? "least" : "most", implied.bound);
}

template <class Solve>
Solved solve_each_row(Answer answer, const OptionTable& table, const Solve& solve) {
  Solved solved{answer, {}};
  for (const OptionRow& row : table.rows()) solved.values.push_back(solve(row).value());
  return solved;
}

std::vector<Solved> solve_table(OptionTable& table) {
  const pricing::Model model = table.model();
  if (has_one_leg(model)) {
    const auto implied =
        model == pricing::Model::american ? pricing::implied_american_vol : pricing::implied_black76_vol;
    const auto solve = [&](const OptionRow& row) {
      return implied({row.f1, row.strike, 0, row.years, row.rate, row.call}, row.price);
    };
    table.read("f1 price", [&](const OptionRow& row) { return fault_of(solve(row)); });
    return {solve_each_row({"vol1", "a year, as a decimal"}, table, solve)};
  }

  const auto normal = [](const OptionRow& row) { return implied_normal_vol(on_the_spread(row), row.price); };
  const bool by_legs = table.has("vol1") || table.has("vol2");
  table.read(by_legs ? "f1 f2 vol1 vol2 price" : fmt::format("{} price", spread_fields(table)),
             [&](const OptionRow& row) {
               const auto legs = by_legs ? first_fault(row, model) : pricing::Checked<void>{};
               return legs ? fault_of(normal(row)) : legs;
             });
  std::vector<Solved> solved;
  if (by_legs) {
    const std::vector<pricing::Option> options = table.options();
    solved.push_back({{"corr", "between the legs"}, std::vector<pricing::Implied>(options.size())});
    if (!options.empty())
      implied_correlation(pricing::batch_of(options), {&table.rows()[0].price, sizeof(OptionRow)}, solved[0].values,
                          {model, threads_up_to(0)})
          .value();
  }
  solved.push_back(solve_each_row({"normal_vol", "cents a year"}, table, normal));
  return solved;
}

int print_implied_values(const Arguments& arguments) {
  OptionTable table(arguments);
  const std::vector<Solved> solved = solve_table(table);
  std::vector<Answer> answers;
  answers.reserve(solved.size() + 2);
  for (const Solved& column : solved) answers.push_back(column.answer);
  answers.insert(answers.end(), {{"fit"}, {"fit_note"}});

  const auto cells_of = [&](std::size_t row) {
    std::vector<AnswerCell> cells;
    pricing::Fit fit = pricing::Fit::found;
    std::vector<std::string> notes;
    for (const auto& [answer, values] : solved) {
      cells.push_back(values[row].found() ? AnswerCell(values[row].value) : AnswerCell());
      if (!values[row].found()) notes.push_back(why_unsolved(answer.name, values[row]));
      if (fit == pricing::Fit::found) fit = values[row].fit;
    }
    cells.emplace_back(std::string(pricing::name_of(fit)));
    cells.push_back(notes.empty() ? AnswerCell() : fmt::to_string(fmt::join(notes, "; ")));
    return cells;
  };
  for (std::size_t row = 0; row < table.rows().size(); ++row) {
    for (const auto& [answer, values] : solved) {
      if (!values[row].found()) table.warn(table.rows()[row].line, why_unsolved(answer.name, values[row]));
    }
  }
  table.print(answers, cells_of);
  return kDone;
}

}  // namespace

Subcommand price_command() {
  return {"price",
          "Price options, with their Greeks, from a file or from flags",
          option_parameters("price"),
          {"sheaf price options.csv --model kirk",
           "sheaf price --f1 650 --f2 450 --strike 200 --right C --vol1 30% --vol2 25% --corr 0.6 --years 0.5",
           "sheaf price --model american --f1 450 --strike 520 --right P --vol1 25% --years 0.5 --rate 4%",
           "sheaf price --model normal --spread -12 --normal-vol 90 --strike -10 --right P --product wheat-corn "
           "--month 2025-07 --date 2025-05-01"},
          print_option_prices};
}

Subcommand implied_command() {
  return {"implied",
          "Find the correlation or the volatility that a premium implies",
          option_parameters("corr normal_vol"),
          {"sheaf implied quotes.csv",
           "sheaf implied --f1 650 --f2 450 --strike 200 --right C --vol1 30% --vol2 25% --price 42.5 --years 0.5",
           "sheaf implied --model american --f1 450 --strike 460 --right C --price 18.25 --month 2025-07 --date "
           "2025-05-01"},
          print_implied_values};
}

}  // namespace sheaf::cli
