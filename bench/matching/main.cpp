// The order book, and the whole exchange, beside a baseline of standard containers, on the same five million commands.
#include <malloc.h>

#include <cstdio>
#include <exception>

#include "matching/order_book.hpp"
#include "timing.hpp"
#include "whole_path.hpp"
#include "workload.hpp"

namespace sheaf::bench {
namespace {

constexpr std::size_t kCommands = 5'000'000;
constexpr int kRuns = 3;

class BookRunner {
 public:
  explicit BookRunner(matching::Allocation allocation) : book_(allocation) {}

  void run(const Step& step) {
    if (step.action == Action::cancel) {
      book_.cancel(step.id);
      return;
    }
    using enum matching::Handling;
    hits_.clear();
    const matching::Outcome outcome =
        book_.submit({.id = step.id,
                      .price = Premium(std::int64_t{step.price} * 625),
                      .lots = Quantity(step.lots),
                      .side = step.buy ? Side::buy : Side::sell,
                      .handling = step.action == Action::add ? match_and_rest : fill_and_kill},
                     hits_);
    totals.fills += std::ssize(hits_);
    totals.lots += outcome.filled.units();
  }

  Totals totals;

 private:
  matching::OrderBook book_;
  std::vector<matching::Hit> hits_;
};

struct Idle {
  static void run(const Step&) {}
};

void compare_at(std::size_t depth, Totals expected) {
  const std::vector<Step> steps = Workload(depth).take(kCommands);
  const auto fifo = matching::Allocation::fifo();
  const auto algorithm_o = matching::Allocation::algorithm_o();
  Fastest baseline;
  Fastest book;
  Fastest book_o;
  Fastest whole;
  Fastest whole_o;
  for (int run = 0; run < kRuns; ++run) {
    baseline.time(Baseline(), steps);
    book.time(BookRunner(fifo), steps);
    book_o.time(BookRunner(algorithm_o), steps);
    whole.time(WholePath("FIFO"), steps);
    whole_o.time(WholePath("O"), steps);
  }
  require(baseline.totals == expected && book.totals == expected && whole.totals == expected,
          "the workload gives its known fills");

  const auto name = [&](std::string_view what) {
    return fmt::format("Matching, depth {}: {}", grouped(static_cast<std::int64_t>(depth)), what);
  };
  const auto ratio = [&](const Fastest& ours) {
    return fmt::format("{:.2f}x ({:.1f} ns a command)", ours.nanoseconds / baseline.nanoseconds, ours.nanoseconds);
  };
  report(name("baseline"), fmt::format("{:.1f} ns a command", baseline.nanoseconds));
  report(name("book with FIFO, over the baseline"), ratio(book), "at most 0.4x",
         book.nanoseconds <= 0.4 * baseline.nanoseconds);
  report(name("book with algorithm O, over the baseline"), ratio(book_o));
  report(name("whole path with FIFO, over the baseline"), ratio(whole), "at most 1.8x",
         whole.nanoseconds <= 1.8 * baseline.nanoseconds);
  report(name("whole path with algorithm O, over the baseline"), ratio(whole_o));
  report(name("median / 99th / 99.9th, the clock alone"), percentiles(Idle(), steps));
  report(name("median / 99th / 99.9th, baseline"), percentiles(Baseline(), steps));
  report(name("median / 99th / 99.9th, book with FIFO"), percentiles(BookRunner(fifo), steps));
  report(name("median / 99th / 99.9th, book with algorithm O"), percentiles(BookRunner(algorithm_o), steps));
  report(name("median / 99th / 99.9th, whole path with FIFO"), percentiles(WholePath("FIFO"), steps));
  report(name("median / 99th / 99.9th, whole path with algorithm O"), percentiles(WholePath("O"), steps));
}

std::int64_t heap_in_use() {
  const auto heap = mallinfo2();
  return static_cast<std::int64_t>(heap.uordblks + heap.hblkhd);
}

// The allocator is asked before and after each batch, so that the generator's own memory is not counted.
void watch_memory(std::size_t depth) {
  Workload workload(depth);
  BookRunner runner(matching::Allocation::fifo());
  std::int64_t held = 0;
  std::int64_t held_early = 0;
  for (int batch = 0; batch < 10; ++batch) {
    const std::vector<Step> steps = workload.take(kCommands);
    const std::int64_t before = heap_in_use();
    for (const Step& step : steps) runner.run(step);
    held += heap_in_use() - before;
    if (batch == 0) held_early = held;
  }
  report(fmt::format("Matching, depth {}: the book's memory after 5 and 50 million commands",
                     grouped(static_cast<std::int64_t>(depth))),
         fmt::format("{} and {} KiB", held_early / 1024, held / 1024), "flat", held <= held_early + held_early / 100);
}

}  // namespace
}  // namespace sheaf::bench

int main() try {
  using namespace sheaf::bench;
  compare_at(1'000, {1'428'397, 7'895'316});
  compare_at(10'000, {1'418'936, 7'773'776});
  watch_memory(1'000);
  watch_memory(10'000);
  report("Matching: an idle book", fmt::format("{} bytes", sizeof(sheaf::matching::OrderBook)));
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 1;
}
