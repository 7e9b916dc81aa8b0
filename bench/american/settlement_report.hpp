#pragma once

namespace sheaf::bench {

/// Times reading CME's settlement report and implying every volatility in it, where `../shared` has the report.
void time_settlement_report();

}  // namespace sheaf::bench
