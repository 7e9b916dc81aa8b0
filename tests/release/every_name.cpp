// A user's program, written against release 1.0.0, that uses every name in its headers. It is never edited to follow
// them.
#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <iostream>
#include <ranges>
#include <sheaf/sheaf.hpp>
#include <type_traits>

using namespace std::chrono;

namespace {

int failures = 0;

void check(bool holds, const char* what) {
  if (holds) return;
  std::cerr << "no longer true: " << what << '\n';
  ++failures;
}
#define CHECK(...) check((__VA_ARGS__), #__VA_ARGS__)

template <class Error, class Action>
bool throws(Action action) {
  try {
    action();
  } catch (const Error&) {
    return true;
  }
  return false;
}

bool near(double a, double b) { return std::abs(a - b) < 1e-6; }

void common() {
  static_assert(std::is_same_v<sheaf::Date, year_month_day>);
  static_assert(std::is_base_of_v<std::runtime_error, sheaf::BadInput>);
  CHECK(sheaf::version().starts_with("1."));
  sheaf::Money money{.cents = 150};
  money += sheaf::Money{100};
  money -= sheaf::Money{25};
  CHECK(-(money + money - sheaf::Money{50}) == sheaf::Money{-400} && money < sheaf::Money{226});
  CHECK(throws<std::overflow_error>([&] { return sheaf::Money{INT64_MAX} + money; }));
  CHECK(sheaf::to_string(money) == "2.25" && sheaf::to_string(2025y / June / 20) == "2025-06-20");

  const sheaf::Problem problem{.file = "a.csv", .line = 3, .rule = "10N01.E", .reason = "r", .mend = "m", .field = "f"};
  CHECK(sheaf::to_string(problem) == "a.csv:3: r (rule 10N01.E); m");
  CHECK(sheaf::BadInput({problem}).problems().at(0).field == "f");
}

void pricing() {
  using sheaf::Model;
  const sheaf::Option call{.f1 = 500,
                           .f2 = 500,
                           .strike = 0,
                           .vol1 = 0.2,
                           .vol2 = 0.2,
                           .corr = 0.5,
                           .years = 1,
                           .rate = 0,
                           .right = sheaf::Right::call};
  // Margrabe's formula: with no strike and a ratio's volatility of 0.2, the price is 500 (2 N(0.1) - 1).
  const double margrabe = 500 * std::erf(0.1 / std::sqrt(2.0));
  const auto [price, delta1, delta2, gamma11, gamma12, gamma22, vega1, vega2, dcorr, theta, rho] = sheaf::price(call);
  const sheaf::Greeks named{.price = price,
                            .delta1 = delta1,
                            .delta2 = delta2,
                            .gamma11 = gamma11,
                            .gamma12 = gamma12,
                            .gamma22 = gamma22,
                            .vega1 = vega1,
                            .vega2 = vega2,
                            .dcorr = dcorr,
                            .theta = theta,
                            .rho = rho};
  CHECK(near(named.price, margrabe) && near(500 * (named.delta1 + named.delta2), margrabe));
  for (const Model model : {Model::exact, Model::kirk, Model::bjerksund_stensland}) {
    CHECK(near(sheaf::price(call, model).price, margrabe));
  }
  const double bachelier = 100 / std::sqrt(2 * std::acos(-1.0));
  CHECK(std::abs(sheaf::price(call, Model::normal).price - bachelier) < 0.5);
  const sheaf::Option put{500, 0, 500, 0.2, 0, 0, 1, 0, sheaf::Right::put};
  CHECK(near(sheaf::price(put, Model::black76).price, margrabe));

  const std::vector<sheaf::Option> batch{call, call};
  const sheaf::PriceOptions options{.model = Model::exact, .threads = 1};
  std::vector<sheaf::Greeks> greeks(2);
  sheaf::price_into(batch, greeks);
  sheaf::price_into(batch, greeks, options);
  CHECK(near(greeks[1].price, margrabe) && near(sheaf::price(batch)[1].price, margrabe));
  CHECK(sheaf::price(batch, options).size() == 2);

  const auto [fit, value, bound] = sheaf::implied_correlation(call, margrabe);
  const sheaf::Implied implied{.fit = fit, .value = value, .bound = bound};
  CHECK(implied.fit == sheaf::Fit::found && near(implied.value, 0.5));
  CHECK(sheaf::implied_correlation(call, 400, Model::kirk).fit == sheaf::Fit::too_high);
  const std::vector<double> prices{margrabe, bachelier};
  CHECK(near(sheaf::implied_correlation(batch, prices)[0].value, 0.5));
  CHECK(sheaf::implied_correlation(batch, prices, options).size() == 2);
  CHECK(near(sheaf::implied_normal_vol(call, bachelier).value, 100));
  CHECK(near(sheaf::implied_normal_vol(batch, prices)[1].value, 100));
  CHECK(sheaf::implied_normal_vol(batch, prices, 1).size() == 2);
  CHECK(sheaf::implied_normal_vol({.f1 = 600, .f2 = 500, .years = 1}, 50).fit == sheaf::Fit::too_low);
  CHECK(sheaf::implied_normal_vol({.f1 = 600, .f2 = 500}, 100).fit == sheaf::Fit::undetermined);
  CHECK(throws<sheaf::BadInput>([] { return sheaf::price({.f1 = 500, .f2 = 500, .corr = 2, .years = 1}); }));
}

void rules(const std::filesystem::path& empty_folder) {
  const sheaf::Rules rules;
  CHECK(std::ranges::count(rules.products(), "wheat-corn") == 1);
  const sheaf::Term term = rules.terms("10N", 2025y / June / 2).at(0);
  const sheaf::Term copy{.subject = term.subject,
                         .name = term.name,
                         .value = term.value,
                         .rule = term.rule,
                         .source = term.source,
                         .since = term.since,
                         .note = term.note};
  CHECK(copy.subject == "wheat-corn" && !copy.name.empty() && !copy.value.empty());
  CHECK(!rules.is_business_day(2025y / June / 19) && rules.holidays(2025y).at(0) == 2025y / January / 1);
  CHECK(rules.expiry("wheat-corn", "2011-07") == 2011y / June / 24 && rules.expiry("2018-08") == 2018y / July / 27);
  const std::vector<double> strikes = rules.strikes("wheat-corn", 0, 2025y / June / 2);
  CHECK(strikes.size() == 21 && strikes.front() == -50 && strikes.back() == 50);
  CHECK(throws<sheaf::BadInput>([&] { return rules.expiry("no-such-product", "2011-07"); }));
  CHECK(throws<sheaf::BadInput>([&] { return sheaf::Rules(empty_folder / "missing"); }));
}

void cells() {
  CHECK(sheaf::Cell("").empty() && sheaf::Cell("a").text() == "a" && sheaf::Cell("-7").integer() == -7);
  CHECK(sheaf::Cell("$3").money().cents == 300 && sheaf::Cell("4.125").number() == 4.125);
  CHECK(sheaf::Cell("2025-06-20").date() == 2025y / June / 20);
  CHECK(throws<std::invalid_argument>([] { return sheaf::Cell("$3").number(); }));
}

void runs(const std::filesystem::path& book, const std::filesystem::path& out) {
  const sheaf::RunOptions options{.through = 2025y / June / 16,
                                  .intraday = false,
                                  .seed = 1,
                                  .reports = sheaf::Reports::clearing,
                                  .corn_wheat = sheaf::CornWheat::unsaid,
                                  .rules = sheaf::Rules()};
  const sheaf::Results results = sheaf::run(book, options);
  CHECK(results.first_day() == 2025y / June / 12 && results.last_day() == 2025y / June / 16);
  CHECK(!results.summary().empty() && results.refusals().empty() && results.report_names().size() == 6);
  for (const sheaf::Problem& warning : results.warnings()) CHECK(!warning.reason.empty());
  CHECK(throws<std::out_of_range>([&] { return results.report("no-such-report"); }));

  static_assert(std::ranges::forward_range<sheaf::Report>);
  const sheaf::Report cash = results.report("cash");
  sheaf::Money deposited;
  for (const sheaf::Report::Row row : cash) {
    if (row["account"].text() == "MILL" && row["kind"].text() == "deposit") deposited += row["amount"].money();
  }
  CHECK(deposited.cents == 2'000'000 && !cash.empty() && cash.columns().at(0) == "date");
  sheaf::Report::Iterator row = cash.begin();
  CHECK((*row++)[std::size_t{0}].date() == cash[0]["date"].date());
  CHECK(++row != cash.end());
  CHECK(throws<std::out_of_range>([&] { return cash[cash.size()]; }));
  results.write(out);
  CHECK(std::filesystem::exists(out / "cash.csv"));
  CHECK(sheaf::run(book).last_day() == 2025y / June / 17);

  const sheaf::File prices{.name = "settlements.csv", .bytes = "date,contract,settle\n2025-06-18,ZWN2025,455\n"};
  CHECK(sheaf::run_files({prices}).last_day() == 2025y / June / 18);
  for (const auto meaning : {sheaf::CornWheat::corn_minus_wheat, sheaf::CornWheat::wheat_minus_corn}) {
    CHECK(sheaf::run_files({prices}, {.reports = sheaf::Reports::all, .corn_wheat = meaning}).report_names().size() >
          6);
  }
  CHECK(
      throws<sheaf::BadInput>([] { return sheaf::run_files({{"settlements.csv", "date,contract,settle\nx,y,z\n"}}); }));
}

}  // namespace

int main(int count, char** arguments) {
  std::string scratch = std::filesystem::temp_directory_path() / "sheaf-release-XXXXXX";
  if (count != 2 || mkdtemp(scratch.data()) == nullptr) return 2;
  common();
  pricing();
  rules(scratch);
  cells();
  runs(arguments[1], std::filesystem::path(scratch) / "out");
  std::filesystem::remove_all(scratch);
  return failures == 0 ? 0 : 1;
}
