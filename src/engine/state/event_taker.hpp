// For a caller that has no need of a command's events as one list.
#pragma once

#include "engine/records/events.hpp"

namespace sheaf {

class EventTaker {
 public:
  /// Is given the events so far of a command that will not be refused, and empties the list.
  virtual void take(Events& events) = 0;

 protected:
  ~EventTaker() = default;
};

}  // namespace sheaf
