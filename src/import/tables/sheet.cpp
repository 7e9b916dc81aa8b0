#include "import/tables/sheet.hpp"

#include <algorithm>
#include <filesystem>
#include <iterator>

#include "base/encoding.hpp"
#include "base/problem.hpp"
#include "import/tables/packed_files.hpp"
#include "import/tables/size_caps.hpp"
#include "import/tables/workbook.hpp"

namespace sheaf {
namespace {

Sheet text_sheet(const std::string& name, std::string bytes) {
  DecodedText decoded = decode_text(std::move(bytes));
  Sheet sheet{.name = name,
              .text = std::move(decoded.text),
              .encoding = decoded.encoding,
              .garbled_line = decoded.garbled_line};
  const std::string start = lower(std::string_view(sheet.text).substr(sheet.text.starts_with('"') ? 1 : 0, 5));
  const bool declared =
      start.size() == 5 && start.starts_with("sep=") && !std::string_view("\r\n\"").contains(start[4]);
  sheet.separator = declared ? start[4] : likeliest_separator(sheet.text);
  return sheet;
}

std::vector<Sheet> sheets_of_one_file(const std::string& name, std::string bytes) {
  if (bytes.starts_with("PK\x03\x04")) return workbook_sheets(name, bytes);
  if (bytes.starts_with("\xd0\xcf\x11\xe0") &&
      !is_among(lower(std::filesystem::path(name).extension().string()), ".doc .ppt .msg .db")) {
    throw BadInput({name}, "is an old .xls workbook, or one with a password",
                   "in Excel choose File, Save As, Excel Workbook (.xlsx) with no password, and use that in its place");
  }
  std::vector<Sheet> sheets;
  if (!is_binary(bytes)) sheets.push_back(text_sheet(name, std::move(bytes)));
  return sheets;
}

}  // namespace

void check_file_size(std::size_t size, const std::string& name) {
  if (size <= kMaxFileBytes) return;
  throw BadInput({name}, fmt::format("is larger than the limit of {} MiB", grouped(kMaxFileBytes / kMebibyte)),
                 "split it into several files");
}

std::vector<Sheet> sheets_of(const std::string& name, std::string bytes) {
  check_file_size(bytes.size(), name);
  if (!is_packed(name, bytes)) return sheets_of_one_file(name, std::move(bytes));
  std::vector<Sheet> sheets;
  for_each_packed_file(name, bytes, [&](const PackedFile& file) {
    std::ranges::move(sheets_of_one_file(file.name, file.whole()), std::back_inserter(sheets));
  });
  return sheets;
}

}  // namespace sheaf
