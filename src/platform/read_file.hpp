#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

namespace sheaf {

/// Throws where a file of so many bytes is too large. It is asked before the memory is taken.
using SizeCheck = void (*)(std::size_t bytes, const std::string& name);

/// A whole file; `-` is standard input. Throws BadInput, which calls it `name`.
std::string read_file(const std::filesystem::path& file, const std::string& name, SizeCheck check_size);

/// Gives a file piece by piece, and an empty piece at its end. Each is good until the next. Throws as above.
std::function<std::string_view()> read_file_in_pieces(const std::filesystem::path& file, const std::string& name);

}  // namespace sheaf
