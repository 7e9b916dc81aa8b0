// FIXML: CME's settlement files and its trade capture reports.
#pragma once

#include "import/book/book_source.hpp"
#include "import/cme/trade_capture.hpp"

namespace sheaf {

/// XML or HTML.
bool is_markup(const Sheet& sheet);
bool is_fixml(const Sheet& sheet);

/// Settlements go into the book. Trade reports wait in `capture`, since a later file may cancel or correct them.
void read_fixml(BookSource& source, const Sheet& sheet, TradeCapture& capture);

}  // namespace sheaf
