#include "venue.hpp"

namespace sheaf::test {

TestVenue::TestVenue(std::string_view name, std::string_view settled_on) : series(instrument(name)) {
  at(std::string(settled_on) + "T00:00");
  settle("600", "600");
}

std::string TestVenue::send(const Command& command) {
  last.clear();
  const Checked<> result = exchange.apply(command, {}, last);
  all.insert(all.end(), last.begin(), last.end());
  if (result) return "ok";
  return result.error().rule.empty() ? result.error().field : result.error().rule;
}

TestVenue& TestVenue::at(std::string_view time) {
  const auto today = parse_time_of_day(time);
  EXPECT_EQ(send(AdvanceClock{today ? Time(state().today(), *today) : moment(time)}), "ok") << time;
  return *this;
}

void TestVenue::settle(std::string_view leg1, std::string_view leg2) {
  const MonthTerms month = month_terms(state().rules, *state().rules.product(series.product), series.month).value();
  EXPECT_EQ(send(Settlement{state().today(), month.leg1, quote(leg1)}), "ok");
  EXPECT_EQ(send(Settlement{state().today(), month.leg2, quote(leg2)}), "ok");
}

std::string TestVenue::notice(NoticeKind kind, std::string value, std::string term) {
  return send(Notice{.date = state().today(),
                     .kind = kind,
                     .product = series.product,
                     .term = std::move(term),
                     .value = std::move(value)});
}

NewOrder TestVenue::new_order(std::string_view words) const {
  const std::vector<std::string_view> word = split(words, " ");
  return {std::string(word[0].substr(0, 1)),
          std::string(word[0]),
          series,
          parse_enum<Side>(word[1]).value(),
          Quantity(parse_integer(word[2]).value()),
          word[3] == "market" ? std::nullopt : std::optional(quote(word[3])),
          word.size() > 4 ? parse_enum<TimeInForce>(word[4]).value() : TimeInForce::day};
}

void TestVenue::orders(const Lines& each) {
  for (const std::string& words : each) EXPECT_EQ(order(words), "ok") << words;
}

Lines TestVenue::fills() const {
  Lines lines;
  for (const OrderFilled& fill : events<OrderFilled>())
    lines.push_back(fmt::format("{} {}@{}", fill.order.client_id, fill.quantity, fill.price));
  return lines;
}

Lines TestVenue::cancels() const {
  Lines lines;
  for (const OrderCancelled& cancel : events<OrderCancelled>())
    lines.push_back(fmt::format("{} {} {}", cancel.order.client_id, cancel.quantity, cancel.reason));
  return lines;
}

Quantity TestVenue::position(const std::string& account) const {
  return state().house.positions.quantity(state().house.accounts.find(account).value(), series);
}

Money TestVenue::balance(const std::string& account) const {
  return state().house.accounts[state().house.accounts.find(account).value()].balance;
}

}  // namespace sheaf::test
