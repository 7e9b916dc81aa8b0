// Answers the page's requests. web/src/browser/protocol.ts has their other half.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace sheaf::wasm {

enum class Sent : std::uint8_t {
  answer,     ///< JSON, which ends a request
  progress,   ///< JSON
  file,       ///< one to be saved, with its name
  no_memory,  ///< in place of an answer
  fault,      ///< the same, with the words of a fault in Sheaf itself
};

using Sender = std::function<void(Sent kind, std::string_view name, std::string_view bytes)>;

class Door {
 public:
  explicit Door(Sender send);
  ~Door();

  /// `files` are the bytes of those that the request names.
  void answer(std::string_view request, std::vector<std::string> files);

 private:
  class Session;

  Sender send_;
  std::unique_ptr<Session> session_;
};

}  // namespace sheaf::wasm
