#pragma once

#include <string>

namespace sheaf {

/// A file that is held in memory. A name with no extension, such as `trades`, will do.
struct NamedBytes {
  std::string name;
  std::string bytes;
};

}  // namespace sheaf
