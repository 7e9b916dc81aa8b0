#include "import/book/kept_trade.hpp"

#include <tsl/robin_map.h>

#include <algorithm>
#include <deque>

#include "base/short_text.hpp"

namespace sheaf {

Trade KeptTrade::whole() const {
  Trade trade;
  write_to(trade);
  return trade;
}

void KeptTrade::write_to(Trade& trade) const {
  trade.date = date;
  trade.side = side;
  trade.venue = venue;
  trade.account = account();
  trade.instrument = instrument();
  trade.quantity = quantity;
  trade.price = price;
  trade.fee = fee;
  trade.id = id();
  trade.time = time;
  trade.time_on = time_on;
  trade.priced = priced;
}

struct TradeNames::Store {
  const std::string* account(const std::string& name) {
    if (const auto known = account_at.find(name); known != account_at.end()) return known->second;
    const std::string& kept = accounts.emplace_back(name);
    return account_at[kept] = &kept;
  }

  const Instrument* instrument(const Instrument& named) {
    if (const auto known = instrument_at.find(named); known != instrument_at.end()) return known->second;
    return instrument_at[named] = &instruments.emplace_back(named);
  }

  const char* id(std::string_view text) {
    constexpr std::size_t kBlockBytes = 1 << 16;
    if (text.empty()) return nullptr;
    const auto size = static_cast<std::uint32_t>(text.size());
    const std::size_t wanted = sizeof size + size;
    if (id_blocks.empty() || id_blocks.back().size() - id_bytes_used < wanted) {
      id_blocks.emplace_back(std::max(wanted, kBlockBytes), '\0');
      id_bytes_used = 0;
    }
    char* const at = &id_blocks.back()[id_bytes_used];
    id_bytes_used += wanted;
    std::memcpy(at, &size, sizeof size);
    text.copy(at + sizeof size, size);
    return at;
  }

  // A deque never moves what it holds.
  std::deque<std::string> accounts;
  std::deque<Instrument> instruments;
  std::deque<std::string> id_blocks;
  std::size_t id_bytes_used = 0;
  tsl::robin_map<std::string_view, const std::string*, ShortTextHash, SameShortText> account_at;
  tsl::robin_map<Instrument, const Instrument*, InstrumentHash> instrument_at;
};

KeptTrade TradeNames::keep(const Trade& trade) {
  if (!store_) store_ = std::make_shared<Store>();
  KeptTrade kept(store_->account(trade.account), store_->instrument(trade.instrument), store_->id(trade.id));
  kept.date = trade.date;
  kept.side = trade.side;
  kept.venue = trade.venue;
  kept.priced = trade.priced;
  kept.time = trade.time;
  kept.time_on = trade.time_on;
  kept.quantity = trade.quantity;
  kept.price = trade.price;
  kept.fee = trade.fee;
  return kept;
}

}  // namespace sheaf
