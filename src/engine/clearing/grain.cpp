// Grain owned or owed.
#include "engine/clearing/handlers.hpp"
#include "engine/state/guards.hpp"

namespace sheaf {
namespace {

constexpr std::int64_t kMostBushels = 100'000'000'000;

Checked<std::optional<Price>> grain_price(std::optional<Quote> quote, Price least, const char* field) {
  if (!quote) return std::nullopt;
  const auto price = quote->price();
  if (price && *price >= least && *price <= kMaxPrice) return price;
  return refuse("", fmt::format("{} cannot be the grain's {}", *quote, field),
                "write it in the unit in which the future is quoted, or leave it empty", field);
}

}  // namespace

Checked<> handle(Step& step, const GrainChange& change) {
  if (const auto named = check_account_name(change.account); !named) return named;
  if (const auto known = step.house().accounts.find(change.account); known && is_house(*known))
    return refuse("", fmt::format("{} stands for everyone else, and has no grain", change.account),
                  "name one of your accounts", "account");
  if (const auto open = check_open_date(step.state(), change.date); !open) return open;
  const auto future = future_of(step.rules(), change.contract);
  if (!future) return std::unexpected(future.error());
  if (change.bushels > kMostBushels || change.bushels < -kMostBushels) {
    return refuse("", fmt::format("{} is more grain than there is", grouped(change.bushels)), "check the figure",
                  "bushels");
  }
  const auto price = grain_price(change.price, Price(1), "price");
  if (!price) return std::unexpected(price.error());
  const auto basis = grain_price(change.basis, -kMaxPrice, "basis");
  if (!basis) return std::unexpected(basis.error());

  step.emit(GrainChanged{change.date,
                         step.account(change.account),
                         {(*future)->full_size(), change.contract.month},
                         change.bushels,
                         change.kind,
                         *price,
                         *basis});
  return {};
}

}  // namespace sheaf
