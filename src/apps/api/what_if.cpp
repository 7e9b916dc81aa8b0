#include "run/whatif/what_if.hpp"

#include "base/shape.hpp"
#include "bridge.hpp"
#include "output/text/what_if_text.hpp"

namespace sheaf::v1 {
namespace {

Standing public_standing(const AccountStanding& inner) {
  Standing standing{public_money(inner.value), inner.maintenance.transform(public_money),
                    inner.initial.transform(public_money)};
  for (const ContractGreeks& leg : inner.greeks) {
    standing.greeks.push_back({sheaf::to_string(leg.contract), leg.delta_bushels, public_money(leg.delta),
                               leg.gamma_bushels, public_money(leg.gamma), public_money(leg.vega),
                               public_money(leg.theta)});
  }
  for (const LimitRow& row : inner.limits) {
    standing.limits.push_back({row.person, std::string(row.commodity.text()), std::string(sheaf::to_string(row.scope)),
                               row.month ? sheaf::to_string(*row.month) : "",
                               static_cast<double>(row.position.units()) / kMillion,
                               row.limit.transform(&Quantity::units), std::string(sheaf::to_string(row.status))});
  }
  return standing;
}

}  // namespace

WhatIf what_if_of(const sheaf::Results& results, const WhatIfOptions& options) {
  const WhatIfQuestion question{options.account, options.moves, options.trades, options.vol,
                                options.on ? std::optional(inner_date(*options.on, "on")) : std::nullopt};
  const sheaf::WhatIf inner = with_public_errors([&] { return sheaf::what_if(results, question); });
  WhatIf answer{.notes = inner.notes, .text = what_if_text(inner), .json = json_text_of(inner)};
  for (const AccountWhatIf& each : inner.accounts) {
    AccountChange& account = answer.accounts.emplace_back(
        AccountChange{each.account, public_money(each.change), public_money(each.positions), public_money(each.trades),
                      public_money(each.grain), public_standing(each.before), public_standing(each.after)});
    for (const FutureDelivered& leg : each.deliveries) {
      account.deliveries.push_back({public_date(leg.date), sheaf::to_string(leg.series), sheaf::to_string(leg.contract),
                                    leg.quantity.units(), in_quoted_unit(leg.price)});
    }
  }
  return answer;
}

}  // namespace sheaf::v1
