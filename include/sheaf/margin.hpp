// What portfolios must post, on the prices and rates of a book. docs/reference/margin.md gives the method and its
// limits.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "sheaf/run.hpp"

namespace sheaf::v1 {

enum class AccountClass { member, hedger, speculator };

/// Best first. `history` is an estimate from the book's own prices.
enum class MarginSource { span_file, rates, history };

struct Position {
  std::string instrument;     ///< as positions.csv writes it: `ZWZ2020`, or `OZC 2020-12 P 300`
  std::int64_t quantity = 0;  ///< negative for a short
};

using Portfolio = std::vector<Position>;

/// Set these by name, since later releases may add more.
struct MarginOptions {
  AccountClass account_class = AccountClass::speculator;
  std::optional<Date> on{};  ///< the book's last day, if unset
  CornWheat corn_wheat = CornWheat::unsaid;
  Rules rules{};
};

/// A row of margin.csv.
struct CommodityMargin {
  std::string commodity;
  Money scan;
  Money calendar;
  Money delivery;
  Money credit;
  Money minimum;
  Money maintenance;
  Money initial;
  Money option_value;
  MarginSource source = MarginSource::span_file;
};

struct Requirement {
  Money maintenance;
  Money initial;
  Money option_value;
  Money total;  ///< the cash needed: `initial`, less the option value that counts toward it
  MarginSource source = MarginSource::span_file;  ///< the weakest that was used
  std::vector<CommodityMargin> commodities;
};

struct Margin {
  std::optional<Requirement> requirement;  ///< empty where no source serves a position, and `notes` says why
  std::vector<std::string> notes;          ///< whole sentences, such as that a figure is an estimate
};

struct Margins {
  Date date{};
  std::vector<Margin> portfolios;  ///< in the order given
  std::vector<Problem> warnings;   ///< of reading the book
};

/// `book` is a folder, a workbook, or CME's risk file alone. It is read once, and its own positions play no part.
/// Throws BadInput; for a bad position, the problem's line is the portfolio's number, from 1.
SHEAF_API Margins margin(const std::filesystem::path& book, std::span<const Portfolio> portfolios,
                         const MarginOptions& options = {});

}  // namespace sheaf::v1
