#include "pricing/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <mutex>

namespace sheaf::pricing::detail {

Checked<void> share_out(std::size_t rows, Threads threads, const RowsJob& job) {
  // A part takes a few times as long as starting a thread does.
  constexpr std::size_t kPartRows = 2048;
  if (threads.count == 1 || rows < 2 * kPartRows) return job(0, rows);
  const std::size_t workers = std::min<std::size_t>(threads.count, rows / kPartRows);

  std::atomic<std::size_t> next = 0;
  std::mutex guard;
  Checked<void> outcome;
  // Parts are taken in order and always finished, so no row before a failed one goes unchecked.
  const auto work = [&] {
    for (std::size_t first = 0; (first = next.fetch_add(kPartRows)) < rows;) {
      const Checked<void> part = job(first, std::min(rows, first + kPartRows));
      if (part) continue;
      next = rows;
      const std::scoped_lock lock(guard);
      if (outcome || part.error().row < outcome.error().row) outcome = part;
    }
  };
  threads.run(Tasks(workers, work));
  return outcome;
}

}  // namespace sheaf::pricing::detail
