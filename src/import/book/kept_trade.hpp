// A book may have millions of trades, which share a few accounts and series. Kept so, each takes half the memory.
#pragma once

#include <cstring>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "engine/records/commands.hpp"

namespace sheaf {

/// A Trade whose account, instrument and id are in the TradeNames that made it, which must outlive it.
class KeptTrade {
 public:
  Date date;
  Side side = Side::buy;
  std::optional<TradingPlace> venue;
  Priced priced = Priced::as_filled;
  std::optional<TimeOfDay> time;
  std::optional<Date> time_on;
  Quantity quantity;
  Quote price;
  Money fee;

  /// Equal names of one TradeNames are at one address.
  const std::string& account() const { return *account_; }
  const Instrument& instrument() const { return *instrument_; }
  std::string_view id() const {
    if (id_ == nullptr) return {};
    std::uint32_t size = 0;
    std::memcpy(&size, id_, sizeof size);
    return {id_ + sizeof size, size};
  }

  Trade whole() const;
  /// The same into a Trade that is used again, so that nothing is allocated.
  void write_to(Trade& trade) const;

 private:
  friend class TradeNames;

  KeptTrade(const std::string* account, const Instrument* instrument, const char* id)
      : account_(account), instrument_(instrument), id_(id) {}

  const std::string* account_;
  const Instrument* instrument_;
  const char* id_;  ///< its length, and then its bytes
};

/// Copies share their names, which only grow.
class TradeNames {
 public:
  KeptTrade keep(const Trade& trade);

 private:
  struct Store;
  std::shared_ptr<Store> store_;
};

}  // namespace sheaf
