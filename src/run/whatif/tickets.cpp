#include "run/whatif/tickets.hpp"

#include <algorithm>
#include <cmath>

namespace sheaf {
namespace {

std::string names_to_choose(const Accounts& all, std::span<const AccountId> accounts) {
  constexpr std::size_t kMostNamed = 8;
  std::vector<std::string> names;
  for (const AccountId id : accounts.first(std::min(accounts.size(), kMostNamed)))
    names.push_back(printable(all[id].name));
  return fmt::format("{}{}", fmt::join(names, ", "), accounts.size() > kMostNamed ? " and others" : "");
}

void give_account(TrialTicket& ticket, const Accounts& all, std::span<const AccountId> accounts) {
  if (!ticket.account && accounts.size() == 1) ticket.account = all[accounts.front()].name;
  if (std::ranges::any_of(accounts, [&](AccountId id) { return all[id].name == ticket.account; })) return;
  refuse_question(
      "account", fmt::format("'{}' is for none of the accounts asked about", ticket.words),
      fmt::format("name the account, or end the trade with 'for' and one of: {}", names_to_choose(all, accounts)));
}

void give_price(TrialTicket& ticket, const Modelled& modelled) {
  constexpr double kFurthest = 3;
  const Underlying& under = modelled.underlying;
  if (modelled.mark.source == MarkSource::none) {
    refuse_question(
        "trade",
        fmt::format("'{}' cannot be valued, since {} has no price", ticket.words,
                    under.is_spread() ? fmt::format("{} or {}", under.leg1, under.leg2) : to_string(under.leg1)),
        "add a settlement to the book");
  }
  const double mark = under.price_of(modelled.mark.premium);
  if (!ticket.price)
    ticket.price = Quote::of(under.tick * std::max(std::llround(mark / in_quoted_unit(under.tick)), 1LL));
  const double price = in_quoted_unit(Price(ticket.price->millionths));
  if (ticket.instrument.is_future() && (price > mark * kFurthest || price < mark / kFurthest)) {
    refuse_question("trade", fmt::format("'{}' is far from the market, {}", ticket.words, rounded(mark, 4)),
                    "write the price in the unit in which the future is quoted");
  }
}

}  // namespace

std::vector<AccountId> accounts_asked_about(const Accounts& accounts, const std::optional<std::string>& name,
                                            const std::optional<std::vector<AccountId>>& visible) {
  std::vector<AccountId> known = accounts.by_name();
  std::erase_if(known,
                [&](AccountId id) { return is_house(id) || (visible && std::ranges::count(*visible, id) == 0); });
  if (known.empty()) refuse_question("account", "the book has no account", "name one in accounts.csv");
  if (!name) return known;
  const auto id = accounts.find(*name);
  if (id && std::ranges::count(known, *id) > 0) return {*id};
  refuse_question("account", fmt::format("there is no account '{}'", printable(*name)),
                  fmt::format("name one of: {}", names_to_choose(accounts, known)));
}

std::vector<TrialTicket> completed_tickets(const Results& results, const WhatIfQuestion& question,
                                           std::span<const AccountId> accounts, DayView& day) {
  std::vector<TrialTicket> tickets;
  for (const std::string& words : question.trades) {
    TrialTicket& ticket = tickets.emplace_back(read_ticket(results.state.rules, words, results.valuation.date));
    give_account(ticket, results.state.house.accounts, accounts);
    if (const auto modelled = day.model(ticket.instrument)) give_price(ticket, *modelled);
    // Of a month that does not exist the exchange will say why.
    if (!ticket.price) ticket.price = Quote::of(kPoint);
  }
  return tickets;
}

}  // namespace sheaf
