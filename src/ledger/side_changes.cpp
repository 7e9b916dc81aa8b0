#include "ledger/side_changes.hpp"

namespace sheaf {

void SideChanges::change(std::string_view space, std::string_view key, std::optional<std::string> value) {
  changes_[{std::string(space), std::string(key)}] = std::move(value);
}

std::optional<std::string> SideChanges::get(std::string_view space, std::string_view key) const {
  const auto changed = changes_.find({std::string(space), std::string(key)});
  return changed != changes_.end() ? changed->second : store_.side_record(space, key);
}

std::vector<SideRecord> SideChanges::range(std::string_view space, std::string_view from, std::string_view to) const {
  std::map<std::string, std::optional<std::string>> merged;
  for (SideRecord& record : store_.side_records(space, from, to)) merged[record.key] = std::move(record.value);
  for (auto changed = changes_.lower_bound({std::string(space), std::string(from)});
       changed != changes_.end() && changed->first.first == space && (to.empty() || changed->first.second < to);
       ++changed) {
    merged[changed->first.second] = changed->second;
  }
  std::vector<SideRecord> records;
  for (auto& [key, value] : merged) {
    if (value) records.push_back({key, *std::move(value)});
  }
  return records;
}

void SideChanges::write(Head& head) const {
  const Database& database = store_.database();
  for (auto change = changes_.begin(); change != changes_.end();) {
    const std::string& space = change->first.first;
    const SideTable& table = store_.table_to_write(space);
    Tally& tally = head.spaces[space];
    for (; change != changes_.end() && change->first.first == space; ++change) {
      const std::string& key = change->first.second;
      if (Query old = database.query(table.hash_of, space, key); old.next()) tally.count(old.bytes(0), -1);
      if (const std::optional<std::string>& value = change->second) {
        const Digest hash = side_hash(space, key, *value);
        tally.count(bytes_of(hash), 1);
        database.run(table.put, space, key, *value, bytes_of(hash));
      } else {
        database.run(table.erase, space, key);
      }
    }
    if (tally == Tally()) head.spaces.erase(space);
  }
}

}  // namespace sheaf
