// The two shapes that only the API has: an account, shown by its name, and an event of any type.
#pragma once

#include "base/shape.hpp"
#include "live/venue/access.hpp"

namespace sheaf {
Shape shape_for(const AccountId*);
}

namespace sheaf::http {

/// An event with its sequence number and type. The event must outlive this.
struct NumberedEvent {
  std::int64_t sequence = 0;
  const Event* event = nullptr;
};

Shape shape_for(const NumberedEvent*);

/// Of each kind of event, in the order of the variant.
const std::vector<const Shape*>& event_shapes();

/// The directory must outlive this.
AccountNamer names_in(const venue::Directory& directory);

}  // namespace sheaf::http
