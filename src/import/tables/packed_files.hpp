// The files within a .zip or a .gz.
#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace sheaf {

/// One file of an archive, which is unpacked only as far as it is read. It can be read once.
struct PackedFile {
  /// `june.zip/trades.csv`; or `trades.csv`, for `trades.csv.gz`.
  std::string name;
  /// The next piece, which is good until the next call. It is empty at the end.
  std::function<std::string_view()> next_piece;

  /// All that is still to be read.
  std::string whole() const;
};

/// Whether these bytes are gzip, or a zip file that is no workbook or document. Throws BadInput for a damaged one.
bool is_packed(const std::string& name, std::string_view bytes);

/// Calls `read` on each file in the order of their names, and on those of an archive within. Hidden files are left
/// out. This and the pieces throw BadInput where the archive is damaged, has a password or passes a limit.
void for_each_packed_file(const std::string& name, std::string_view bytes,
                          const std::function<void(const PackedFile&)>& read);

}  // namespace sheaf
