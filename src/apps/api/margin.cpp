#include "sheaf/margin.hpp"
#include "apps/files/book_folder.hpp"
#include "bridge.hpp"
#include "run/margin_job.hpp"

namespace sheaf::v1 {
namespace {

Margin public_margin(sheaf::Requirement& inner) {
  Margin margin{.notes = std::move(inner.notes)};
  if (!inner.source) return margin;
  margin.requirement = {public_money(inner.maintenance), public_money(inner.initial), public_money(inner.option_value),
                        public_money(inner.total), static_cast<MarginSource>(*inner.source)};
  for (sheaf::CommodityMargin& each : inner.commodities) {
    const MarginAmounts& amounts = each.amounts;
    margin.requirement->commodities.push_back(
        {std::move(each.commodity), public_money(amounts.scan), public_money(amounts.calendar),
         public_money(amounts.delivery), public_money(amounts.credit), public_money(amounts.minimum),
         public_money(amounts.maintenance), public_money(amounts.initial), public_money(amounts.option_value),
         static_cast<MarginSource>(each.source)});
  }
  return margin;
}

}  // namespace

Margins margin(const std::filesystem::path& book, std::span<const Portfolio> portfolios, const MarginOptions& options) {
  const Rulebook& rules = Internals::rulebook(options.rules);
  const auto on = options.on ? std::optional(inner_date(*options.on, "on")) : std::nullopt;
  if (options.account_class < AccountClass::member || options.account_class > AccountClass::speculator)
    bad_argument("account_class", "that number", "member, hedger or speculator");
  PortfolioMargins inner = with_public_errors([&] {
    InstrumentNames names(rules);
    std::vector<MarginPortfolio> read;
    read.reserve(portfolios.size());
    Origin place{"portfolios"};
    for (const Portfolio& portfolio : portfolios) {
      ++place.line;
      read.emplace_back().reserve(portfolio.size());
      for (const auto& [instrument, quantity] : portfolio)
        read.back().push_back(names.position(instrument, quantity, place));
    }
    BookOptions reading{.also_margined = names.all()};
    if (options.corn_wheat != CornWheat::unsaid)
      reading.mirror_is_reversed = options.corn_wheat == CornWheat::corn_minus_wheat;
    return margin_portfolios(read_book(book, rules, reading), rules, read,
                             static_cast<sheaf::AccountClass>(options.account_class), on);
  });
  Margins margins{public_date(inner.date), {}, public_problems(inner.warnings)};
  margins.portfolios.reserve(portfolios.size());
  for (sheaf::Requirement& each : inner.requirements) margins.portfolios.push_back(public_margin(each));
  return margins;
}

}  // namespace sheaf::v1
