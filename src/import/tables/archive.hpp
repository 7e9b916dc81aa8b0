// The zip file that a workbook is.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>

#include "import/tables/xml.hpp"

struct zip;

namespace sheaf {

/// Throws BadInput where the file is damaged, or unzips to more than the limit.
class Archive {
 public:
  /// The bytes must outlive this.
  Archive(std::string name, std::string_view bytes);

  bool has(const std::string& part) const;
  void read_xml_part(const std::string& part, const XmlHandlers& handlers);

  [[noreturn]] void refuse_damaged(std::string_view detail) const;
  /// Refuses a count of bytes that passes the limit.
  void check_unzipped(std::size_t bytes) const;

 private:
  std::string name_;
  std::unique_ptr<zip, void (*)(zip*)> zip_;
  std::size_t unzipped_ = 0;
};

}  // namespace sheaf
