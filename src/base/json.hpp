// JSON as a tree, for what is put together by hand. This header is slow to compile: include it in few source files.
#pragma once

#include <nlohmann/json.hpp>
#include <string>

#include "base/amounts.hpp"
#include "base/shape.hpp"

namespace sheaf {

using Json = nlohmann::ordered_json;

/// One line, or indented. Bytes that are not UTF-8 are replaced, not refused.
std::string json_text(const Json& json, bool indented = false);

template <class T>
Json json_of(const T& value) {
  return Json::parse(json_text_of(value));
}

}  // namespace sheaf
