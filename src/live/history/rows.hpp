// The single trades and refusals, and how they are counted so that a page of them can be found.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "engine/records/events.hpp"
#include "live/venue/access.hpp"

namespace sheaf::history {

/// A trade is a Traded or a CarriedIn, and a refusal is the Refused of a request.
enum class RowKind : std::uint8_t { trade, refusal };

/// All that a row can be chosen by.
struct RowKey {
  RowKind kind = RowKind::trade;
  AccountId account{};  ///< MARKET for a refusal that names no account
  Date date;
  ProductMonth month;

  auto operator<=>(const RowKey&) const = default;
  SHEAF_FIELDS(kind, account, date, month)
};

/// Nothing for an event that is no row.
std::optional<RowKey> row_key(const Event& event, const venue::Directory& directory);

struct RowFilter {
  RowKind kind = RowKind::trade;
  std::vector<AccountId> accounts;  ///< in order of number
  Date from = Date::earliest();
  Date through = Date::latest();
  std::optional<ProductMonth> month;

  bool takes(const RowKey& key) const;
};

/// How many rows there are, and the first and last chapters that hold any.
struct RowCount {
  std::int64_t rows = 0;
  std::int64_t first_chapter = 0;
  std::int64_t last_chapter = 0;

  void add(const RowCount& more);
  SHEAF_FIELDS(rows, first_chapter, last_chapter)
};

using RowCounts = std::map<RowKey, RowCount>;

void add_counts(RowCounts& counts, const RowCounts& more);
RowCount count_rows(const RowCounts& counts, const RowFilter& filter);

struct RowPage {
  std::int64_t total = 0;  ///< of all the rows that the filter takes
  Events rows;             ///< oldest first
};

}  // namespace sheaf::history
