// The hedge, and what-ifs. Neither changes anything, or shows an account that its caller may not see.
#include "live/http/route.hpp"
#include "run/whatif/what_if.hpp"

namespace sheaf::http {
namespace {

Reply list_hedges(const Request& request, const Results& results) {
  Lister<HedgeLine> rows(request);
  for (const AccountId id : request.accounts(results.state)) {
    const AccountHedge* hedge = results.hedges.find(results.account(id).name);
    if (hedge == nullptr) continue;
    for (const HedgeLine& line : hedge->months) rows.offer(line);
  }
  return rows.reply();
}

std::vector<std::string> listed_in(const Request& request, std::string_view name) {
  constexpr std::size_t kMostListed = 100;
  const std::string text = request.parameter<std::string>(name).value_or("");
  const auto pieces = split(text, ";");
  if (pieces.size() > kMostListed)
    throw Failure(400, {.reason = fmt::format("there are over {}", kMostListed), .field = std::string(name)});
  return {pieces.begin(), pieces.end()};
}

Reply show_what_if(const Request& request, const Results& results) {
  std::optional<std::vector<AccountId>> visible;
  if (!request.sees_all()) {
    visible = results.state.house.accounts.by_name();
    std::erase_if(*visible, [&](AccountId id) { return !request.may_see(results.account(id)); });
  }
  WhatIfQuestion question{.moves = listed_in(request, "move"),
                          .trades = listed_in(request, "trade"),
                          .volatility = request.parameter<std::string>("vol").value_or(""),
                          .on = request.parameter<Date>("on")};
  if (request.query.contains("account")) question.account = results.account(request.accounts(results.state).at(0)).name;
  try {
    return request.json(what_if(results, question, visible));
  } catch (const BadInput& bad) {
    throw Failure(400, bad.problems().front().what);
  }
}

}  // namespace

void add_hedge_routes(Routes& table) {
  const Shape* text = &shape_of<std::string>();
  const QueryParameter account{"account", text, "Only this account's", "MILL"};
  const Views views{table, "Accounts", venue::kEveryRole};
  views.add("/v1/hedges", "listHedges", "The grain beside its hedge, by futures month", paged({account}),
            &shape_of<Listing<HedgeLine>>(), FromResults(list_hedges));
  views.add("/v1/what-if", "showWhatIf", "Try moves, trades and a later day, as sheaf whatif does; nothing changes",
            {account,
             {"move", text, "Moves of futures, with semicolons between", "ZW=10;ZC=-5"},
             {"trade", text, "Trial trades, with semicolons between", "sell 3 ZWN2025"},
             {"vol", text, "5 takes a volatility of 30% to 35%; 25% makes each a quarter larger", "5"},
             {"on", &shape_of<Date>(), "Go on to the close of this day"}},
            &shape_of<WhatIf>(), FromResults(show_what_if));
}

}  // namespace sheaf::http
