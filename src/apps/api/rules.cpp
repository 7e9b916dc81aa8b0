#include <cmath>

#include "apps/files/rule_folder.hpp"
#include "bridge.hpp"
#include "rulebook/ladder.hpp"
#include "rulebook/named_expiry.hpp"
#include "rulebook/terms_in_force.hpp"
#include "run/run.hpp"

namespace sheaf::v1 {
namespace {

Date expiry_named(const Rulebook& rules, std::optional<std::string_view> product, std::string_view month) {
  if (!is_named_month(month))
    bad_argument("month", month, "a month like 2012-09, or 2012-09/2012-07 to name both legs");
  return public_date(unless_refused(named_expiry(rules, product, month)).last_trading_day);
}

}  // namespace

Rules::Rules() {
  static const auto built_in = std::make_shared<const Data>(Data{Rulebook()});
  data_ = built_in;
}

Rules::Rules(const std::filesystem::path& overrides)
    : data_(std::make_shared<const Data>(Data{with_public_errors([&] { return load_rules(overrides); })})) {}

std::vector<std::string> Rules::products() const {
  std::vector<std::string> ids;
  for (const Product& product : data_->book.products()) ids.emplace_back(product.id.text());
  return ids;
}

std::vector<std::string> Rules::options() const {
  std::vector<std::string> ids;
  for (const Product& option : data_->book.options()) ids.emplace_back(option.id.text());
  return ids;
}

std::vector<std::string> Rules::futures() const {
  std::vector<std::string> codes;
  for (const Future& future : data_->book.futures()) codes.emplace_back(future.code.text());
  return codes;
}

std::vector<std::string> Rules::legs(std::string_view product, std::string_view month) const {
  return unless_refused(named_expiry(data_->book, product, month)).legs();
}

std::vector<Term> Rules::terms(std::string_view product, Date on) const {
  std::vector<Term> terms;
  for (const TermInForce& term : unless_refused(terms_in_force(data_->book, product, inner_date(on, "on")))) {
    terms.push_back({term.subject, term.term, term.value, term.rule, std::string(sheaf::to_string(term.source)),
                     term.since ? std::optional(public_date(*term.since)) : std::nullopt, term.note});
  }
  return terms;
}

bool Rules::is_business_day(Date date) const {
  return data_->book.calendar().is_business_day(inner_date(date, "date"));
}

std::vector<Date> Rules::holidays(std::chrono::year year) const {
  std::vector<Date> closed;
  for (const sheaf::Date day : data_->book.calendar().closed_weekdays(inner_date(year / 1 / 1, "year").year()))
    closed.push_back(public_date(day));
  return closed;
}

Date Rules::expiry(std::string_view product, std::string_view month) const {
  return expiry_named(data_->book, product, month);
}

Date Rules::expiry(std::string_view month) const { return expiry_named(data_->book, std::nullopt, month); }

std::vector<double> Rules::strikes(std::string_view product, double spread, Date on) const {
  const StrikeTerms& terms = unless_refused(data_->book.listed(product))->terms.on(inner_date(on, "on")).strikes;
  if (std::isnan(spread) || std::abs(spread) > in_quoted_unit(kMaxPrice))
    bad_argument("spread", fmt::to_string(spread), "cents per bushel, like -12.5");
  // Midway between strikes is a whole eighth, so rounding down to one never changes the nearest strike.
  const Price eighths = kEighth * static_cast<std::int64_t>(std::floor(spread * kEighthsPerCent));
  std::vector<double> strikes;
  for (const Strike strike : opening_ladder(eighths, terms)) strikes.push_back(in_quoted_unit(strike));
  return strikes;
}

}  // namespace sheaf::v1
