#include "ledger/layout.hpp"

namespace sheaf::wire {

std::string Layout::name_in(std::string_view signature) {
  // `... [with T = sheaf::Exact<sheaf::PriceUnit>; ...]` gives `Price`.
  signature.remove_prefix(signature.find("T = ") + 4);
  signature = signature.substr(0, signature.find_first_of(";]"));
  if (signature.ends_with("Unit>")) signature.remove_suffix(5);
  return std::string(signature.substr(signature.find_last_of(":<") + 1));
}

std::string Layout::add_enum(const std::string& name, const std::vector<const char*>& values) {
  std::string line = values.empty() ? " uint64," : "";
  for (const char* value : values) line += fmt::format(" \"{}\",", value);
  lines_[name] = line;
  return name;
}

std::string Layout::add_struct(const std::string& name, std::string_view fields,
                               const std::vector<std::string>& types) {
  const std::vector<std::string_view> names = split(fields, ",");
  std::string line;
  for (std::size_t i = 0; i < types.size(); ++i) line += fmt::format(" {} {},", names[i], types[i]);
  // Two types of one name, from different namespaces, both get a line.
  const auto [known, is_new] = lines_.try_emplace(name, line);
  return is_new || known->second == line ? name : add_struct(name + "'", fields, types);
}

std::string Layout::text() const {
  std::string text;
  for (const auto& [name, line] : lines_) text += fmt::format("{}:{}\n", name, line);
  return text;
}

}  // namespace sheaf::wire
