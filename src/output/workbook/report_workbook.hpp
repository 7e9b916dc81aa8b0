// report.xlsx: the sheets to be read and printed, and then a sheet to each report.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>

#include "output/workbook/printed_sheet.hpp"

namespace sheaf {

class ReportWorkbook {
 public:
  explicit ReportWorkbook(const std::filesystem::path& file);

  /// These throw std::system_error where the disk fails them.
  void add(const ReportSheet& sheet);
  void close();

 private:
  void write_rows(lxw_worksheet* tab, const ReportSheet& sheet) const;
  lxw_format* format_for(CellType type) const { return formats_.at(static_cast<std::size_t>(type)); }

  std::unique_ptr<lxw_workbook, void (*)(lxw_workbook*)> workbook_;
  std::vector<lxw_format*> formats_;  ///< by CellType
  lxw_format* text_heading_ = nullptr;
  lxw_format* number_heading_ = nullptr;
  std::optional<PrintedSheets> printed_;
};

}  // namespace sheaf
