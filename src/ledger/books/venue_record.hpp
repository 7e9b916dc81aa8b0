// What a venue has done in a ledger. No book holds it, so a restatement carries it over.
#pragma once

#include <set>
#include <vector>

#include "ledger/ledger_reader.hpp"

namespace sheaf {

/// A command that is sent again, or events that are copied as they stand.
struct VenueStep {
  std::optional<Time> time;
  Sender sender;
  Command command;
  std::optional<Events> copied;
};

struct VenueRecord {
  /// The order books' events are among the steps, since clients have been told of them.
  bool keeps_market = false;
  std::vector<VenueStep> steps;
  std::optional<Time> last_live;         ///< the clock after the venue's last entry
  std::set<std::string> contradictions;  ///< the reasons of those that the venue has lived with
};

/// An order, a change to one, or StartMarket.
bool is_for_the_market(const Command& command);

VenueRecord venue_record_of(const LedgerReader& reader, const Edition& edition, bool keeps_market);

}  // namespace sheaf
