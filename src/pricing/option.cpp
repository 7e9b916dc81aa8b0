#include "pricing/option.hpp"

#include <cctype>
#include <string>

namespace sheaf::pricing {

std::string_view name_of(Model model) {
  switch (model) {
    case Model::exact:
      return "exact";
    case Model::normal:
      return "normal";
    case Model::kirk:
      return "kirk";
    case Model::bjerksund_stensland:
      return "bjerksund-stensland";
    case Model::black76:
      return "black76";
    case Model::american:
      return "american";
  }
  return "";
}

std::optional<Model> model_named(std::string_view name) {
  std::string key;
  for (const unsigned char letter : name) {
    if (std::isalnum(letter) != 0) key += static_cast<char>(std::tolower(letter));
  }
  if (key == "exact" || key == "lognormal") return Model::exact;
  if (key == "normal" || key == "bachelier") return Model::normal;
  if (key == "kirk") return Model::kirk;
  if (key == "bjerksundstensland" || key == "bjerksund") return Model::bjerksund_stensland;
  if (key == "black76" || key == "black") return Model::black76;
  if (key == "american") return Model::american;
  return std::nullopt;
}

}  // namespace sheaf::pricing
