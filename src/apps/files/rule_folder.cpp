#include "apps/files/rule_folder.hpp"

#include <algorithm>

#include "base/encoding.hpp"
#include "base/toml_guard.hpp"
#include "platform/read_file.hpp"

namespace sheaf {
namespace {

void check_rule_file_size(std::size_t bytes, const std::string& name) {
  if (const auto problem = toml_size_problem(name, bytes)) throw BadInput({*problem});
}

}  // namespace

Rulebook load_rules(const std::optional<std::filesystem::path>& folder) {
  if (!folder) return Rulebook();
  std::vector<RuleFile> files;
  std::error_code error;
  for (const auto& entry : std::filesystem::directory_iterator(*folder, error)) {
    const std::string name = entry.path().filename().string();
    if (!lower(name).ends_with(".toml") || name.starts_with('.')) continue;
    files.push_back({name, decode_text(read_file(entry.path(), entry.path().string(), check_rule_file_size)).text});
  }
  if (error)
    throw BadInput({folder->string()}, "cannot be read as a folder of rules: " + error.message(),
                   "name a folder of .toml files");
  if (files.empty()) throw BadInput({folder->string()}, "has no .toml file", "name a folder of rulebook files");
  std::ranges::sort(files, {}, &RuleFile::name);
  return Rulebook(files);
}

}  // namespace sheaf
