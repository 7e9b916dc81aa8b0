// The main job in memory, beside the same book on the disk.
#include "run/job.hpp"

#include "apps/files/report_folder.hpp"
#include "support/book_run.hpp"
#include "support/files.hpp"

namespace sheaf::test {
namespace {

/// But for hidden ones.
std::map<std::string, std::string> files_under(const fs::path& folder) {
  std::map<std::string, std::string> files;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder)) {
    if (entry.is_regular_file() && !entry.path().filename().string().starts_with('.'))
      files[entry.path().lexically_relative(folder).generic_string()] = contents(entry.path());
  }
  return files;
}

TEST(Job, GivesFromMemoryTheFilesThatARunWritesToTheDisk) {
  const Rulebook rules;
  for (const char* name : {"book", "downloads"}) {
    const fs::path book = source_dir() / "examples" / name;
    const Scratch scratch;
    write_reports(run_book(read_book(book, rules), rules, {}), scratch.path() / "out");
    std::map<std::string, std::string> written = files_under(scratch.path() / "out");
    EXPECT_EQ(written.erase("report.xlsx"), 1);

    std::vector<NamedBytes> dropped;
    for (const auto& [file, bytes] : files_under(book)) dropped.insert(dropped.begin(), {file, bytes});
    const JobOutput output = run_job(std::move(dropped), rules);
    EXPECT_EQ(output.files.size(), written.size());
    for (const NamedBytes& file : output.files) EXPECT_TRUE(file.bytes == written.at(file.name)) << file.name;
    EXPECT_GT(output.workbook.size(), report_tables(output.results).size());
  }
}

TEST(Job, GivesEachAccountItsOwnStatementThoughTheirNamesEscapeAlike) {
  const JobOutput output = run_job(with_headers({{"settlements", kJune2011},
                                                 {"deposits",
                                                  "2011-06-23,A/B,1\n2011-06-23,A:B,2\n2011-06-23,a*b,3\n"
                                                  "2011-06-23,A_B~2,4"}}),
                                   Rulebook());
  Lines statements;
  for (const NamedBytes& file : output.files) {
    if (file.name.starts_with("statements/")) statements.push_back(file.name);
  }
  EXPECT_THAT(statements, testing::UnorderedElementsAre("statements/A_B.txt", "statements/A_B~2.txt",
                                                        "statements/A_B_2.txt", "statements/a_b~3.txt"));
}

}  // namespace
}  // namespace sheaf::test
