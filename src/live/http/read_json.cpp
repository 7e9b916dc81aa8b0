#include "live/http/read_json.hpp"

#include <algorithm>
#include <set>

#include "base/json.hpp"

namespace sheaf::http {
namespace {

Checked<> read_value(const Json& json, const Shape& shape, std::string_view field, void* value);

std::string_view kind_in_words(const Json& json) {
  if (json.is_string()) return "text";
  if (json.is_number()) return "a number";
  if (json.is_boolean()) return "true or false";
  if (json.is_null()) return "null";
  return json.is_array() ? "an array" : "an object";
}

std::unexpected<Refusal> wrong_type(std::string_view field, const Json& json, const std::string& mend) {
  return refuse("", fmt::format("{} cannot be {}", field, kind_in_words(json)), mend, std::string(field));
}

Checked<> read_object(const Json& json, const Shape& shape, std::string_view name, void* value) {
  if (!json.is_object()) return wrong_type(name, json, "write an object");
  for (auto given = json.begin(); given != json.end(); ++given) {
    const ShapeField* field = shape.field(given.key());
    if (field == nullptr) {
      std::vector<std::string_view> known(shape.fields.size());
      std::ranges::transform(shape.fields, known.begin(), &ShapeField::name);
      const std::string shown = printable(given.key().substr(0, 60));
      return refuse("", fmt::format("there is no field '{}'", shown),
                    fmt::format("the fields are {}", fmt::join(known, ", ")), shown);
    }
    if (given->is_null()) continue;
    if (auto read = read_value(*given, *field->shape, field->name, static_cast<char*>(value) + field->offset); !read)
      return read;
  }
  return {};
}

Checked<> read_value(const Json& json, const Shape& shape, std::string_view field, void* value) {
  switch (shape.kind) {
    case Shape::Kind::object:
      return read_object(json, shape, field, value);
    case Shape::Kind::optional:
      return read_value(json, *shape.item, field, shape.add(value));
    case Shape::Kind::list:
      if (!json.is_array()) return wrong_type(field, json, "write a list");
      for (const Json& item : json) {
        if (auto read = read_value(item, *shape.item, field, shape.add(value)); !read) return read;
      }
      return {};
    case Shape::Kind::text:
      if (json.is_string()) return read_plain(json.get_ref<const std::string&>(), shape, field, value);
      return wrong_type(field, json,
                        json.is_number() && !shape.example.empty()
                            ? fmt::format("write it in quotes, like \"{}\", so that nothing rounds it", shape.example)
                            : "write it in quotes");
    default:
      if (json.is_number() || json.is_boolean()) return read_plain(json_text(json), shape, field, value);
      // What a person typed comes as text. Where it is no number at all, its quotes are not what is wrong.
      if (json.is_string()) {
        if (auto read = read_plain(json.get_ref<const std::string&>(), shape, field, value); !read) return read;
      }
      return wrong_type(field, json, fmt::format("write {} without quotes, like {}", shape.meaning, shape.example));
  }
}

Checked<Json> parse_strictly(std::string_view text) {
  std::vector<std::set<std::string>> keys;
  std::optional<Refusal> fault;
  const auto watch = [&](int depth, Json::parse_event_t event, Json& parsed) {
    using enum Json::parse_event_t;
    if ((event == object_start || event == array_start) && depth >= kMaxNesting) {
      fault = {.reason = fmt::format("the body nests more than {} deep", kMaxNesting)};
    } else if (event == object_start) {
      keys.emplace_back();
    } else if (event == object_end) {
      keys.pop_back();
    } else if (event == key && !keys.back().insert(parsed.get<std::string>()).second) {
      const std::string name = printable(parsed.get<std::string>().substr(0, 60));
      fault = {"", fmt::format("{} is given twice", name), "keep one", name};
    } else if (event == key && keys.back().size() > 64) {
      fault = {.reason = "the body has more fields than any request"};
    }
    if (fault) throw std::invalid_argument(fault->reason);
    return true;
  };
  try {
    return Json::parse(text, watch);
  } catch (const Json::parse_error& error) {
    return refuse("", fmt::format("the body is not JSON: it goes wrong at byte {}", error.byte),
                  "send one JSON object, in UTF-8");
  } catch (const std::exception&) {
    return std::unexpected(fault.value_or(Refusal{.reason = "the body holds a number that is too large"}));
  }
}

}  // namespace

Checked<> read_json(std::string_view text, const Shape& shape, std::string_view required, void* value) {
  const auto json = parse_strictly(text);
  if (!json) return std::unexpected(json.error());
  if (!json->is_object()) return refuse("", fmt::format("the body is {}", kind_in_words(*json)), "send an object");
  if (auto read = read_object(*json, shape, {}, value); !read) return read;
  for (const std::string_view name : split(required, ",")) {
    const auto given = json->find(std::string(name));
    if (given == json->end() || given->is_null())
      return refuse("", fmt::format("{} is missing", name), fmt::format("give {}", required), std::string(name));
  }
  return {};
}

Checked<> read_plain(std::string_view text, const Shape& shape, std::string_view field, void* value) {
  constexpr std::size_t kMostShown = 60;
  if (text.size() > kMaxTextBytes)
    return refuse("", fmt::format("{} is over {} bytes long", field, kMaxTextBytes), "shorten it", std::string(field));
  if (shape.parse != nullptr && shape.parse(text, value)) return {};
  return refuse("", fmt::format("{} cannot be '{}'", field, printable(text.substr(0, kMostShown))),
                shape.choices.empty() ? fmt::format("write {}, like {}", shape.meaning, shape.example)
                                      : fmt::format("write one of {}", fmt::join(shape.choices, ", ")),
                std::string(field));
}

}  // namespace sheaf::http
