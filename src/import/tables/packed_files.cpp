#include "import/tables/packed_files.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <filesystem>
#include <new>

#include "base/encoding.hpp"
#include "base/problem.hpp"
#include "import/tables/archive.hpp"
#include "import/tables/size_caps.hpp"

namespace sheaf {
namespace {

constexpr std::string_view kGzipStart = "\x1f\x8b\x08";

/// RFC 1952. Several streams may stand end to end, and together they are one file.
class GzipStream {
 public:
  GzipStream(const std::string& name, std::string_view bytes) : name_(name), buffer_(kXmlPieceBytes, '\0') {
    constexpr int kWithGzipHeader = 16;
    stream_.next_in = reinterpret_cast<const Bytef*>(bytes.data());
    stream_.avail_in = static_cast<uInt>(bytes.size());
    if (inflateInit2(&stream_, MAX_WBITS + kWithGzipHeader) != Z_OK) throw std::bad_alloc();
  }
  GzipStream(const GzipStream&) = delete;
  GzipStream& operator=(const GzipStream&) = delete;
  ~GzipStream() { inflateEnd(&stream_); }

  std::string_view next_piece() {
    stream_.next_out = reinterpret_cast<Bytef*>(buffer_.data());
    stream_.avail_out = static_cast<uInt>(buffer_.size());
    while (!ended_ && stream_.avail_out != 0) {
      const int status = inflate(&stream_, Z_NO_FLUSH);
      if (status == Z_OK) continue;
      if (status != Z_STREAM_END)
        throw BadInput({name_}, "is damaged or cut short: it cannot be unzipped", "download or save it again");
      // Some programs pad the end with zeros.
      const std::string_view rest(reinterpret_cast<const char*>(stream_.next_in), stream_.avail_in);
      ended_ = rest.find_first_not_of('\0') == std::string_view::npos;
      inflateReset(&stream_);
    }
    return {buffer_.data(), buffer_.size() - stream_.avail_out};
  }

 private:
  const std::string& name_;
  z_stream stream_{};
  std::string buffer_;
  bool ended_ = false;
};

std::string name_within_gzip(const std::string& name) {
  const std::string plain = lower(name);
  if (plain.ends_with(".tgz")) return name.substr(0, name.size() - 4) + ".tar";
  return plain.ends_with(".gz") ? name.substr(0, name.size() - 3) : name;
}

/// Folders, and what an operating system adds beside the user's files.
bool is_hidden_part(std::string_view part) {
  return part.ends_with('/') || std::ranges::any_of(split(part, "/\\"), [](std::string_view step) {
           return step == "__MACOSX" || (step.starts_with('.') && step != "." && step != "..");
         });
}

/// One count of bytes serves an archive and all those within it, so that nesting does not multiply the limit.
class Unpacking {
 public:
  Unpacking(const std::string& name, const std::function<void(const PackedFile&)>& read) : name_(name), read_(read) {}

  void unpack(const std::string& name, std::string_view bytes, int depth) {
    if (depth > kMaxArchiveDepth)
      refuse_to_unpack(fmt::format("nests archives deeper than the limit of {}", kMaxArchiveDepth));
    if (bytes.starts_with(kGzipStart)) {
      GzipStream stream(name, bytes);
      const auto next_piece = [&] { return stream.next_piece(); };
      return hand_over(name_within_gzip(name), next_piece, depth);
    }
    Archive archive(name, bytes);
    for (const Archive::Part& part : archive.parts()) {
      if (++files_ > kMaxPackedFiles)
        refuse_to_unpack(fmt::format("holds more than the limit of {} files", grouped(kMaxPackedFiles)));
      if (is_hidden_part(part.name)) continue;
      hand_over(fmt::format("{}/{}", name, printable(decode_text(part.name).text)), archive.pieces_of(part), depth);
    }
  }

 private:
  void hand_over(const std::string& name, const std::function<std::string_view()>& next_piece, int depth) {
    const auto counted_piece = [&] {
      const std::string_view piece = next_piece();
      unzipped_ += piece.size();
      if (unzipped_ > kMaxUnzippedBytes)
        refuse_to_unpack(
            fmt::format("unzips to more than the limit of {} MiB", grouped(kMaxUnzippedBytes / kMebibyte)));
      return piece;
    };
    const PackedFile file{name, counted_piece};
    if (!is_among(lower(std::filesystem::path(name).extension().string()), ".zip .gz .tgz")) return read_(file);
    unpack(name, file.whole(), depth + 1);
  }

  [[noreturn]] void refuse_to_unpack(std::string reason) const {
    throw BadInput({name_}, std::move(reason), "unpack it, and keep only the files that are needed");
  }

  const std::string& name_;
  const std::function<void(const PackedFile&)>& read_;
  std::size_t unzipped_ = 0;
  std::size_t files_ = 0;
};

}  // namespace

std::string PackedFile::whole() const {
  std::string bytes;
  for (std::string_view piece = next_piece(); !piece.empty(); piece = next_piece()) bytes += piece;
  return bytes;
}

bool is_packed(const std::string& name, std::string_view bytes) {
  if (bytes.starts_with(kGzipStart) || bytes.starts_with("PK\x05\x06")) return true;
  if (!bytes.starts_with("PK\x03\x04")) return false;
  const Archive archive(name, bytes);
  return std::ranges::none_of(std::array{"_rels/.rels", "xl/workbook.xml", "xl/workbook.bin", "mimetype"},
                              [&](const char* part) { return archive.has(part); });
}

void for_each_packed_file(const std::string& name, std::string_view bytes,
                          const std::function<void(const PackedFile&)>& read) {
  Unpacking(name, read).unpack(name, bytes, 1);
}

}  // namespace sheaf
