#include "output/page/parts.hpp"

#include <algorithm>

#include "base/shape.hpp"
#include "base/sorting.hpp"
#include "output/page/account.hpp"
#include "output/page/hedging.hpp"
#include "output/page/margin_page.hpp"
#include "output/page/page.hpp"
#include "output/page/story.hpp"

namespace sheaf::page {
namespace {

// What keeps a report small enough to mail. Each is a number of bytes written so far.
constexpr std::size_t kRoomForMonths = 4'000'000;
constexpr std::size_t kRoomForFullAccounts = 2'000'000;  ///< beyond the months
constexpr std::size_t kRoomForMargins = 500'000;         ///< beyond the accounts
constexpr std::size_t kRoomInAll = 8'000'000;

template <class Part>
std::string json_part(const Part& part) {
  return json_text_of(part);
}

const ListedMonth* month_named(const View& view, const std::string& name) {
  for (const auto& [key, month] : view.house().months) {
    if (to_string(key) == name) return &month;
  }
  return nullptr;
}

/// Of every kind but the spread.
std::optional<std::string> month_part(const View& view, std::string_view kind, const ListedMonth& month) {
  const ProductMonth& name = month.terms.name;
  if (kind == "chain" && (!month.expired || view.interest(name).expired_while_held))
    return json_part(month_chain(view, month));
  if (kind == "story" && view.interest(name).expired_while_held) return json_part(story_of(view, month));
  const auto preview = std::ranges::find(view.previews(), name, &MonthPreview::month);
  if (kind == "forecast" && preview != view.previews().end()) return json_part(forecast_of(view, *preview));
  return std::nullopt;
}

Listing<TradeShown> stored_trades(const View& view, const StoredRows& stored, const std::vector<AccountId>& accounts,
                                  std::optional<ProductMonth> month) {
  Listing<TradeShown> shown = view.listing<TradeShown>("statements/");
  const StoredRows::Latest latest = stored.trades(accounts, month, shown.most);
  const auto of = [&](const auto& e, bool carried_in) {
    return TradeShown{e.date, view.name(e.account), e.instrument, e.quantity, e.price, carried_in};
  };
  for (const Event& row : latest.rows) {
    const auto* traded = std::get_if<Traded>(&row);
    shown.add([&] { return traded != nullptr ? of(*traded, false) : of(std::get<CarriedIn>(row), true); });
  }
  shown.count = latest.count;
  return shown;
}

/// Those that owe premium or are past a limit, and then the largest.
std::vector<AccountId> accounts_by_weight(const View& view) {
  std::vector<bool> pressed(view.house().accounts.all().size());
  for (const LimitRow& row : view.results().limits.latest) {
    if (row.status < LimitStatus::grace) continue;
    for (const AccountId id : view.accounts_of(row.person)) pressed[index_of(id)] = true;
  }
  std::vector<AccountId> accounts = view.accounts();
  sort_stably(accounts, std::greater(), [&](AccountId id) {
    return std::pair(pressed[index_of(id)] || view.totals(id).premium_due.is_positive(), view.totals(id).balance.abs());
  });
  return accounts;
}

}  // namespace

void write_parts(const View& view, const PartWriter& write) {
  std::size_t written = 0;
  const auto put = [&](std::string_view kind, std::string_view name, const std::string& json) {
    written += json.size();
    write(kind, name, json);
  };
  Overview overview = overview_of(view);
  put("overview", "", json_part(overview));
  put("messages", "", json_part(messages_of(view)));
  put("limits", "", json_part(limits_of(view)));
  for (const Product* product : products_shown(view))
    put("rules", product->id.text(), json_part(rule_history(view.rules(), *product)));

  const TradesByMonth trades = trades_by_month(view);
  sort_stably(overview.months.rows, {}, [&](const MonthLine& line) {
    return std::pair(!line.traded, std::abs(line.last_trading_day - overview.last_day));
  });
  for (const MonthLine& line : overview.months.rows) {
    if (written > kRoomForMonths) break;
    const ListedMonth& month = *view.house().month(line.month);
    put("spread", to_string(line.month), json_part(spread_history(view, month, trades)));
    for (const std::string_view kind : {"chain", "story", "forecast"}) {
      if (const auto json = month_part(view, kind, month)) put(kind, to_string(line.month), *json);
    }
  }

  const AccountPages pages(view);
  const std::size_t full_until = written + kRoomForFullAccounts;
  HedgingPages hedging(view);
  const auto put_hedging = [&](const std::string& name) {
    for (const std::string_view kind : HedgingPages::kKinds) {
      if (const auto json = hedging.json(kind, name)) put(kind, name, *json);
    }
  };
  put("account", "", json_part(pages.of_all()));
  put_hedging("");
  for (const AccountId id : accounts_by_weight(view)) {
    if (written > kRoomInAll) break;
    const bool brief = written > full_until;
    put("account", view.name(id), json_part(pages.of(id, brief)));
    if (!brief) put_hedging(view.name(id));
  }

  const MarginOverview margins = margin_overview(view);
  const std::size_t margins_until = written + kRoomForMargins;
  put("margins", "", json_part(margins));
  MarginExplainer explainer(view.results());
  for (const MarginLine& line : margins.accounts.rows) {
    if (written > margins_until) break;
    put("margin", line.account, json_part(margin_page(view, explainer, *view.house().accounts.find(line.account))));
  }
}

std::optional<std::string> part_json(const Results& results, const Viewer& viewer, std::string_view kind,
                                     const std::string& name, const StoredRows* stored) {
  const View view(results, viewer, stored);
  if (kind == "overview") return json_part(overview_of(view));
  if (kind == "messages") return json_part(messages_of(view));
  if (kind == "limits") return json_part(limits_of(view));
  if (kind == "margins") return json_part(margin_overview(view));
  if (kind == "margin") {
    const auto id = view.house().accounts.find(name);
    if (!id || !view.owns(*id) || results.margin.find(*id) == nullptr) return std::nullopt;
    MarginExplainer explainer(results);
    return json_part(margin_page(view, explainer, *id));
  }
  if (kind == "rules") {
    const Product* product = view.rules().find_product(name);
    return product == nullptr ? std::nullopt : std::optional(json_part(rule_history(view.rules(), *product)));
  }
  const auto with_trades = [&](auto part, const std::vector<AccountId>& accounts, std::optional<ProductMonth> month) {
    if (stored != nullptr) part.trades = stored_trades(view, *stored, accounts, month);
    return json_part(part);
  };
  if (kind == "account") {
    if (name.empty() && view.sees_all()) return with_trades(AccountPages(view).of_all(), view.accounts(), {});
    const auto id = view.house().accounts.find(name);
    if (!id || !view.owns(*id)) return std::nullopt;
    return with_trades(AccountPages(view).of(*id, false), {*id}, {});
  }
  if (std::ranges::count(HedgingPages::kKinds, kind) > 0) return HedgingPages(view).json(kind, name);
  const ListedMonth* month = month_named(view, name);
  if (month == nullptr) return std::nullopt;
  if (kind == "spread")
    return with_trades(spread_history(view, *month, trades_by_month(view)), view.accounts(), month->terms.name);
  return month_part(view, kind, *month);
}

}  // namespace sheaf::page
