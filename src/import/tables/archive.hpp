// A zip file, such as a workbook.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "import/tables/xml.hpp"

struct zip;

namespace sheaf {

/// Throws BadInput where the file is damaged, or unzips to more than the limit.
class Archive {
 public:
  struct Part {
    std::string name;
    std::size_t index = 0;
  };

  /// The bytes must outlive this.
  Archive(std::string name, std::string_view bytes);

  bool has(const std::string& part) const;
  /// In the order of their names.
  std::vector<Part> parts() const;
  /// Gives a piece at each call, and an empty one at the end. The part is not opened before the first call.
  std::function<std::string_view()> pieces_of(const Part& part);
  void read_xml_part(const std::string& part, const XmlHandlers& handlers);

  /// Refuses more text in a workbook's cells than what has been unzipped can account for.
  void check_cell_text(std::size_t bytes) const;
  [[noreturn]] void refuse_damaged(std::string_view detail) const;

 private:
  struct OpenPart;
  void open(const Part& part, OpenPart& opened);
  void check_unzipped(std::uint64_t bytes) const;

  std::string name_;
  std::unique_ptr<zip, void (*)(zip*)> zip_;
  std::uint64_t unzipped_ = 0;
};

}  // namespace sheaf
