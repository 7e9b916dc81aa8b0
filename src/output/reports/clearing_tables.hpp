#pragma once

#include "output/reports/report_table.hpp"
#include "results/results.hpp"

namespace sheaf {

/// strikes, expiries, deliveries, cash, positions and refusals. No row's place depends on the order of the input.
std::vector<ReportTable> clearing_tables(const Results& results);

ReportTable warnings_table(const Results& results);

struct OpenPosition {
  Instrument instrument;
  Quantity quantity;
};

/// For each account, by its id, in the order of instruments.
std::vector<std::vector<OpenPosition>> open_positions(const ClearingHouse& house);

}  // namespace sheaf
