// Side records that wait in memory for their commit. Inside the ledger only.
#pragma once

#include <map>
#include <optional>

#include "ledger/store.hpp"

namespace sheaf {

/// Reads see the store's records with these changes over them.
class SideChanges {
 public:
  explicit SideChanges(const Store& store) : store_(store) {}

  /// With no value, the record is erased.
  void change(std::string_view space, std::string_view key, std::optional<std::string> value);
  std::optional<std::string> get(std::string_view space, std::string_view key) const;
  std::vector<SideRecord> range(std::string_view space, std::string_view from, std::string_view to) const;

  bool empty() const { return changes_.empty(); }
  void clear() { changes_.clear(); }
  /// Within a transaction.
  void write(Head& head) const;

 private:
  const Store& store_;
  std::map<std::pair<std::string, std::string>, std::optional<std::string>> changes_;
};

}  // namespace sheaf
