#include "live/venue/venue.hpp"

#include <algorithm>
#include <condition_variable>
#include <deque>
#include <future>
#include <thread>

#include "base/chicago.hpp"
#include "live/venue/open_group.hpp"

namespace sheaf::venue {
namespace {

using SteadyClock = std::chrono::steady_clock;

constexpr std::size_t kMaxGroup = 1024;
/// Reads give way to waiting commands after this long.
constexpr std::chrono::milliseconds kReadingTurn{2};
/// A failed commit costs a reload of the state, so the disk is tried again only this often.
constexpr std::chrono::milliseconds kRetryAfter{500};
/// A real clock is looked at this often, since the system's may be stepped.
constexpr std::chrono::milliseconds kLookAtClock{100};
constexpr int kMaxDaysBehind = 31;

Refusal disk_refusal() {
  return {.reason = "the ledger cannot be written, so no new work is taken; all that was acknowledged is kept",
          .mend = "the operator must free some space; then send this again, with the same key"};
}

/// A clock never goes back, so a ledger of another year must not be carried to today by a slip.
void check_near(const VenueOptions& options, std::optional<Time> clock) {
  if (!options.real_time || !clock) return;
  const Time now = options.real_time();
  constexpr std::int64_t kTwoHours = 7'200'000;
  if (*clock - now > kTwoHours) {
    throw BadInput({options.file.string()}, fmt::format("its clock shows {}, ahead of Chicago's {}", *clock, now),
                   "serve it without --real-time");
  }
  if (now.date() - clock->date() > kMaxDaysBehind) {
    throw BadInput({options.file.string()},
                   fmt::format("its clock shows {}, and following Chicago time would close every day since", *clock),
                   "if you mean that, serve it without --real-time and move the clock to today first");
  }
}

/// The market changes only on the minute, but for a halt.
bool is_due(const State& state, Time now) {
  if (!state.clock) return true;
  const auto minute = [](Time time) { return floor_divide(time - Time(), 60'000); };
  return minute(now) > minute(*state.clock) || std::ranges::any_of(state.market.halts, [&](const Halt& halt) {
           return halt.time > *state.clock && halt.time <= now;
         });
}

/// What the clock brings about has no sender to be told of it.
void log_event(Log& log, const Event& event) {
  if (const auto* closed = std::get_if<DayClosed>(&event))
    log.write(LogLevel::info, "day closed", {{"date", to_string(closed->date)}});
  if (const auto* expired = std::get_if<MonthExpired>(&event))
    log.write(LogLevel::info, "month expired", {{"month", to_string(expired->month)}});
  if (const auto* contradicted = std::get_if<Contradicted>(&event))
    log.write(LogLevel::error, contradicted->problem.what.reason, {{"rule", contradicted->problem.what.rule}});
}

}  // namespace

class Venue::Engine {
 public:
  struct Job {
    std::function<void(Group&)> work;
    std::function<void(Verdict, const Refusal&)> done;
    std::optional<Refusal> failure;
  };
  using Read = std::function<void(const State&, std::int64_t)>;

  explicit Engine(VenueOptions given)
      : options(std::move(given)),
        log(options.log),
        ledger(options.file, options.ledger),
        terms(ledger.terms()),
        feed(options.file, ledger.last_event()) {
    check_near(options, ledger.state().clock);
    tokens.take(ledger.range(Tokens::kSpace));
    note_state();
    writable_ = 1;
    if (options.real_time) write_group({});
    thread_ = std::thread([this] { run(); });
  }

  void add(Job job) {
    std::unique_lock lock(mutex_);
    const bool stopping = stopping_;
    if (!stopping && jobs_.size() < kMaxWaiting) {
      jobs_.push_back(std::move(job));
      lock.unlock();
      return more_.notify_one();
    }
    lock.unlock();
    if (stopping) return job.done(Verdict::unavailable, {.reason = "the venue is stopping"});
    job.done(Verdict::busy, {.reason = "too many commands are waiting", .mend = "send it again shortly"});
  }

  bool add(Read look) {
    {
      const std::lock_guard lock(mutex_);
      if (stopping_ || reads_.size() >= kMaxWaiting) return false;
      reads_.push_back(std::move(look));
    }
    more_.notify_one();
    return true;
  }

  void flush() {
    std::unique_lock lock(mutex_);
    const std::int64_t jobs = jobs_taken_ + std::ssize(jobs_);
    const std::int64_t reads = reads_taken_ + std::ssize(reads_);
    progress_.wait(lock, [&] { return jobs_done_ >= jobs && reads_done_ >= reads; });
  }

  void stop() {
    {
      const std::lock_guard lock(mutex_);
      if (std::exchange(stopping_, true)) return;
    }
    more_.notify_one();
    thread_.join();
    if (feed.sequence() != opened_at_) guarded("no snapshot was written", [&] { ledger.snapshot(); });
  }

  std::optional<Time> clock() const {
    const std::lock_guard lock(mutex_);
    return clock_;
  }
  bool writable() const { return writable_ != 0; }
  void count(Verdict verdict) { ++*verdicts_.at(static_cast<std::size_t>(verdict)); }

  const VenueOptions options;
  Log log;
  Metrics metrics;
  Ledger ledger;
  const LedgerTerms terms;
  Feed feed;
  Tokens tokens;
  Directory directory;

 private:
  template <class Action>
  bool guarded(std::string_view what, const Action& action) {
    try {
      action();
      return true;
    } catch (const std::exception& error) {
      log.write(LogLevel::error, what, {{"error", error.what()}});
      return false;
    }
  }

  void run() {
    std::unique_lock lock(mutex_);
    const auto has_work = [&] { return stopping_ || !jobs_.empty() || !reads_.empty(); };
    while (!stopping_ || !jobs_.empty() || !reads_.empty()) {
      if (options.real_time || !writable()) {
        more_.wait_for(lock, kLookAtClock, has_work);
      } else {
        more_.wait(lock, has_work);
      }
      const auto end = jobs_.begin() + static_cast<std::ptrdiff_t>(std::min(jobs_.size(), kMaxGroup));
      std::vector<Job> group(std::make_move_iterator(jobs_.begin()), std::make_move_iterator(end));
      jobs_.erase(jobs_.begin(), end);
      const std::int64_t taken = std::ssize(group);
      jobs_taken_ += taken;
      waiting_ = std::ssize(jobs_);
      lock.unlock();
      write_group(std::move(group));
      lock.lock();
      jobs_done_ += taken;
      serve_reads(lock);
      progress_.notify_all();
    }
  }

  void serve_reads(std::unique_lock<std::mutex>& lock) {
    const auto until = SteadyClock::now() + kReadingTurn;
    for (bool first = true; !reads_.empty() && (first || SteadyClock::now() < until); first = false) {
      Read look = std::move(reads_.front());
      reads_.pop_front();
      ++reads_taken_;
      lock.unlock();
      guarded("a read failed", [&] { look(ledger.state(), feed.sequence()); });
      look = nullptr;
      lock.lock();
      ++reads_done_;
    }
  }

  void write_group(std::vector<Job> jobs) {
    const bool durable = (writable() || disk_has_recovered()) && commit(jobs);
    for (const Job& job : jobs) {
      guarded("an answer failed", [&] {
        if (durable && !job.failure) return job.done(Verdict::accepted, {});
        job.done(Verdict::unavailable, durable ? *job.failure : disk_refusal());
      });
    }
  }

  bool commit(std::vector<Job>& jobs) {
    OpenGroup group(ledger, options);
    guarded("the clock could not move", [&] {
      if (options.real_time && is_due(ledger.state(), options.real_time())) group.follow_real_time();
    });
    for (Job& job : jobs) {
      if (!guarded("a command failed", [&] { job.work(group); }))
        job.failure = {.reason = "the venue could not carry this out", .mend = "its log says why"};
    }
    if (!ledger.has_uncommitted() && group.events.empty()) return true;

    const auto began = SteadyClock::now();
    if (!guarded("the ledger cannot be written", [&] { ledger.commit(); })) {
      ++failures_;
      writable_ = 0;
      retry_at_ = SteadyClock::now() + kRetryAfter;
      guarded("the ledger cannot be read", [&] { follow_disk(); });
      return false;
    }
    commit_time_.observe(SteadyClock::now() - began);
    tokens.take(group.tokens);
    note_state();
    for (const auto& each : group.events) log_event(log, each->event);
    feed.publish(std::move(group.events));
    return true;
  }

  /// A commit that fails at its sync may be on the disk all the same.
  void follow_disk() {
    tokens.take(ledger.range(Tokens::kSpace));
    note_state();
    if (ledger.last_event() != feed.sequence()) feed.skip_to(ledger.last_event());
  }

  bool disk_has_recovered() {
    if (SteadyClock::now() < retry_at_) return false;
    retry_at_ = SteadyClock::now() + kRetryAfter;
    try {
      ledger.put("venue", "disk-tried", std::to_string(system_milliseconds()));
      ledger.commit();
      follow_disk();
    } catch (const std::exception&) {
      return false;
    }
    log.write(LogLevel::info, "the ledger can be written again");
    writable_ = 1;
    return true;
  }

  void note_state() {
    directory.catch_up(ledger.state().house.accounts);
    sequence_ = ledger.last_event();
    const std::lock_guard lock(mutex_);
    clock_ = ledger.state().clock;
  }

  std::vector<Figure*> verdict_figures() {
    std::vector<Figure*> figures;
    for (const char* name : names_of(Verdict{})) {
      figures.push_back(&metrics.figure("sheaf_commands_total", "Commands, by what became of them",
                                        fmt::format("verdict=\"{}\"", name)));
    }
    return figures;
  }

  const std::int64_t opened_at_ = feed.sequence();
  const std::vector<Figure*> verdicts_ = verdict_figures();
  Figure& sequence_ = metrics.figure("sheaf_sequence", "The number of the last durable event");
  Figure& waiting_ = metrics.figure("sheaf_commands_waiting", "Commands left waiting when the last group was taken");
  Figure& writable_ = metrics.figure("sheaf_ledger_writable", "0 while the disk is full or failing");
  Figure& failures_ = metrics.figure("sheaf_commit_failures_total", "Groups that could not be written");
  Histogram& commit_time_ = metrics.histogram("sheaf_commit_seconds", "The time to make one group durable");
  SteadyClock::time_point retry_at_;

  mutable std::mutex mutex_;
  std::condition_variable more_;
  std::condition_variable progress_;
  std::deque<Job> jobs_;
  std::deque<Read> reads_;
  std::int64_t jobs_taken_ = 0;
  std::int64_t jobs_done_ = 0;
  std::int64_t reads_taken_ = 0;
  std::int64_t reads_done_ = 0;
  std::optional<Time> clock_;
  bool stopping_ = false;
  std::thread thread_;
};

Time chicago_now() { return chicago_time(system_milliseconds()); }

Venue::Venue(VenueOptions options) : engine_(std::make_unique<Engine>(std::move(options))) {}
Venue::~Venue() { stop(); }

void Venue::submit(Submission submission, std::function<void(Receipt)> done) {
  const auto receipt = std::make_shared<Receipt>();
  transact([receipt, asked = std::move(submission)](Group& group) { *receipt = group.send(asked); },
           [this, receipt, answer = std::move(done)](Verdict verdict, const Refusal& refusal) {
             if (verdict != Verdict::accepted) *receipt = {verdict, refusal};
             engine_->count(receipt->verdict);
             answer(std::move(*receipt));
           });
}

void Venue::transact(std::function<void(Group&)> work, std::function<void(Verdict, const Refusal&)> done) {
  engine_->add(Engine::Job{std::move(work), std::move(done)});
}

bool Venue::read(std::function<void(const State&, std::int64_t)> look) { return engine_->add(std::move(look)); }

Receipt Venue::submit(Submission submission) {
  const auto promise = std::make_shared<std::promise<Receipt>>();
  auto answer = promise->get_future();
  submit(std::move(submission), [promise](Receipt receipt) { promise->set_value(std::move(receipt)); });
  return answer.get();
}

Checked<> Venue::transact(std::function<void(Group&)> work) {
  Checked<> result;
  const auto promise = std::make_shared<std::promise<void>>();
  const auto finished = promise->get_future();
  transact(std::move(work), [&result, promise](Verdict verdict, const Refusal& refusal) {
    if (verdict != Verdict::accepted) result = std::unexpected(refusal);
    promise->set_value();
  });
  finished.wait();
  return result;
}

void Venue::flush() { engine_->flush(); }
void Venue::stop() { engine_->stop(); }

Feed& Venue::feed() { return engine_->feed; }
Tokens& Venue::tokens() { return engine_->tokens; }
const Directory& Venue::directory() const { return engine_->directory; }
Metrics& Venue::metrics() { return engine_->metrics; }
Log& Venue::log() { return engine_->log; }
const VenueOptions& Venue::options() const { return engine_->options; }
const LedgerTerms& Venue::terms() const { return engine_->terms; }
bool Venue::takes_commands() const { return engine_->writable(); }

std::optional<Time> Venue::now() const {
  const std::optional<Time> recorded = engine_->clock();
  return options().real_time ? std::max(recorded, std::optional(options().real_time())) : recorded;
}

}  // namespace sheaf::venue
