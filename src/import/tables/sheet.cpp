#include "tables/sheet.hpp"

#include <sys/stat.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>

#include "core/long_vector.hpp"
#include "core/problem.hpp"
#include "tables/encoding.hpp"
#include "tables/limits.hpp"
#include "tables/workbook.hpp"

namespace sheaf {
namespace {

[[noreturn]] void refuse_unreadable(const std::string& name) {
  throw BadInput({name}, fmt::format("cannot be read: {}", std::strerror(errno)), "check its name and permissions");
}

void check_file_size(std::size_t size, const std::string& name) {
  if (size <= kMaxFileBytes) return;
  throw BadInput({name}, fmt::format("is larger than the limit of {} MiB", grouped(kMaxFileBytes / kMebibyte)),
                 "split it into several files");
}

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

}  // namespace

std::string read_bytes(const std::filesystem::path& file, const std::string& name) {
  const bool piped = file == "-";
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> opened(piped ? nullptr : std::fopen(file.c_str(), "rb"),
                                                               std::fclose);
  std::FILE* const stream = piped ? stdin : opened.get();
  struct stat status{};
  if (stream == nullptr || fstat(fileno(stream), &status) != 0) refuse_unreadable(name);
  const auto stated = static_cast<std::size_t>(status.st_size);
  check_file_size(stated, name);

  std::string bytes;
  bytes.reserve(stated + 1);
  prefer_huge_pages(bytes.data(), stated);
  // One byte more than is stated, to meet the end in the first read. A pipe states nothing.
  for (std::size_t wanted = stated + 1; std::feof(stream) == 0; wanted = kMebibyte) {
    const std::size_t held = bytes.size();
    bytes.resize_and_overwrite(
        held + wanted, [&](char* data, std::size_t) { return held + std::fread(data + held, 1, wanted, stream); });
    if (std::ferror(stream) != 0) refuse_unreadable(name);
    check_file_size(bytes.size(), name);
  }
  return bytes;
}

std::vector<Sheet> sheets_of(const std::string& name, std::string bytes) {
  check_file_size(bytes.size(), name);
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

std::vector<Sheet> read_sheets(const std::filesystem::path& file) {
  const std::string name = file == "-" ? "standard input" : file.string();
  std::vector<Sheet> sheets = sheets_of(name, read_bytes(file, name));
  if (sheets.empty()) throw BadInput({name}, "holds no table", "give a CSV file or an .xlsx workbook");
  return sheets;
}

}  // namespace sheaf
