// Workbooks made in memory. Link PkgConfig::libzip.
#pragma once

#include <zip.h>

#include <map>
#include <stdexcept>
#include <string>

namespace sheaf::test {

inline std::string zipped(const std::map<std::string, std::string>& parts) {
  zip_source_t* const buffer = zip_source_buffer_create(nullptr, 0, 0, nullptr);
  zip_source_keep(buffer);
  zip_t* const archive = zip_open_from_source(buffer, ZIP_TRUNCATE, nullptr);
  for (const auto& [name, text] : parts) {
    const auto index = zip_file_add(archive, name.c_str(), zip_source_buffer(archive, text.data(), text.size(), 0), 0);
    zip_set_file_compression(archive, static_cast<zip_uint64_t>(index), ZIP_CM_STORE, 0);
  }
  zip_stat_t written{};
  if (zip_close(archive) != 0 || zip_source_stat(buffer, &written) != 0 || zip_source_open(buffer) != 0)
    throw std::runtime_error("cannot zip");
  std::string bytes(written.size, '\0');
  zip_source_read(buffer, bytes.data(), bytes.size());
  zip_source_close(buffer);
  zip_source_free(buffer);
  return bytes;
}

/// A workbook of one sheet, from the insides of its XML parts.
inline std::string workbook(const std::string& rows, const std::string& strings = {}, const std::string& styles = {},
                            const std::string& properties = {}) {
  return zipped({
      {"xl/workbook.xml", "<workbook>" + properties + R"(<sheets><sheet name="Sheet1" r:id="a"/></sheets></workbook>)"},
      {"xl/_rels/workbook.xml.rels", R"(<Relationships><Relationship Id="a" Type="x/worksheet" Target="sheet.xml"/>
          <Relationship Id="b" Type="x/sharedStrings" Target="/xl/strings.xml"/>
          <Relationship Id="c" Type="x/styles" Target="styles.xml"/></Relationships>)"},
      {"xl/sheet.xml", "<worksheet><sheetData>" + rows + "</sheetData></worksheet>"},
      {"xl/strings.xml", "<sst>" + strings + "</sst>"},
      {"xl/styles.xml", "<styleSheet>" + styles + "</styleSheet>"},
  });
}

}  // namespace sheaf::test
