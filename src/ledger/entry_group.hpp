// Entries that wait in memory for their commit, as the bytes that will be stored.
#pragma once

#include <vector>

#include "ledger/entry.hpp"
#include "ledger/wire.hpp"

namespace sheaf {

class EntryGroup {
 public:
  void add(const Sender& sender, const Command& command, const Events& events,
           const std::optional<Restating>& restating = std::nullopt);
  void clear();

  std::size_t size() const { return ends_.size(); }
  bool empty() const { return ends_.empty(); }
  std::string_view body(std::size_t index) const;
  /// Of the group's entries up to and with this one.
  std::int64_t events_through(std::size_t index) const { return ends_[index].events; }
  std::int64_t events() const { return empty() ? 0 : ends_.back().events; }

 private:
  struct End {
    std::size_t bytes = 0;
    std::int64_t events = 0;
  };

  wire::Encoder bodies_;
  std::vector<End> ends_;
};

}  // namespace sheaf
