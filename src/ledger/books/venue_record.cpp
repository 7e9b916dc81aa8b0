#include "ledger/books/venue_record.hpp"

#include "engine/state/market.hpp"
#include "ledger/books/replay.hpp"

namespace sheaf {
namespace {

/// A fill's trade and premium are not: they are cleared again, in the restated accounts.
bool is_the_markets_own(const Event& event) {
  if (const auto* settled = std::get_if<OptionSettled>(&event)) return settled->settlement.ours;
  return std::visit(
      []<class Happened>(const Happened&) { return requires(Market market, Happened e) { market.change(e); }; }, event);
}

class VenueReader {
 public:
  explicit VenueReader(bool keeps_market) : record_{.keeps_market = keeps_market} {}

  void read(Entry& entry) {
    // The key stays with the entry that was answered.
    entry.sender.request_key.clear();
    const bool live = is_live(entry.sender);
    const bool in_market = record_.keeps_market && is_for_the_market(entry.command);
    const auto* tick = std::get_if<AdvanceClock>(&entry.command);
    if (!entry.result()) {
      // A client that was refused stays refused.
      if (is_request(entry.command) && (live || in_market)) add_step(entry, entry.events);
    } else if (in_market) {
      std::erase_if(entry.events, [](const Event& event) { return !is_the_markets_own(event); });
      add_step(entry, entry.events);
    } else {
      // A day closes when the restated clock leaves it, since the mended book may have more for it.
      if (live && tick == nullptr && !std::holds_alternative<CloseDay>(entry.command)) add_step(entry, std::nullopt);
      follow(entry.events);
      if (live && tick != nullptr) add_step(entry, std::nullopt);
    }
    if (live) record_.last_live = clock_;
  }

  VenueRecord finish() && { return std::move(record_); }

 private:
  void add_step(const Entry& entry, std::optional<Events> copied) {
    record_.steps.push_back({clock_, entry.sender, entry.command, std::move(copied)});
  }

  /// What the market did of itself, such as an auction as the clock moved.
  void follow(Events& events) {
    bool goes_on = false;
    for (Event& event : events) {
      if (const auto* moved = std::get_if<ClockMoved>(&event)) {
        clock_ = moved->time;
        goes_on = false;
      } else if (const auto* contradicted = std::get_if<Contradicted>(&event)) {
        record_.contradictions.insert(contradicted->problem.what.reason);
      } else if (record_.keeps_market && is_the_markets_own(event)) {
        if (!std::exchange(goes_on, true)) record_.steps.push_back({clock_, {}, AdvanceClock{*clock_}, Events()});
        record_.steps.back().copied->push_back(std::move(event));
      }
    }
  }

  VenueRecord record_;
  std::optional<Time> clock_;
};

}  // namespace

bool is_for_the_market(const Command& command) {
  return std::holds_alternative<NewOrder>(command) || std::holds_alternative<ReplaceOrder>(command) ||
         std::holds_alternative<CancelOrder>(command) || std::holds_alternative<CancelAll>(command) ||
         std::holds_alternative<StartMarket>(command);
}

VenueRecord venue_record_of(const LedgerReader& reader, const Edition& edition, bool keeps_market) {
  VenueReader venue(keeps_market);
  reader.each_entry(edition, [&](Entry& entry) { venue.read(entry); });
  return std::move(venue).finish();
}

}  // namespace sheaf
