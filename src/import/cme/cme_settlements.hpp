// CME's three settlement files. Each holds a whole exchange, of which only the grains are read.
#pragma once

#include <cstdint>
#include <optional>

#include "import/cme/cme_series.hpp"

namespace sheaf {

/// The text report, `stlags`.
bool is_settlement_report(const Sheet& sheet);
void read_settlement_report(BookSource& source, const Sheet& sheet);

/// Such as `cbt.settle.20191220.s.csv`.
bool is_settlement_csv(const Sheet& sheet);
void read_settlement_csv(BookSource& source, const Sheet& sheet);

/// One instrument of the CSV file, or of its FIXML twin.
struct CmeSettlement {
  Date date;
  CmeSeries series;
  WrittenPrice strike;
  WrittenPrice price;
  std::optional<std::int64_t> delta_millionths;
};

/// Counts the row as passed over unless it is of a full-sized grain future or of an option that Sheaf knows.
bool wants_settlement(BookSource& source, const CmeSeries& series);
/// In dollars per bushel, unless the mapping file says otherwise. Throws BadRow.
void add_cme_settlement(BookSource& source, std::int64_t line, const CmeSettlement& settlement);

}  // namespace sheaf
