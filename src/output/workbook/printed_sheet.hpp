// A sheet that is laid out to be read and printed.
#pragma once

#include <map>
#include <tuple>

#include "output/reports/sheet_rows.hpp"

struct lxw_workbook;
struct lxw_worksheet;
struct lxw_format;

namespace sheaf {

/// One page wide, with the sheet's name and the page's number at the foot.
void set_up_page(lxw_worksheet* tab, bool landscape, bool one_page);

class PrintedSheets {
 public:
  /// The workbook owns the formats, and must outlive this.
  explicit PrintedSheets(lxw_workbook* workbook) : workbook_(workbook) {}

  /// A sheet of one table keeps its headings in view and on every page. One of several is fitted to a page.
  void write(lxw_worksheet* tab, const ReportSheet& sheet);

 private:
  enum class Role : std::uint8_t { title, subtitle, heading, column_heading, cell, total, sentence };

  lxw_format* format(Role role, Shown shown = Shown::text, bool after_number = false);
  void write_row(lxw_worksheet* tab, const SheetTable& table, const std::vector<std::string>& cells, Role role);
  void write_sentence(lxw_worksheet* tab, const std::string& sentence, const std::vector<double>& widths);
  void write_table(lxw_worksheet* tab, const SheetTable& table, const std::vector<double>& widths, bool alone);

  lxw_workbook* workbook_;
  std::map<std::tuple<Role, Shown, bool>, lxw_format*> formats_;
  std::uint32_t row_ = 0;  ///< the next of the sheet in hand
};

}  // namespace sheaf
