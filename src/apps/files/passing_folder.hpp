#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "base/problem.hpp"
#include "platform/workroom.hpp"

namespace sheaf {

/// Holds the demonstration's ledger, and goes with it. One that a kill left goes when the next begins.
class PassingFolder {
 public:
  PassingFolder() {
    try {
      const std::filesystem::path parent = std::filesystem::temp_directory_path();
      clear_abandoned_workrooms(parent);
      std::filesystem::create_directory(room_.emplace(parent).fresh());
    } catch (const std::system_error& error) {
      throw BadInput({}, "no temporary folder can be made: " + error.code().message(),
                     "name a ledger for the demonstration, or set TMPDIR");
    }
  }

  std::string ledger() const { return room_->fresh() / "demo.ledger"; }

 private:
  std::optional<Workroom> room_;
};

}  // namespace sheaf
