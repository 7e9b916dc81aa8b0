// Files and folders for tests.
#pragma once

#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <stdexcept>
#include <string>
#include <string_view>

namespace sheaf::test {

namespace fs = std::filesystem;

/// The checkout: CTest names it, and a test started by hand runs from it.
inline fs::path source_dir() {
  const char* named = std::getenv("SHEAF_SOURCE_DIR");
  return named != nullptr ? fs::path(named) : fs::current_path();
}

/// Rule texts and market data that may not be redistributed, and so lie beside the checkout.
inline fs::path shared_dir() { return source_dir().parent_path() / "shared"; }

#define SKIP_WITHOUT_SHARED_DATA()                                  \
  if (!std::filesystem::exists(sheaf::test::shared_dir() / "data")) \
  GTEST_SKIP() << "needs the market data in ../shared, which cannot be redistributed"

inline std::string contents(const fs::path& file) {
  const std::ifstream in(file, std::ios::binary);
  if (!in) throw std::runtime_error("cannot read " + file.string());
  std::ostringstream text;
  text << in.rdbuf();
  return text.str();
}

/// A folder that lasts as long as the test.
class Scratch {
 public:
  Scratch() {
    std::string pattern = (fs::temp_directory_path() / "sheaf-test-XXXXXX").string();
    if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot make " + pattern);
    path_ = pattern;
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
  }

  const fs::path& path() const { return path_; }
  fs::path operator/(const fs::path& name) const { return path_ / name; }

  fs::path write(const fs::path& name, std::string_view text) const {
    fs::create_directories((path_ / name).parent_path());
    std::ofstream(path_ / name, std::ios::binary) << text;
    return path_ / name;
  }

 private:
  fs::path path_;
};

}  // namespace sheaf::test
