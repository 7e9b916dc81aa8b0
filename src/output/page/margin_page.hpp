// The parts of the page that are about margin.
#pragma once

#include "output/page/attention.hpp"
#include "results/account_margin.hpp"

namespace sheaf::page {

struct MarginOverview {
  Date date;
  Listing<MarginLine> accounts;  ///< calls first, and then the largest requirements
  std::string_view notice;

  SHEAF_FIELDS(date, accounts, notice)
};

struct MarginPoint {
  Date date;
  MarginSource source = MarginSource::span_file;
  Money equity;
  Money maintenance;
  Money initial;
  Money call;

  SHEAF_FIELDS(date, source, equity, maintenance, initial, call)
};

struct MarginPage {
  AccountMargin margin;  ///< without its positions
  Listing<PositionMargin> positions;
  std::vector<MarginPoint> days;       ///< those with a figure
  std::vector<std::string> scenarios;  ///< each in words

  SHEAF_FIELDS(margin, positions, days, scenarios)
};

MarginOverview margin_overview(const View& view);
MarginPage margin_page(const View& view, MarginExplainer& explainer, AccountId account);

/// Nothing unless a funded account is under its maintenance requirement.
std::optional<Attention> margin_calls(const View& view);

}  // namespace sheaf::page
