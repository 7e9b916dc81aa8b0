// The route table as OpenAPI 3.0.
#include <algorithm>
#include <cctype>

#include "base/json.hpp"
#include "live/http/route.hpp"

namespace sheaf::http {
namespace {

Json reference(std::string_view kind, std::string_view name) {
  Json link;
  link["$ref"] = fmt::format("#/components/{}/{}", kind, name);
  return link;
}

Json example_of(const Shape& shape, std::string_view text) {
  const bool quoted = shape.kind == Shape::Kind::text || shape.kind == Shape::Kind::account;
  return quoted ? Json(text) : Json::parse(text);
}

Json typed(const char* type) {
  Json schema;
  schema["type"] = type;
  return schema;
}

class Schemas {
 public:
  /// In an answer every field is present. In a request, only the `required` ones need be.
  Json of(const Shape& shape, std::optional<std::string_view> required = std::nullopt) {
    switch (shape.kind) {
      case Shape::Kind::object:
        return named(shape.name + (required ? "Request" : ""), [&] { return object(shape, required); });
      case Shape::Kind::event:
        return named(shape.name, [&] { return any_event(); });
      case Shape::Kind::optional:
        return nullable(*shape.item, required);
      case Shape::Kind::list: {
        Json list = typed("array");
        list["items"] = of(*shape.item, required);
        return list;
      }
      default:
        return plain_value(shape);
    }
  }

  Json take() { return std::move(all_); }

 private:
  Json named(const std::string& name, const std::function<Json()>& make) {
    if (!all_.contains(name)) {
      Json schema = make();
      all_[name] = std::move(schema);
    }
    return reference("schemas", name);
  }

  static Json plain_value(const Shape& shape) {
    using enum Shape::Kind;
    const Shape::Kind kind = shape.kind;
    Json schema = typed(kind == integer   ? "integer"
                        : kind == number  ? "number"
                        : kind == boolean ? "boolean"
                                          : "string");
    if (kind == integer) schema["format"] = "int64";
    if (kind == number) schema["nullable"] = true;
    if (&shape == &shape_of<Date>()) schema["format"] = "date";
    for (const std::string_view choice : shape.choices) schema["enum"].push_back(choice);
    if (shape.example.empty()) return schema;
    schema["description"] = shape.meaning;
    schema["example"] = example_of(shape, shape.example);
    return schema;
  }

  /// OpenAPI 3.0 lets nothing stand beside a reference, so an object that may be null is written out.
  Json nullable(const Shape& shape, std::optional<std::string_view> required) {
    Json schema = shape.kind == Shape::Kind::object ? object(shape, required) : of(shape, required);
    schema["nullable"] = true;
    if (!shape.choices.empty()) schema["enum"].push_back(nullptr);
    return schema;
  }

  Json object(const Shape& shape, std::optional<std::string_view> required) {
    Json schema = typed("object");
    for (const ShapeField& field : shape.fields) {
      Json property = of(*field.shape, required ? std::optional<std::string_view>("") : std::nullopt);
      schema["properties"][std::string(field.name)] = std::move(property);
      if (!required) schema["required"].push_back(field.name);
    }
    for (const std::string_view name : split(required.value_or(""), ",")) schema["required"].push_back(name);
    if (required) schema["additionalProperties"] = false;
    return schema;
  }

  Json any_event() {
    Json schema;
    schema["discriminator"]["propertyName"] = "type";
    for (const Shape* shape : event_shapes()) {
      const Json link = named(shape->name + "Event", [&] {
        Json event = object(*shape, std::nullopt);
        event["properties"]["sequence"] = of(shape_of<std::int64_t>());
        event["properties"]["type"] = typed("string");
        event["properties"]["type"]["enum"].push_back(shape->record);
        for (const char* name : {"sequence", "type"}) event["required"].push_back(name);
        return event;
      });
      schema["oneOf"].push_back(link);
      schema["discriminator"]["mapping"][std::string(shape->record)] = link["$ref"];
    }
    return schema;
  }

