// Durable commands against bare SQLite inserts, and opening a long ledger. docs/contributors/methods.md gives the
// method. `bench_ledger EVENTS` builds a ledger of another length. Its files go under TMPDIR, or else /var/tmp.
#include <fcntl.h>
#include <sqlite3.h>
#include <unistd.h>

#include <chrono>
#include <cmath>
#include <cstdlib>

#include "ledger/codec.hpp"
#include "workload.hpp"

namespace sheaf::bench {
namespace {

namespace fs = std::filesystem;

template <class Work>
double seconds_of(const Work& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// One row for each command, of the size that the ledger stores, and nothing else. SQLite is set as the ledger sets it.
class BareTable {
 public:
  BareTable(const fs::path& file, bool keyed) {
    sqlite3_open(file.c_str(), &database_);
    run("PRAGMA page_size = 16384; PRAGMA cache_size = -8192; PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL");
    run(keyed ? "CREATE TABLE rows (id INTEGER PRIMARY KEY, body BLOB, key BLOB UNIQUE)"
              : "CREATE TABLE rows (id INTEGER PRIMARY KEY, body BLOB)");
    sqlite3_prepare_v2(database_, keyed ? "INSERT INTO rows VALUES (NULL, ?, ?)" : "INSERT INTO rows VALUES (NULL, ?)",
                       -1, &insert_, nullptr);
  }
  BareTable(const BareTable&) = delete;
  BareTable& operator=(const BareTable&) = delete;
  ~BareTable() {
    sqlite3_finalize(insert_);
    sqlite3_close(database_);
  }

  void run(const char* sql) { require(sqlite3_exec(database_, sql, nullptr, nullptr, nullptr) == SQLITE_OK, sql); }
  void insert(std::string_view body, std::string_view key) {
    sqlite3_bind_blob64(insert_, 1, body.data(), body.size(), SQLITE_STATIC);
    if (!key.empty()) sqlite3_bind_blob64(insert_, 2, key.data(), key.size(), SQLITE_STATIC);
    require(sqlite3_step(insert_) == SQLITE_DONE, "a bare insert succeeds");
    sqlite3_reset(insert_);
  }

 private:
  sqlite3* database_ = nullptr;
  sqlite3_stmt* insert_ = nullptr;
};

struct Prepared {
  Request request;
  std::string body;
};

/// Made beforehand, so that neither side is timed making them.
std::vector<Prepared> prepare(const fs::path& file, std::size_t count) {
  Ledger ledger(file);
  LedgerWorkload workload(ledger);
  std::vector<Prepared> all;
  for (wire::Encoder body; all.size() < count; body.truncate()) {
    Request request = workload.next(ledger.state());
    const Entry& entry = ledger.apply(request.command, {"fix"}).entry;
    require(entry.result().has_value(), "the workload is accepted");
    encode_entry(body, entry.sender, entry.command, entry.events);
    all.push_back({std::move(request), std::string(body.bytes())});
  }
  return all;
}

void compare_rates(const fs::path& folder, const std::vector<Prepared>& all, std::size_t group, std::size_t count,
                   bool keyed) {
  fs::create_directory(folder);
  {
    Ledger ledger(folder / "ledger");
    const LedgerWorkload opened(ledger);
    BareTable bare(folder / "bare", keyed);
    const Origin origin{"fix"};
    const auto key = [&](std::size_t i) { return keyed ? std::string_view(all[i].request.key) : std::string_view(); };
    double ours = 0;
    double theirs = 0;
    // In turns, so that both meet the same disk.
    for (std::size_t start = 0, turn = count / 10; start < count; start += turn) {
      ours += seconds_of([&] {
        for (std::size_t i = start; i < start + turn; ++i) {
          ledger.apply(all[i].request.command, origin, key(i));
          if ((i + 1) % group == 0) ledger.commit();
        }
      });
      theirs += seconds_of([&] {
        for (std::size_t i = start; i < start + turn; ++i) {
          if (i % group == 0) bare.run("BEGIN");
          bare.insert(all[i].body, key(i));
          if ((i + 1) % group == 0) bare.run("COMMIT");
        }
      });
    }
    fmt::print(
        "durable commands{} in groups of {}, against bare SQLite inserts{}\t{:.2f}x ({} against {} a second)\tat least "
        "0.6x\t{}\n",
        keyed ? " with request keys" : "", group, keyed ? " with a unique key" : "", theirs / ours,
        grouped(std::llround(static_cast<double>(count) / ours)),
        grouped(std::llround(static_cast<double>(count) / theirs)), theirs / ours >= 0.6 ? "met" : "MISSED");
  }
  fs::remove_all(folder);
}

void drop_from_cache(const fs::path& file) {
  const int descriptor = open(file.c_str(), O_RDONLY | O_CLOEXEC);
  posix_fadvise(descriptor, 0, 0, POSIX_FADV_DONTNEED);
  close(descriptor);
}

void time_opening(const fs::path& file, std::int64_t events) {
  const auto extend = [](Ledger& ledger, LedgerWorkload& workload, std::int64_t until) {
    while (ledger.last_event() < until) {
      ledger.apply(workload.next(ledger.state()).command, {"fix"});
      if (ledger.last_entry() % 5000 == 0) ledger.commit();
    }
  };
  {
    // The worst case: stopped just before a snapshot was due.
    const std::int64_t tail = LedgerOptions().snapshot_every - 1000;
    Ledger ledger(file);
    LedgerWorkload workload(ledger);
    extend(ledger, workload, events - tail);
    ledger.snapshot();
    extend(ledger, workload, ledger.last_event() + tail);
    ledger.commit();
    events = ledger.last_event();
  }
  drop_from_cache(file);
  const double opening = seconds_of([&] { require(Ledger(file).last_event() == events, "the ledger is whole"); });
  fmt::print("opening a ledger of {} events, uncached\t{:.2f} s\tunder 1 s\t{}\n", grouped(events), opening,
             opening < 1 ? "met" : "MISSED");
  fmt::print("its size\t{} bytes an event\t-\t-\n", static_cast<std::int64_t>(fs::file_size(file)) / events);
}

void run_all(const fs::path& folder, std::int64_t events) {
  const std::vector<Prepared> all = prepare(folder / "prepared", 100'000);
  for (const bool keyed : {false, true}) {
    compare_rates(folder / "rates", all, 1, 500, keyed);
    compare_rates(folder / "rates", all, 10, 5000, keyed);
    compare_rates(folder / "rates", all, 100, 30'000, keyed);
    compare_rates(folder / "rates", all, 1000, all.size(), keyed);
  }
  time_opening(folder / "long", events);
}

}  // namespace
}  // namespace sheaf::bench

int main(int argc, char** argv) try {
  // /tmp is often memory, where a sync costs nothing.
  const char* parent = std::getenv("TMPDIR");
  std::string folder = std::string(parent != nullptr ? parent : "/var/tmp") + "/sheaf-bench-XXXXXX";
  sheaf::require(mkdtemp(folder.data()) != nullptr, "the benchmark has a folder");
  const std::unique_ptr<std::string, void (*)(std::string*)> removed(
      &folder, [](std::string* name) { std::filesystem::remove_all(*name); });
  sheaf::bench::run_all(folder, argc > 1 ? sheaf::parse_integer(argv[1]).value() : 10'000'000);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
