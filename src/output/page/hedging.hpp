// The parts of the page that say whether an account is hedged, what it would make at other prices, and why it moved.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analytics/hedge/price_curves.hpp"
#include "output/page/view.hpp"
#include "results/causes.hpp"

namespace sheaf::page {

struct AccountCover {
  std::string account;
  CommodityCover commodity;

  SHEAF_FIELDS(account, commodity)
};

struct HedgePage {
  Listing<AccountCover> commodities;
  Listing<HedgeLine> months;
  Money gain;
  Money change;

  SHEAF_FIELDS(commodities, months, gain, change)
};

struct CausesPage {
  AccountCauses causes;
  Listing<DayCauses> days;  ///< the latest first
  AccountGreeks greeks;

  SHEAF_FIELDS(causes, days, greeks)
};

/// Each part is of one account or, with no name, of all the reader's together.
class HedgingPages {
 public:
  static constexpr std::array<std::string_view, 4> kKinds{"hedge", "curves", "causes", "lots"};

  explicit HedgingPages(const View& view)
      : view_(view), curves_(view.rules(), view.house(), view.results().valuation.date) {}

  /// `kind` is one of kKinds. Nothing if the reader has no such account, or for lots at average cost.
  std::optional<std::string> json(std::string_view kind, const std::string& name);

 private:
  using Names = std::vector<std::string>;

  HedgePage hedge(const Names& accounts) const;
  std::vector<PriceCurve> curves(const Names& accounts, bool is_total);
  CausesPage causes(const Names& accounts) const;
  Listing<LotLine> lots(const Names& accounts) const;

  const View& view_;
  PriceCurves curves_;
};

}  // namespace sheaf::page
