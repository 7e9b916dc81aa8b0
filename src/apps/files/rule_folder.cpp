#include "apps/files/rule_folder.hpp"

#include <algorithm>
#include <fstream>
#include <sstream>

#include "base/encoding.hpp"

namespace sheaf {

Rulebook load_rules(const std::optional<std::filesystem::path>& folder) {
  if (!folder) return Rulebook();
  std::vector<RuleFile> files;
  std::error_code error;
  for (const auto& entry : std::filesystem::directory_iterator(*folder, error)) {
    const std::string name = entry.path().filename().string();
    if (!lower(name).ends_with(".toml") || name.starts_with('.')) continue;
    const std::ifstream in(entry.path(), std::ios::binary);
    if (!in) throw BadInput({entry.path().string()}, "cannot be read", "check its permissions");
    std::ostringstream text;
    text << in.rdbuf();
    files.push_back({name, decode_text(text.str()).text});
  }
  if (error)
    throw BadInput({folder->string()}, "cannot be read as a folder of rules: " + error.message(),
                   "name a folder of .toml files");
  if (files.empty()) throw BadInput({folder->string()}, "has no .toml file", "name a folder of rulebook files");
  std::ranges::sort(files, {}, &RuleFile::name);
  return Rulebook(files);
}

}  // namespace sheaf
