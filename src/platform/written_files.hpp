// The list that Sheaf keeps in a folder of reports, by which it knows its own files from the user's.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

struct XXH3_state_s;

namespace sheaf {

inline constexpr const char* kWrittenListName = ".written-by-sheaf";

/// Enough to notice an edit. A file's time would not do, since a copy of the folder changes it.
struct Fingerprint {
  std::uint64_t bytes = 0;
  std::uint64_t hash = 0;

  bool operator==(const Fingerprint&) const = default;
};

/// Takes a file a piece at a time. XXH3 keeps up with writing a million rows, where zlib's CRC-32 would not.
class Fingerprinter {
 public:
  Fingerprinter();
  void add(std::string_view piece);
  Fingerprint result() const;

 private:
  std::unique_ptr<XXH3_state_s, void (*)(XXH3_state_s*)> state_;
  std::uint64_t bytes_ = 0;
};

/// Nothing for what cannot be read, or is not a plain file. Sheaf writes no symbolic link.
std::optional<Fingerprint> fingerprint_of(const std::filesystem::path& file);

/// By each file's name within the folder.
using WrittenFiles = std::map<std::string, Fingerprint>;

std::string written_list_text(const WrittenFiles& files);

/// From the folder's hidden file, or failing that its attribute; nothing if neither is such a list. A line that is
/// damaged, or leads out of the folder, is left out.
std::optional<WrittenFiles> read_written_list(const std::filesystem::path& folder);

/// The list as an extended attribute of the folder, where it adds no file. Empty text stands for none.
std::string list_attribute_of(const std::filesystem::path& folder);
/// False where the file system has no such attributes, or no room in them.
bool set_list_attribute(const std::filesystem::path& folder, std::string_view text);

}  // namespace sheaf
