// The two calls that the page's worker makes, and the one that it answers.
#include <new>
#include <utility>

#include "apps/wasm/door.hpp"

extern "C" void sheaf_send(int kind, const char* name, std::size_t name_size, const char* bytes, std::size_t size);

namespace {

std::vector<std::string>& pieces_sent() {
  static std::vector<std::string> pieces;
  return pieces;
}

void send_to_page(sheaf::wasm::Sent kind, std::string_view name, std::string_view bytes) {
  sheaf_send(static_cast<int>(kind), name.data(), name.size(), bytes.data(), bytes.size());
}

}  // namespace

/// Where to put the next piece of a request: each of its files, and then its JSON. Null if there is no room.
extern "C" [[gnu::visibility("default")]] char* sheaf_room_for(std::size_t size) {
  try {
    return pieces_sent().emplace_back(size, '\0').data();
  } catch (const std::bad_alloc&) {
    pieces_sent().clear();
    return nullptr;
  }
}

extern "C" [[gnu::visibility("default")]] void sheaf_answer() {
  static sheaf::wasm::Door door(send_to_page);
  std::vector<std::string> files = std::exchange(pieces_sent(), {});
  const std::string request = std::move(files.back());
  files.pop_back();
  door.answer(request, std::move(files));
}
