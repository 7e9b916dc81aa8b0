// What would become of a book under moved prices, a change of volatility, a later day and trial trades.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "sheaf/common.hpp"

namespace sheaf::v1 {

/// The flags of `sheaf whatif`, in its words. Set them by name.
struct WhatIfOptions {
  std::optional<std::string> account{};  ///< unset for all
  std::vector<std::string> moves{};      ///< `ZW=37`, `ZCZ2026=-10` or `ZS=5%`
  std::vector<std::string> trades{};     ///< `sell 3 ZWZ2026 @ 615`
  std::string vol{};                     ///< `5` takes 30% to 35%; `25%` makes each a quarter larger
  std::optional<Date> on{};
};

/// Of all that depends on one futures month. A point is one quoted unit: for a grain, a cent.
struct Exposure {
  std::string contract;
  std::int64_t delta_bushels = 0;  ///< tons of meal, pounds of oil
  Money delta;                     ///< gained as the future rises a point
  std::int64_t gamma_bushels = 0;
  Money gamma;
  Money vega;
  Money theta;
};

/// A row of limits.csv.
struct LimitUse {
  std::string person;
  std::string commodity;
  std::string scope;
  std::string month;
  double position = 0;
  std::optional<std::int64_t> limit;
  std::string status;
};

struct Standing {
  Money value;                       ///< cash, with futures and options at their marks; not the grain
  std::optional<Money> maintenance;  ///< unset where margin cannot be worked out
  std::optional<Money> initial;
  std::vector<Exposure> greeks;
  std::vector<LimitUse> limits;
};

struct Delivery {
  Date date;
  std::string series;
  std::string contract;
  std::int64_t quantity = 0;
  double price = 0;
};

struct AccountChange {
  std::string account;
  Money change;     ///< the sum of the next three
  Money positions;  ///< the futures and options now held
  Money trades;
  Money grain;
  Standing before;
  Standing after;
  std::vector<Delivery> deliveries;
};

struct WhatIf {
  std::vector<AccountChange> accounts;  ///< by name
  std::vector<std::string> notes;       ///< what the figures could not take in
  std::string text;                     ///< what `sheaf whatif` prints
  std::string json;                     ///< and with `--json`
};

}  // namespace sheaf::v1
