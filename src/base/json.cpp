#include "base/json.hpp"

#include <algorithm>

namespace sheaf {
namespace {

void append_string(std::string& out, std::string_view text) {
  const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
  if (!std::ranges::all_of(text, is_plain)) {
    out += json_text(Json(text));
    return;
  }
  out += '"';
  out += text;
  out += '"';
}

}  // namespace

std::string json_text(const Json& json, bool indented) {
  return json.dump(indented ? 2 : -1, ' ', false, Json::error_handler_t::replace);
}

void append_fields(std::string& out, const Shape& shape, const void* value, const AccountNamer& name_of) {
  for (const ShapeField& field : shape.fields) {
    out += out.back() == '{' ? "\"" : ",\"";
    out += field.name;
    out += "\":";
    append_json(out, *field.shape, static_cast<const char*>(value) + field.offset, name_of);
  }
  out += '}';
}

void append_json(std::string& out, const Shape& shape, const void* value, const AccountNamer& name_of) {
  const std::size_t before = out.size();
  switch (shape.kind) {
    case Shape::Kind::text:
      return append_string(out, shape.text(value));
    case Shape::Kind::account:
      return append_string(out, name_of(value));
    case Shape::Kind::event:
      return shape.write(out, value, name_of);
    case Shape::Kind::object:
      out += '{';
      return append_fields(out, shape, value, name_of);
    case Shape::Kind::optional:
      shape.each(value, [&](const void* item) { append_json(out, *shape.item, item, name_of); });
      if (out.size() == before) out += "null";
      return;
    case Shape::Kind::list:
      out += '[';
      shape.each(value, [&](const void* item) {
        if (out.size() > before + 1) out += ',';
        append_json(out, *shape.item, item, name_of);
      });
      out += ']';
      return;
    default:
      out += shape.text(value);
  }
}

}  // namespace sheaf
