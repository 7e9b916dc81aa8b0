#include "base/json.hpp"

namespace sheaf {

std::string json_text(const Json& json, bool indented) {
  return json.dump(indented ? 2 : -1, ' ', false, Json::error_handler_t::replace);
}

Json json_of_problem(const Problem& problem) {
  Json object = json_of_fields(problem.origin);
  object.update(json_of_fields(problem.what));
  object["message"] = to_string(problem);
  return object;
}

}  // namespace sheaf
