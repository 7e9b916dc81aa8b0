// The page's parts as JSON, by kind and name.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "output/page/view.hpp"

namespace sheaf::page {

using PartWriter = std::function<void(std::string_view kind, std::string_view name, const std::string& json)>;

/// Every part of a report, the overview first, for as long as there is room.
void write_parts(const View& view, const PartWriter& write);

}  // namespace sheaf::page
