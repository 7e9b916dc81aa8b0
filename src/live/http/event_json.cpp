#include "live/http/event_json.hpp"

namespace sheaf {

Shape shape_for(const AccountId* /*type*/) {
  return {.kind = Shape::Kind::account, .meaning = "an account's name", .example = "MILL"};
}

Shape shape_for(const Fixed* /*type*/) {
  Shape shape{.meaning = "a decimal of up to six places", .example = "0.25"};
  shape.text = [](const void* value) { return to_string(Quote{static_cast<const Fixed*>(value)->units()}); };
  return shape;
}

}  // namespace sheaf

namespace sheaf::http {
namespace {

template <class... Happened>
std::vector<const Shape*> shapes_of(const std::variant<Happened...>* /*kinds*/) {
  return {&shape_of<Happened>()...};
}

void append_event(std::string& out, const void* value, const AccountNamer& name_of) {
  const auto& numbered = *static_cast<const NumberedEvent*>(value);
  const Shape& shape = *event_shapes()[numbered.event->index()];
  out += fmt::format(R"({{"sequence":{},"type":"{}")", numbered.sequence, shape.record);
  append_fields(out, shape, std::visit([](const auto& happened) -> const void* { return &happened; }, *numbered.event),
                name_of);
}

}  // namespace

Shape shape_for(const NumberedEvent* /*type*/) {
  return {.kind = Shape::Kind::event, .name = "Event", .write = append_event};
}

const std::vector<const Shape*>& event_shapes() {
  static const std::vector<const Shape*> shapes = shapes_of(static_cast<const Event*>(nullptr));
  return shapes;
}

AccountNamer names_in(const venue::Directory& directory) {
  return
      [&directory](const void* id) -> std::string_view { return directory[*static_cast<const AccountId*>(id)].name; };
}

}  // namespace sheaf::http