  Json all_ = Json::object();
};

Json parameter_of(std::string_view place, const QueryParameter& given, Schemas& schemas) {
  Json parameter;
  parameter["name"] = given.name;
  parameter["in"] = place;
  parameter["description"] = given.help;
  parameter["required"] = given.required;
  parameter["schema"] = schemas.of(*given.shape);
  if (const std::string_view example = given.example.empty() ? given.shape->example : given.example; !example.empty())
    parameter["example"] = example_of(*given.shape, example);
  return parameter;
}

std::string response_name(int status) { return fmt::format("Status{}", status); }

constexpr std::array kRefusalStatuses{400, 401, 403, 404, 409, 413, 422, 429, 503};

Json responses_of(const Route& route, Schemas& schemas) {
  Json responses;
  Json& done = responses["200"];
  done["description"] = std::holds_alternative<EventStream>(route.handler)
                            ? "Each message's id is an event's sequence number, and its data is the event"
                            : "Done";
  done["content"][std::string(route.type.substr(0, route.type.find(';')))]["schema"] =
      route.answer != nullptr ? schemas.of(*route.answer) : typed(route.type == kJsonType ? "object" : "string");
  for (const int status : kRefusalStatuses) {
    const bool applies = status == 401 || status == 403   ? !route.roles.empty()
                         : status == 413 || status == 422 ? route.body != nullptr
                                                          : status != 404 || route.body == nullptr;
    if (applies) responses[std::to_string(status)] = reference("responses", response_name(status));
  }
  return responses;
}

Json operation_of(const Route& route, Schemas& schemas) {
  Json operation;
  operation["operationId"] = route.name;
  operation["tags"].push_back(route.tag);
  operation["summary"] = route.summary;
  operation["description"] =
      route.roles.empty() ? "Needs no token." : fmt::format("Roles: {}.", fmt::join(route.roles.list(), ", "));
  operation["x-roles"] = json_of(route.roles.list());
  if (route.roles.empty()) operation["security"] = Json::array();

  const auto add = [&](std::string_view place, const QueryParameter& parameter) {
    operation["parameters"].push_back(parameter_of(place, parameter, schemas));
  };
  for (const QueryParameter& parameter : route.query) add("query", parameter);
  if (std::holds_alternative<EventStream>(route.handler))
    add("header", {"Last-Event-ID", &shape_of<std::int64_t>(), "The last sequence number seen; it wins over `after`"});
  if (route.body != nullptr) {
    add("header", {"Idempotency-Key", &shape_of<std::string>(),
                   "A request sent again by the same token with the same key takes effect once", "order-a1"});
    operation["requestBody"]["required"] = true;
    Json& content = operation["requestBody"]["content"][std::string(kJsonType)];
    content["schema"] = schemas.of(*route.body, route.required);
    content["example"] = Json::parse(route.example);
  }
  operation["responses"] = responses_of(route, schemas);
  return operation;
}

}  // namespace

std::string openapi_text(const Routes& table) {
  Json document = Json::parse(R"({
    "openapi": "3.0.3",
    "info": {"title": "Sheaf", "version": ")" SHEAF_VERSION R"(", "license": {"name": "MIT"}},
    "servers": [{"url": "/"}],
    "security": [{"token": []}],
    "paths": {},
    "components": {"securitySchemes": {"token": {"type": "http", "scheme": "bearer"}}}})");
  document["info"]["description"] =
      "A venue for options on grain spreads. Money and prices are decimal strings, so that nothing rounds them. Times "
      "are Chicago's. A command is answered only once it is durable. The examples' prices are made up.";
  Schemas schemas;
  for (const Route& route : table) document["paths"][route.path][lower(route.method)] = operation_of(route, schemas);
  for (const int status : kRefusalStatuses) {
    Json& response = document["components"]["responses"][response_name(status)];
    response["description"] = status_of(status).meaning;
    response["content"][std::string(kJsonType)]["schema"] = schemas.of(shape_of<Error>());
  }
  document["components"]["schemas"] = schemas.take();
  return json_text(document, true);
}

}  // namespace sheaf::http
