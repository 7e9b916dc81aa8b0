// An exchange to trade on, with short ways to say what is sent and what came of it. All prices are made up.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <string_view>
#include <vector>

#include "engine/exchange.hpp"
#include "engine/market/market_views.hpp"
#include "support/values.hpp"

namespace sheaf::test {

using Lines = std::vector<std::string>;

class TestVenue {
 public:
  /// Lists the month of `series` from the business day after `settled_on`, about a spread of zero.
  TestVenue(std::string_view series, std::string_view settled_on);

  /// `ok`, or the refusal's rule, or its field where no rule speaks.
  std::string send(const Command& command);
  /// A whole time, or a time of today.
  TestVenue& at(std::string_view time);
  void settle(std::string_view leg1, std::string_view leg2);
  std::string notice(NoticeKind kind, std::string value, std::string term = {});

  /// `id side quantity price [tif]`, as `A1 buy 5 6.125 gtc`. The id's first letter is the account.
  NewOrder new_order(std::string_view words) const;
  std::string order(std::string_view words) { return send(new_order(words)); }
  /// The same, where a refusal fails the test.
  void orders(const Lines& each);

  /// The last command's.
  template <class Happened>
  std::vector<Happened> events() const {
    std::vector<Happened> found;
    for (const Event& event : last) {
      if (const auto* happened = std::get_if<Happened>(&event)) found.push_back(*happened);
    }
    return found;
  }
  Lines fills() const;    ///< `A1 5@6.125`
  Lines cancels() const;  ///< `A1 5 requested`

  const State& state() const { return exchange.state(); }
  SeriesMarket view() const { return series_market(state(), series).value(); }
  Quantity position(const std::string& account) const;
  Money balance(const std::string& account) const;

  Exchange exchange{Rulebook(), 1};
  Instrument series;
  Events last;
  Events all;
};

}  // namespace sheaf::test
