// Vendors' raw downloads must give the same cents as the clean table made from them.
#include "apps/files/book_folder.hpp"
#include "support/book_run.hpp"
#include "support/files.hpp"

namespace sheaf::test {
namespace {

TEST(VendorFiles, InPlaceOfSettlementsTheyGiveTheWorkedBook) {
  SKIP_WITHOUT_SHARED_DATA();
  const fs::path clean = shared_dir() / "books/wheat-corn-2011";
  const Scratch raw;
  for (const fs::path& folder : {clean, shared_dir() / "data/futures"}) {
    for (const auto& entry : fs::directory_iterator(folder)) {
      if (entry.is_regular_file() && entry.path().filename() != "settlements.csv")
        fs::create_symlink(entry.path(), raw / entry.path().filename());
    }
  }
  const Rulebook rules;
  const Results expected = run_book(read_book(clean, rules), rules, {.reports = ReportSet::clearing});
  const Book book = read_book(raw.path(), rules);
  for (const BookFile& file : book.files) EXPECT_GT(file.rows_used, 0) << file.name;
  const Results results = run_book(book, rules, {.reports = ReportSet::clearing});
  for (const char* report : {"cash", "expiries", "deliveries"}) {
    EXPECT_THAT(report_rows(results, report),
                testing::AllOf(testing::Not(testing::IsEmpty()), testing::ContainerEq(report_rows(expected, report))));
  }
}

TEST(VendorFiles, AMissingPriceNamesTheFilesThatWerePassedOver) {
  std::vector<NamedBytes> files = with_headers({{"trades", "2011-06-23,MILL,buy,1,wheat-corn,2011-07,P,-30,15"}});
  files.push_back({"wheat.csv", "Date,Settle\n2011-06-24,635.75\n"});
  const Rulebook rules;
  try {
    run_book(read_book(files, rules), rules, {.through = day("2011-06-24")});
    ADD_FAILURE() << "it ran without prices";
  } catch (const BadInput& bad) {
    EXPECT_THAT(to_string(bad.problems().back()), Says("wheat.csv", "put the contract in the file's name"));
  }
}

}  // namespace
}  // namespace sheaf::test
