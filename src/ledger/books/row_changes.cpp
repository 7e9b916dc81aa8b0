#include "ledger/books/row_changes.hpp"

#include <algorithm>
#include <map>

#include "ledger/wire.hpp"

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
    // A list may be long, and its digest still shows that it has changed.
    const std::string digest = in_hex(bytes_of(digest_of({wire::encoded(value)})).substr(0, 4));
    return value.empty() ? "" : fmt::format("{} ({})", counted(std::ssize(value), "item"), digest);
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

RowDifference change_between(const PlacedRow& before, const PlacedRow& now) {
  const SpeltRow old_text = spell_row(before);
  const SpeltRow new_text = spell_row(now);
  const auto shown = [](const std::string& value) { return value.empty() ? "empty" : value; };
  std::vector<std::string> changes;
  bool only_fills_in = true;
  for (std::size_t i = 0; i < old_text.fields.size(); ++i) {
    const auto& [name, value] = old_text.fields[i];
    if (value == new_text.fields[i].value) continue;
    changes.push_back(fmt::format("{} was {} and is now {}", name, shown(value), shown(new_text.fields[i].value)));
    only_fills_in = only_fills_in && value.empty();
  }
  return {RowChange::changed, before, now, fmt::to_string(fmt::join(changes, ", ")), only_fills_in};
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
               std::vector<RowDifference>& changes) {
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

/// Empty for a row of no account.
std::string account_of_row(const PlacedRow& row) {
  return std::visit(
      [](const auto& command) {
        if constexpr (requires { std::string(command.account); })
          return command.account;
        else
          return std::string();
      },
      row.command);
}

}  // namespace

std::vector<RowDifference> changed_rows(std::vector<PlacedRow>& gone, std::vector<PlacedRow>& now) {
  std::vector<RowDifference> changes;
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

Problem problem_of(const RowDifference& difference) {
  const auto problem = [&](std::string reason, std::string_view undo) {
    return Problem{
        difference.row().origin,
        {.reason = std::move(reason), .mend = fmt::format("{}, or if it is right, give --restate REASON", undo)}};
  };
  if (difference.kind == RowChange::changed)
    return problem("has changed since the ledger took it: " + difference.why, "put it back");
  if (difference.kind == RowChange::added) return problem("is a new row in the past: " + difference.why, "take it out");
  if (difference.kind == RowChange::reordered) return problem(difference.why, "put them back in that order");
  return problem("the ledger took a row from here that the book no longer has: " + row_text(difference.row()),
                 "put it back");
}

RestatedRow restated_row(const RowDifference& difference) {
  RestatedRow row{.kind = difference.kind, .origin = difference.row().origin, .detail = row_text(difference.row())};
  if (difference.kind == RowChange::changed || difference.kind == RowChange::reordered)
    row.detail = fmt::format("{}, in {}", difference.why, row.detail);
  for (const std::optional<PlacedRow>* version : {&difference.before, &difference.now}) {
    const std::string account = *version ? account_of_row(**version) : "";
    if (!account.empty() && (row.accounts.empty() || row.accounts.back() != account)) row.accounts.push_back(account);
  }
  return row;
}

}  // namespace sheaf
