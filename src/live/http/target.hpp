// The target of a request, taken apart. Both throw a Failure for what they cannot read.
#pragma once

#include <string>
#include <utility>
#include <vector>

namespace sheaf::http {

/// Also of an absolute target, which RFC 9112, 3.2.2 has a server accept.
std::string path_of(std::string_view target_before_query);

using QueryPairs = std::vector<std::pair<std::string, std::string>>;
QueryPairs query_pairs(const std::string& query);

}  // namespace sheaf::http
