#include "output/workbook/printed_sheet.hpp"

#include <xlsxwriter.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "output/workbook/cells.hpp"

namespace sheaf {
namespace {

constexpr lxw_color_t kInk = 0x1F2421;
constexpr lxw_color_t kMuted = 0x5F645E;
constexpr lxw_color_t kBand = 0xF2EFE6;
constexpr lxw_color_t kRule = 0xD9D5C9;
constexpr double kLineHeight = 15;

// By Shown.
constexpr std::array kPatterns{"@", "yyyy-mm-dd", "#,##0", "#,##0.00##", "$#,##0.00;[Red]-$#,##0.00", "0%"};

CellType stored_as(Shown shown) {
  if (shown == Shown::text) return CellType::text;
  return shown == Shown::date ? CellType::date : CellType::number;
}

/// In characters. A heading may take two lines.
std::vector<double> widths_of(const std::vector<SheetTable>& tables) {
  constexpr double kLeastInAll = 70;
  std::vector<double> widths(1);
  for (const SheetTable& table : tables) {
    widths.resize(std::max(widths.size(), table.columns.size()));
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
      const auto& [heading, shown] = table.columns[column];
      std::size_t longest = std::min(heading.size(), heading.size() / 2 + 4) + 1;
      for (const auto& row : table.rows)
        longest = std::max(longest, row[column].size() * (shown == Shown::text || shown == Shown::date ? 3 : 4) / 3);
      widths[column] = std::max(widths[column], std::min(static_cast<double>(longest) * 1.05 + 3, 60.0));
    }
  }
  const double in_all = std::accumulate(widths.begin(), widths.end(), 0.0);
  for (double& width : widths) width += std::max(kLeastInAll - in_all, 0.0) / static_cast<double>(widths.size());
  return widths;
}

}  // namespace

void set_up_page(lxw_worksheet* tab, bool landscape, bool one_page) {
  constexpr std::uint8_t kLetterPaper = 1;
  worksheet_set_paper(tab, kLetterPaper);
  if (landscape) worksheet_set_landscape(tab);
  worksheet_set_margins(tab, 0.5, 0.5, 0.6, 0.8);
  worksheet_fit_to_pages(tab, 1, one_page ? 1 : 0);
  worksheet_set_footer(tab, "&L&8&A&R&8Page &P of &N");
}

lxw_format* PrintedSheets::format(Role role, Shown shown, bool after_number) {
  lxw_format*& known = formats_[{role, shown, after_number}];
  if (known != nullptr) return known;
  known = workbook_add_format(workbook_);
  // The text format keeps a cell from becoming a formula, but a spreadsheet shows a long text in it as hashes.
  if (role == Role::cell || role == Role::total)
    format_set_num_format(known, kPatterns.at(static_cast<std::size_t>(shown)));
  format_set_font_color(known, role == Role::subtitle ? kMuted : kInk);
  format_set_font_size(known, role == Role::title ? 16 : role == Role::heading ? 12 : 10);
  format_set_align(known, shown == Shown::text || shown == Shown::date ? LXW_ALIGN_LEFT : LXW_ALIGN_RIGHT);
  format_set_align(known, role == Role::sentence ? LXW_ALIGN_VERTICAL_TOP : LXW_ALIGN_VERTICAL_BOTTOM);
  if (after_number) format_set_indent(known, 1);
  if (role != Role::cell && role != Role::sentence && role != Role::subtitle) format_set_bold(known);
  if (role == Role::column_heading || role == Role::sentence) format_set_text_wrap(known);
  if (role == Role::column_heading) format_set_bg_color(known, kBand);
  if (role == Role::total) format_set_top(known, LXW_BORDER_THIN);
  if (role == Role::cell) {
    format_set_top(known, LXW_BORDER_THIN);
    format_set_top_color(known, kRule);
  }
  return known;
}

void PrintedSheets::write_row(lxw_worksheet* tab, const SheetTable& table, const std::vector<std::string>& cells,
                              Role role) {
  bool after_number = false;
  for (std::size_t column = 0; column < cells.size(); ++column) {
    const Shown shown = table.columns[column].shown;
    const bool is_number = shown != Shown::text && shown != Shown::date;
    write_cell(tab, row_, static_cast<lxw_col_t>(column), cells[column],
               role == Role::column_heading ? CellType::text : stored_as(shown),
               format(role, shown, after_number && !is_number));
    after_number = is_number;
  }
  ++row_;
}

// A spreadsheet does not fit a row's height to merged cells.
void PrintedSheets::write_sentence(lxw_worksheet* tab, const std::string& sentence, const std::vector<double>& widths) {
  const double lines =
      std::ceil(static_cast<double>(sentence.size()) / std::accumulate(widths.begin(), widths.end(), 0.0));
  worksheet_set_row(tab, row_, kLineHeight * lines, nullptr);
  const auto last = static_cast<lxw_col_t>(widths.size() - 1);
  if (last > 0) worksheet_merge_range(tab, row_, 0, row_, last, "", format(Role::sentence));
  write_cell(tab, row_++, 0, sentence, CellType::text, format(Role::sentence));
}

void PrintedSheets::write_table(lxw_worksheet* tab, const SheetTable& table, const std::vector<double>& widths,
                                bool alone) {
  ++row_;
  if (!table.heading.empty()) write_cell(tab, row_++, 0, table.heading, CellType::text, format(Role::heading));
  if (!table.rows.empty()) {
    std::vector<std::string> headings;
    bool wraps = false;
    for (const SheetColumn& column : table.columns) {
      wraps = wraps || static_cast<double>(column.heading.size()) + 1 > widths[headings.size()];
      headings.push_back(column.heading);
    }
    worksheet_set_row(tab, row_, kLineHeight * (wraps ? 2 : 1), nullptr);
    if (alone) {
      worksheet_freeze_panes(tab, row_ + 1, 0);
      worksheet_repeat_rows(tab, row_, row_);
    }
    write_row(tab, table, headings, Role::column_heading);
    for (const auto& cells : table.rows)
      write_row(tab, table, cells, table.has_total && &cells == &table.rows.back() ? Role::total : Role::cell);
    if (alone) ++row_;
  }
  for (const std::string& sentence : table.sentences) write_sentence(tab, sentence, widths);
}

void PrintedSheets::write(lxw_worksheet* tab, const ReportSheet& sheet) {
  constexpr double kWidestUpright = 125;
  const std::vector<double> widths = widths_of(sheet.tables);
  for (lxw_col_t column = 0; const double width : widths) {
    worksheet_set_column(tab, column, column, width, nullptr);
    ++column;
  }
  worksheet_gridlines(tab, LXW_HIDE_ALL_GRIDLINES);
  row_ = 0;
  worksheet_set_row(tab, row_, 24, nullptr);
  write_cell(tab, row_++, 0, sheet.name, CellType::text, format(Role::title));
  write_cell(tab, row_++, 0, sheet.note, CellType::text, format(Role::subtitle));
  const bool alone = sheet.tables.size() == 1;
  for (const SheetTable& table : sheet.tables) write_table(tab, table, widths, alone);
  set_up_page(tab, alone && std::accumulate(widths.begin(), widths.end(), 0.0) > kWidestUpright, !alone);
  worksheet_print_area(tab, 0, 0, row_ - 1, static_cast<lxw_col_t>(widths.size() - 1));
}

}  // namespace sheaf
