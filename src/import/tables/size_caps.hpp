// How much Sheaf will read. Each is far above real use, and docs/reference/size-limits.md states them.
#pragma once

#include <cstddef>

namespace sheaf {

inline constexpr std::size_t kMebibyte = std::size_t{1} << 20;

inline constexpr std::size_t kMaxFileBytes = 1024 * kMebibyte;
/// All that is unzipped from one archive or workbook, and all the text that its cells then hold.
inline constexpr std::size_t kMaxUnzippedBytes = 1024 * kMebibyte;
/// A workbook stores a repeated text once, so a small file could stand for far more than memory holds. Its cells may
/// come to this many bytes, and so many more for each byte unzipped.
inline constexpr std::size_t kFreeCellBytes = 16 * kMebibyte;
inline constexpr std::size_t kCellBytesPerUnzipped = 8;
/// Three levels hold a .gz in a .zip of .zip files.
inline constexpr int kMaxArchiveDepth = 3;
inline constexpr std::size_t kMaxPackedFiles = 100'000;
/// One row of a table, or one tag of XML.
inline constexpr std::size_t kMaxLineBytes = kMebibyte;
inline constexpr int kMaxXmlDepth = 64;
/// Trade reports, their sides and their legs, which are all held until a file has been read.
inline constexpr std::size_t kMaxReportParts = 3'000'000;
/// How far down a header may stand.
inline constexpr std::size_t kMaxTitleRows = 100;
/// Past so many, something is wrong with the whole table, and reading it stops.
inline constexpr std::size_t kMaxBadRows = 10'000;

}  // namespace sheaf
