// bench_page BOOK FILE: writes a book's report.html, and says how long that took and how large it is.
#include <algorithm>
#include <array>
#include <ctime>
#include <fstream>
#include <span>

#include "apps/files/book_folder.hpp"
#include "output/page/page.hpp"
#include "run/run.hpp"

int main(int count, char** words) try {
  using namespace sheaf;
  const std::span arguments(words, count);
  require(count == 3, "a book and a file are named");
  const Rulebook rules;
  const Results results = run_book(read_book(arguments[1], rules), rules, {});

  std::string html;
  std::array<double, 3> seconds{};
  for (double& took : seconds) {
    html.clear();
    const std::clock_t start = std::clock();
    page::write_report(results, [&](std::string_view piece) { html += piece; });
    took = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
  }
  std::ranges::sort(seconds);
  std::ofstream(arguments[2], std::ios::binary) << html;

  const double megabytes = static_cast<double>(html.size()) / 1e6;
  fmt::print("making report.html for a million trades, processor time\t{:.2f} s\t\t-\n", seconds[1]);
  fmt::print("its size\t{:.1f} MB\tunder 10 MB\t{}\n", megabytes, megabytes < 10 ? "met" : "MISSED");
  return 0;
} catch (const std::exception& failure) {
  std::fputs(failure.what(), stderr);
  return 2;
}
