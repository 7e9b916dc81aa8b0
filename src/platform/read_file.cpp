#include "platform/read_file.hpp"

#include <sys/stat.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>

#include "base/long_vector.hpp"
#include "base/problem.hpp"

namespace sheaf {
namespace {

constexpr std::size_t kPipeRead = 1 << 20;

[[noreturn]] void refuse_unreadable(const std::string& name) {
  throw BadInput({name}, fmt::format("cannot be read: {}", std::strerror(errno)), "check its name and permissions");
}

}  // namespace

std::string read_file(const std::filesystem::path& file, const std::string& name, SizeCheck check_size) {
  const bool piped = file == "-";
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> opened(piped ? nullptr : std::fopen(file.c_str(), "rb"),
                                                               std::fclose);
  std::FILE* const stream = piped ? stdin : opened.get();
  struct stat status{};
  if (stream == nullptr || fstat(fileno(stream), &status) != 0) refuse_unreadable(name);
  const auto stated = static_cast<std::size_t>(status.st_size);
  check_size(stated, name);

  std::string bytes;
  bytes.reserve(stated + 1);
  prefer_huge_pages(bytes.data(), stated);
  // One byte more than is stated, to meet the end in the first read. A pipe states nothing.
  for (std::size_t wanted = stated + 1; std::feof(stream) == 0; wanted = kPipeRead) {
    const std::size_t held = bytes.size();
    bytes.resize_and_overwrite(
        held + wanted, [&](char* data, std::size_t) { return held + std::fread(data + held, 1, wanted, stream); });
    if (std::ferror(stream) != 0) refuse_unreadable(name);
    check_size(bytes.size(), name);
  }
  return bytes;
}

std::function<std::string_view()> read_file_in_pieces(const std::filesystem::path& file, const std::string& name) {
  constexpr std::size_t kPieceBytes = 1 << 18;
  return [file, name, stream = std::shared_ptr<std::FILE>(), piece = std::string()]() mutable {
    if (!stream) {
      std::FILE* const opened = std::fopen(file.c_str(), "rb");
      if (opened == nullptr) refuse_unreadable(name);
      stream.reset(opened, std::fclose);
      piece.resize(kPieceBytes);
    }
    const std::size_t size = std::fread(piece.data(), 1, piece.size(), stream.get());
    if (std::ferror(stream.get()) != 0) refuse_unreadable(name);
    return std::string_view(piece.data(), size);
  };
}

}  // namespace sheaf
