#include "live/http/stream.hpp"

namespace sheaf::http {

std::int64_t events_asked_after(const Request& request, std::int64_t otherwise) {
  const std::int64_t after = request.number("after", otherwise, 0);
  if (const std::int64_t last = request.venue->feed().sequence(); after > last) {
    throw Failure(409, {"", fmt::format("there is no event {}: this ledger ends at {}", after, last),
                        "read the state afresh, and follow from its sequence", "after"});
  }
  return after;
}

std::string Frames::of(const venue::EventPage& page, const venue::Caller& viewer, const venue::Directory& directory) {
  std::string text;
  for (const auto& each : page) {
    if (!venue::may_see(viewer, each->event, directory)) continue;
    Frame& frame = recent_[static_cast<std::size_t>(each->sequence) % recent_.size()];
    if (frame.sequence != each->sequence) {
      const NumberedEvent numbered{each->sequence, &each->event};
      frame = {each->sequence, fmt::format("id: {}\ndata: ", each->sequence)};
      append_json(frame.text, shape_of<NumberedEvent>(), &numbered, names_in(directory));
      frame.text += "\n\n";
    }
    text += frame.text;
  }
  return text;
}

}  // namespace sheaf::http
