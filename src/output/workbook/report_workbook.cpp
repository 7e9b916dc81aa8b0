#include "output/workbook/report_workbook.hpp"

#include <xlsxwriter.h>

#include <algorithm>
#include <charconv>
#include <clocale>
#include <ctime>
#include <system_error>

#include "base/date.hpp"
#include "base/encoding.hpp"

namespace sheaf {
namespace {

constexpr double kExcelDayOf1970 = 25'569;
constexpr std::time_t kStartOf2000 = 946'684'800;
constexpr std::size_t kLongestCell = 32'000;

[[noreturn]] void throw_disk_error() { throw std::system_error(errno != 0 ? errno : EIO, std::generic_category()); }

/// Nothing for what a spreadsheet must keep as text, such as a cabinet price.
std::optional<double> cell_number(const std::string& text, CellType type) {
  if (type == CellType::text) return std::nullopt;
  if (type == CellType::date || type == CellType::time) {
    const auto date = parse_date(text);
    const auto time = date ? Time(*date) : parse_time(text);
    if (!time) return std::nullopt;
    return kExcelDayOf1970 + static_cast<double>(*time - Time(Date())) / Time::kMillisecondsPerDay;
  }
  double number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(number) : std::nullopt;
}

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

/// Whether a spreadsheet would read this as the escape of one character, like `_x000D_`.
bool starts_with_escape(std::string_view text) {
  return text.size() >= 7 && text.starts_with("_x") && text[6] == '_' &&
         text.substr(2, 4).find_first_not_of("0123456789abcdefABCDEF") == std::string_view::npos;
}

/// One byte that is not UTF-8, as a file's name may hold, would spoil the whole workbook. So would U+FFFE or U+FFFF,
/// which XML forbids. The library escapes only control characters (ECMA-376, ST_Xstring).
std::string cell_text(const std::string& text) {
  std::string fitting = text.substr(0, kLongestCell);
  if (std::ranges::all_of(text, [](unsigned char c) { return c < 0x80 && c != '_'; })) return fitting;
  fitting = decode_text(std::move(fitting)).text;
  std::string escaped;
  for (std::string_view rest = fitting; !rest.empty() && escaped.size() < kLongestCell;) {
    if (strip_prefix(rest, "\xEF\xBF\xBE")) {
      escaped += "_xFFFE_";
    } else if (strip_prefix(rest, "\xEF\xBF\xBF")) {
      escaped += "_xFFFF_";
    } else {
      if (starts_with_escape(rest)) escaped += "_x005F";
      // A whole character at a time, so that the cut never splits one.
      do {
        escaped += rest.front();
        rest.remove_prefix(1);
      } while (!rest.empty() && (rest.front() & 0xC0) == 0x80);
    }
  }
  return escaped;
}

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

void ReportWorkbook::add(const ReportSheet& sheet) {
  const PlainLocale locale;
  errno = 0;
  lxw_worksheet* tab = workbook_add_worksheet(workbook_.get(), sheet.name.c_str());
  if (tab == nullptr) throw_disk_error();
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
  worksheet_autofilter(tab, row, 0, row + static_cast<lxw_row_t>(sheet.cells.size() / columns), columns - 1);

  for (auto text = sheet.cells.begin(); text != sheet.cells.end();) {
    ++row;
    for (lxw_col_t column = 0; column < columns; ++column, ++text) {
      if (text->empty()) continue;
      const CellType type = sheet.columns[column].type;
      const auto number = cell_number(*text, type);
      const lxw_error error =
          number ? worksheet_write_number(tab, row, column, *number, format_for(type))
                 : worksheet_write_string(tab, row, column, cell_text(*text).c_str(), format_for(type));
      if (error != LXW_NO_ERROR) throw_disk_error();
    }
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
