// Each parser's seeds, which are sound files, and the inputs that once broke it.
#include "fuzz/targets.hpp"
#include "support/files.hpp"

namespace sheaf::test {
namespace {

TEST(KeptInputs, EachIsReadOrRefusedWithAMessage) {
  int count = 0;
  for (const auto& entry : fs::recursive_directory_iterator(source_dir() / "tests/fuzz/inputs")) {
    if (entry.is_directory()) continue;
    SCOPED_TRACE(entry.path().string());
    bool was_read = false;
    EXPECT_NO_THROW(was_read = run_fuzz_target(entry.path().parent_path().filename().string(), contents(entry.path())));
    EXPECT_TRUE(was_read || !entry.path().filename().string().starts_with("seed"));
    ++count;
  }
  EXPECT_GT(count, 20);
}

}  // namespace
}  // namespace sheaf::test
