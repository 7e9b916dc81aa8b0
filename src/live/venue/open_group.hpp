// The group in hand. Inside the venue only.
#pragma once

#include "live/venue/venue.hpp"

namespace sheaf::venue {

class OpenGroup final : public Group {
 public:
  OpenGroup(Ledger& ledger, const VenueOptions& options) : ledger_(ledger), options_(options) {}

  const State& state() const override { return ledger_.state(); }
  const EventPage& uncommitted() const override { return events; }
  Receipt send(const Submission& submission) override;
  const Entry& apply(const Command& command, const Origin& origin) override;
  void put(std::string_view space, std::string_view key, std::string_view value) override;
  void erase(std::string_view space, std::string_view key) override { ledger_.erase(space, key); }
  std::optional<std::string> get(std::string_view space, std::string_view key) const override {
    return ledger_.get(space, key);
  }
  std::vector<SideRecord> range(std::string_view space, std::string_view from, std::string_view to) const override {
    return ledger_.range(space, from, to);
  }

  /// Brings a real clock up to now, once in a group.
  void follow_real_time();

  EventPage events;  ///< to publish once they are durable
  std::vector<SideRecord> tokens;

 private:
  const Answer& record(const Command& command, const Origin& origin, std::string_view key = {});
  Checked<> check_clock_command(const Command& command) const;
  void start_markets();

  Ledger& ledger_;
  const VenueOptions& options_;
  bool timed_ = false;
};

}  // namespace sheaf::venue
