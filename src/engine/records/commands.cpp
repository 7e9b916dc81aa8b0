#include "engine/records/commands.hpp"

namespace sheaf {

bool is_request(const Command& command) {
  return std::visit([]<class C>(const C&) { return requires { C::kIsRequest; }; }, command);
}

}  // namespace sheaf
