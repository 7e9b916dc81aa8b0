#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <system_error>

#include "apps/cli/subcommand.hpp"
#include "base/embedded.hpp"
#include "base/json.hpp"

namespace sheaf {

std::vector<EmbeddedFile> starter_book_files();

namespace cli {
namespace {

// Made-up trades would spoil a book that is there already, even if no name were shared.
void make_empty_folder(const std::filesystem::path& folder) {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  const std::filesystem::directory_iterator entries(folder, error);
  if (error)
    throw BadInput({folder.string()}, "cannot be made into a folder: " + error.message(),
                   "name a new folder where you may write");
  for (const auto& entry : entries) {
    const std::string name = entry.path().filename().string();
    if (!name.starts_with('.'))
      throw BadInput({folder.string()}, fmt::format("already holds {}, so nothing was written", name),
                     "name a new or empty folder");
  }
}

/// All of them, or none.
void write_new_files(const std::filesystem::path& folder, const std::vector<EmbeddedFile>& files) {
  std::vector<std::filesystem::path> made;
  for (const auto& [name, text] : files) {
    const std::filesystem::path path = folder / name;
    if (std::FILE* file = std::fopen(path.c_str(), "wbx")) {
      made.push_back(path);
      const bool written = std::fwrite(text.data(), 1, text.size(), file) == text.size();
      if (std::fclose(file) == 0 && written) continue;
    }
    const std::string why = std::generic_category().message(errno);
    for (std::error_code ignored; const std::filesystem::path& each : made) std::filesystem::remove(each, ignored);
    throw BadInput({path.string()}, "cannot be written: " + why, "check the folder's permissions and the free space");
  }
}

/// As it must be typed in a shell.
std::string as_shell_word(const std::string& text) {
  const auto is_plain = [](unsigned char c) {
    return std::isalnum(c) != 0 || std::string_view("-_./").contains(static_cast<char>(c));
  };
  if (std::ranges::all_of(text, is_plain)) return text;
  std::string word = "'";
  for (const char c : printable(text)) word += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return word + "'";
}

int write_starter_book(const Arguments& arguments) {
  const std::string folder = arguments.text("DIR").value_or("my-book");
  const std::vector<EmbeddedFile> files = starter_book_files();
  make_empty_folder(folder);
  write_new_files(folder, files);

  std::vector<std::string> names;
  names.reserve(files.size());
  for (const EmbeddedFile& file : files) names.emplace_back(file.name);
  if (arguments.has(kJsonFlag.name)) {
    fmt::print("{}\n", json_text({{"book", folder}, {"files", names}}, true));
  } else {
    fmt::print(
        "Wrote a starter book to {}. Its prices and trades are made up; README.md there says how to put in yours.\n"
        "Try it:  sheaf run {} --out out\n",
        printable(folder), as_shell_word(folder));
  }
  return kDone;
}

}  // namespace

Subcommand init_command() {
  return {"init",
          "Write a small book that runs, to fill in with your own trades",
          {{"DIR", "", "A new or empty folder (default my-book); nothing is ever overwritten"}, kJsonFlag},
          {"sheaf init", "sheaf init books/2025"},
          write_starter_book};
}

}  // namespace cli
}  // namespace sheaf
