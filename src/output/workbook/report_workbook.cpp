#include "output/workbook/report_workbook.hpp"

#include <xlsxwriter.h>

#include <algorithm>
#include <clocale>
#include <ctime>

#include "output/workbook/cells.hpp"

namespace sheaf {
namespace {

constexpr std::size_t kMostColumnsUpright = 10;
constexpr std::time_t kStartOf2000 = 946'684'800;

/// The library prints numbers with printf, so a host program's German locale would make `-2312,5` of one.
class PlainLocale {
 public:
  PlainLocale() : plain_(newlocale(LC_ALL_MASK, "C", nullptr)) {
    if (plain_ == nullptr) throw std::bad_alloc();
    hosts_ = uselocale(plain_);
  }
  PlainLocale(const PlainLocale&) = delete;
  PlainLocale& operator=(const PlainLocale&) = delete;
  ~PlainLocale() {
    uselocale(hosts_);
    freelocale(plain_);
  }

 private:
  locale_t plain_;
  locale_t hosts_;
};

double column_width(const ReportSheet& sheet, std::size_t column) {
  constexpr std::size_t kFilterButton = 3;
  std::size_t longest = sheet.columns[column].name.size() + kFilterButton;
  const bool has_commas = sheet.columns[column].type == CellType::money;
  for (std::size_t at = column; at < sheet.cells.size(); at += sheet.columns.size())
    longest = std::max(longest, sheet.cells[at].size() + (has_commas ? sheet.cells[at].size() / 4 : 0));
  return std::min(static_cast<double>(longest) * 1.1 + 1.5, 100.0);
}

}  // namespace

ReportWorkbook::ReportWorkbook(const std::filesystem::path& file) : workbook_(nullptr, lxw_workbook_free) {
  // Rows go straight to scratch files, on the same disk as the reports.
  std::string scratch = file.parent_path().string();
  lxw_workbook_options options{.constant_memory = LXW_TRUE, .tmpdir = scratch.data()};
  workbook_.reset(workbook_new_opt(file.c_str(), &options));
  if (!workbook_) throw std::bad_alloc();
  printed_.emplace(workbook_.get());
  // Left alone it is stamped with the present time, and the same book would not give the same bytes.
  lxw_doc_properties properties{.created = kStartOf2000};
  workbook_set_properties(workbook_.get(), &properties);

  // The text format keeps a cell from becoming a formula even when someone edits it.
  for (const char* pattern : {"@", "yyyy-mm-dd", "yyyy-mm-dd hh:mm:ss", "0", "General", "#,##0.00", "General"}) {
    formats_.push_back(workbook_add_format(workbook_.get()));
    format_set_num_format(formats_.back(), pattern);
  }
  format_set_align(format_for(CellType::price), LXW_ALIGN_RIGHT);
  for (lxw_format** heading : {&text_heading_, &number_heading_}) {
    *heading = workbook_add_format(workbook_.get());
    format_set_bold(*heading);
    format_set_bottom(*heading, LXW_BORDER_THIN);
    format_set_bg_color(*heading, 0xF2EFE6);
  }
  format_set_align(number_heading_, LXW_ALIGN_CENTER);
}

void ReportWorkbook::write_rows(lxw_worksheet* tab, const ReportSheet& sheet) const {
  lxw_row_t row = 0;
  if (!sheet.note.empty()) worksheet_write_string(tab, row++, 0, sheet.note.c_str(), nullptr);

  const auto columns = static_cast<lxw_col_t>(sheet.columns.size());
  for (lxw_col_t column = 0; column < columns; ++column) {
    const auto& [name, type] = sheet.columns[column];
    worksheet_set_column(tab, column, column, column_width(sheet, column), nullptr);
    worksheet_write_string(tab, row, column, std::string(name).c_str(),
                           type == CellType::text ? text_heading_ : number_heading_);
  }
  worksheet_freeze_panes(tab, row + 1, 0);
  worksheet_repeat_rows(tab, row, row);
  worksheet_autofilter(tab, row, 0, row + static_cast<lxw_row_t>(sheet.cells.size() / columns), columns - 1);

  for (auto text = sheet.cells.begin(); text != sheet.cells.end();) {
    ++row;
    for (lxw_col_t column = 0; column < columns; ++column, ++text) {
      if (text->empty()) continue;
      const CellType type = sheet.columns[column].type;
      write_cell(tab, row, column, *text, type, format_for(type));
    }
  }
  set_up_page(tab, columns > kMostColumnsUpright, false);
  worksheet_print_area(tab, 0, 0, row, columns - 1);
}

void ReportWorkbook::add(const ReportSheet& sheet) {
  const PlainLocale locale;
  errno = 0;
  lxw_worksheet* tab = workbook_add_worksheet(workbook_.get(), sheet.name.c_str());
  if (tab == nullptr) throw_disk_error();
  if (sheet.tables.empty()) {
    write_rows(tab, sheet);
  } else {
    printed_->write(tab, sheet);
  }
  // The library does not look whether its scratch file was written.
  if (std::fflush(tab->optimize_tmpfile) != 0 || std::ferror(tab->optimize_tmpfile) != 0) throw_disk_error();
}

void ReportWorkbook::close() {
  const PlainLocale locale;
  errno = 0;
  if (workbook_close(workbook_.release()) != LXW_NO_ERROR || errno == ENOSPC || errno == EFBIG || errno == EDQUOT)
    throw_disk_error();
}

}  // namespace sheaf
