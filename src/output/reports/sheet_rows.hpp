// What a report's sheet will hold, gathered as its rows go by.
#pragma once

#include <tsl/robin_map.h>

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "output/reports/report_table.hpp"
#include "output/reports/sheet_table.hpp"

namespace sheaf {

/// Past this a sheet is too slow to be read by a person, and gives totals instead.
inline constexpr std::int64_t kMostSheetRows = 50'000;

struct ReportSheet {
  std::string name;
  std::string note;  ///< above the header, where the sheet holds only totals
  std::vector<ReportColumn> columns;
  std::vector<std::string> cells;  ///< row after row
  /// In place of columns and cells, in a sheet that is laid out for people. Its note is then a subtitle.
  std::vector<SheetTable> tables;
};

class SheetRows {
 public:
  explicit SheetRows(const ReportTable& table);

  void add(std::span<const std::string_view> row);
  ReportSheet finish() &&;

 private:
  struct Total {
    std::vector<std::string> key;
    std::int64_t rows = 0;
    std::int64_t sum = 0;  ///< in the last printed digit
  };

  void add_to_totals(std::span<const std::string_view> row);
  ReportSheet totals_sheet();

  ReportSheet sheet_;
  std::int64_t rows_ = 0;
  std::vector<std::size_t> grouped_by_;
  std::optional<std::size_t> summed_;
  std::string key_;
  tsl::robin_map<std::string, Total> totals_;
};

}  // namespace sheaf
