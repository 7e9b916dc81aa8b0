// Says what has changed in a row.
#include <algorithm>

#include "ledger/books/row_match.hpp"

namespace sheaf {
namespace {

struct SpeltField {
  std::string_view name;
  std::string value;
};

struct SpeltRow {
  std::string_view kind;
  std::vector<SpeltField> fields;
};

template <class T>
std::string spelt(const T& value) {
  if constexpr (wire::Optional<T>) {
    return value ? spelt(*value) : "";
  } else if constexpr (std::is_same_v<T, Instrument> || std::is_same_v<T, ProductMonth>) {
    return value.product.empty() ? "" : to_string(value);
  } else if constexpr (std::is_same_v<T, OptionMonth>) {
    return value.leg1.is_set() ? to_string(value) : "";
  } else if constexpr (fmt::is_formattable<T>::value) {
    return fmt::format("{}", value);
  } else if constexpr (HasFields<T>) {
    return std::apply([](const auto&... part) { return fmt::to_string(fmt::join(std::array{spelt(part)...}, "/")); },
                      value.fields());
  } else {
    return in_hex(wire::encoded(value));
  }
}

SpeltRow spell_row(const PlacedRow& row) {
  SpeltRow text;
  if (is_request(row.command)) text.fields.push_back({"time", to_string(row.time)});
  std::visit(
      [&](const auto& command) {
        text.kind = command.kRecordName;
        const std::vector<std::string_view> names = split(command.kFieldNames, ",");
        std::size_t i = 0;
        std::apply([&](const auto&... field) { (text.fields.push_back({names[i++], spelt(field)}), ...); },
                   command.fields());
      },
      row.command);
  return text;
}

Problem change_between(const PlacedRow& before, const PlacedRow& now) {
  const SpeltRow old_text = spell_row(before);
  const SpeltRow new_text = spell_row(now);
  const auto shown = [](const std::string& value) { return value.empty() ? "empty" : value; };
  std::vector<std::string> changes;
  for (std::size_t i = 0; i < old_text.fields.size(); ++i) {
    const auto& [name, value] = old_text.fields[i];
    if (value != new_text.fields[i].value)
      changes.push_back(fmt::format("{} was {} and is now {}", name, shown(value), shown(new_text.fields[i].value)));
  }
  return {now.origin,
          {.reason = fmt::format("has changed since the ledger took it: {}", fmt::join(changes, ", ")),
           .mend = "a ledger is never rewritten: put it back, and book the correction as a new row"}};
}

/// Two rows that share one of these are taken for one row, changed.
using Likeness = std::vector<std::string> (*)(const PlacedRow&);

std::vector<std::string> all_but_one_field(const PlacedRow& row) {
  const SpeltRow text = spell_row(row);
  std::vector<std::string> keys(text.fields.size(), std::string(text.kind));
  for (std::size_t skipped = 0; skipped < keys.size(); ++skipped) {
    for (std::size_t i = 0; i < keys.size(); ++i) keys[skipped] += i == skipped ? "\n" : "\t" + text.fields[i].value;
  }
  return keys;
}

std::vector<std::string> same_line(const PlacedRow& row) {
  return {fmt::format("{} {}", row.command.index(), row.origin)};
}

std::vector<std::string> same_line_but_one_field(const PlacedRow& row) {
  std::vector<std::string> keys = all_but_one_field(row);
  for (std::string& key : keys) key += to_string(row.origin);
  return keys;
}

void pair_rows(Likeness keys_of, std::vector<PlacedRow>& gone, std::vector<PlacedRow>& now,
               std::vector<Problem>& changes) {
  if (gone.empty() || now.empty()) return;
  std::multimap<std::string, std::size_t> by_key;
  for (std::size_t i = 0; i < now.size(); ++i) {
    for (std::string& key : keys_of(now[i])) by_key.emplace(std::move(key), i);
  }
  std::vector<bool> paired(now.size());
  std::erase_if(gone, [&](const PlacedRow& before) {
    for (const std::string& key : keys_of(before)) {
      for (auto like = by_key.lower_bound(key); like != by_key.end() && like->first == key; like = by_key.erase(like)) {
        if (paired[like->second]) continue;
        paired[like->second] = true;
        changes.push_back(change_between(before, now[like->second]));
        return true;
      }
    }
    return false;
  });
  std::vector<PlacedRow> left;
  for (std::size_t i = 0; i < now.size(); ++i) {
    if (!paired[i]) left.push_back(std::move(now[i]));
  }
  now = std::move(left);
}

}  // namespace

std::vector<Problem> changed_rows(std::vector<PlacedRow>& gone, std::vector<PlacedRow>& now) {
  std::vector<Problem> changes;
  for (const Likeness likeness : {same_line_but_one_field, all_but_one_field, same_line})
    pair_rows(likeness, gone, now, changes);
  return changes;
}

std::string row_text(const PlacedRow& row) {
  const SpeltRow text = spell_row(row);
  std::vector<std::string> parts;
  for (const auto& [name, value] : text.fields) {
    if (!value.empty()) parts.push_back(fmt::format("{} {}", name, value));
  }
  return fmt::format("{} ({})", text.kind, fmt::join(parts, ", "));
}

}  // namespace sheaf
