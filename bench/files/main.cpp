// Times the reading of CME's whole settlement report. docs/contributors/methods.md gives the method.
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <filesystem>
#include <fstream>

#include "apps/files/book_folder.hpp"
#include "import/book/book.hpp"

namespace {

template <class Job>
double fastest_milliseconds(const Job& job) {
  double fastest = 1e9;
  for (int run = 0; run < 15; ++run) {
    const auto start = std::chrono::steady_clock::now();
    job();
    fastest =
        std::min(fastest, std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count());
  }
  return fastest;
}

/// The least that a plain reader of the file would do.
std::int64_t count_words(const std::filesystem::path& file) {
  std::ifstream in(file);
  std::int64_t words = 0;
  for (std::string word; in >> word;) ++words;
  return words;
}

void measure(const std::filesystem::path& file) {
  constexpr double kTargetMilliseconds = 100;
  const sheaf::Rulebook rules;
  sheaf::Book book;
  const double ours = fastest_milliseconds([&] { book = sheaf::read_book(file, rules); });
  sheaf::require(book.errors.empty() && !book.rows.empty(), "the report is read");
  std::int64_t words = 0;
  const double plain = fastest_milliseconds([&] { words = count_words(file); });
  fmt::print("stlags: read {:.1f} MB into {} settlements\t{:.1f} ms\tunder 100 ms\t{}\n",
             static_cast<double>(std::filesystem::file_size(file)) / 1e6, sheaf::grouped(book.files.front().rows_used),
             ours, ours < kTargetMilliseconds ? "met" : "MISSED");
  fmt::print("stlags: against reading its {} words with std::ifstream\t{:.2f}x\t-\t-\n", sheaf::grouped(words),
             ours / plain);
}

}  // namespace

int main(int argc, char** argv) try {
  const std::filesystem::path file = argc > 1 ? argv[1] : "../shared/data/exchange/stlags_20170106.txt";
  if (std::filesystem::exists(file)) {
    measure(file);
  } else {
    fmt::print("stlags: skipped, since CME's report cannot be redistributed and is not in ../shared\t-\t-\t-\n");
  }
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
