// What the book is worth, and what its next expiry would do, as the summary and the statements tell it.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "reports/results.hpp"

namespace sheaf {

struct AccountWorth {
  std::string account;
  Money realised;
  Money open;
  Money fees;
  Money total;
  Money change;  ///< on the last day
  Money option_value;
  std::vector<LegDelta> deltas;

  SHEAF_FIELDS(account, realised, open, fees, total, change, option_value, deltas)
};

/// How many of the series open on the last day have their mark from one source.
struct SourceCount {
  MarkSource source = MarkSource::none;
  std::int64_t series = 0;

  SHEAF_FIELDS(source, series)
};

struct Worth {
  Date date;
  std::vector<SourceCount> marks;
  std::vector<AccountWorth> accounts;  ///< by name

  SHEAF_FIELDS(date, marks, accounts)
};

/// Nothing in ReportSet::clearing.
std::optional<Worth> summarise_worth(const Results& results);

/// `a model fitted to recent trades`
std::string_view in_words(MarkSource source);

// Sections of the terminal's summary. A long list is cut short, and says so.
std::string worth_text(const Worth& worth);
std::string preview_text(std::span<const MonthPreview> previews);

/// The open positions at their marks, the profit and loss, the deltas and the preview, for one account's statement.
std::string statement_worth(const Valuation& valuation, const std::string& account);

}  // namespace sheaf
