// FIXML's TrdCaptRpt, with the meanings that CME STP gives its fields.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "import/cme/cme_series.hpp"
#include "import/cme/trade_capture.hpp"

namespace sheaf {

/// What was traded: the report's own instrument, or one leg of a strategy.
struct ReportedLots {
  CmeInstrument instrument;
  std::string price;
  std::string price_type;
  std::string quantity;
  std::string side;      ///< of a leg
  std::string daily_id;  ///< of a leg
};

struct ReportedSide {
  std::string side;
  std::string account;
};

/// As written.
struct TradeReport {
  std::int64_t line = 0;
  std::string report_id;
  std::string refers_to;  ///< an earlier report_id
  std::string unique_id;  ///< TrdID2, which no other trade ever has
  std::string daily_id;   ///< TrdID, which is used again on other days
  std::string transaction;
  std::string status;
  std::string date;
  std::string updated;
  std::string executed;
  std::string venue;
  ReportedLots whole;
  std::vector<ReportedLots> legs;
  std::vector<ReportedSide> sides;
};

/// Throws BadRow.
Date fixml_date(std::string_view field, std::string_view text);

/// All the reports of one file, which share their units.
void read_trade_reports(BookSource& source, const std::vector<TradeReport>& reports, TradeCapture& capture);

}  // namespace sheaf
