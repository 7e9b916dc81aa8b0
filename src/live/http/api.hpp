// What a request means, apart from how it arrived: who sent it, whether they may, and which thread answers.
#pragma once

#include <chrono>
#include <expected>
#include <map>
#include <memory>
#include <unordered_map>

#include "live/history/live_results.hpp"
#include "live/http/route.hpp"
#include "live/http/stream.hpp"
#include "live/http/worker.hpp"
#include "live/venue/sign_ins.hpp"

namespace sheaf::http {

/// All that is looked at before a request's body is read.
struct Head {
  std::string method;  ///< `unknown` for one that HTTP does not have
  std::string path;
  std::string query;  ///< as it came
  std::string authorization;
  std::optional<std::string> key;
  std::string last_event_id;
  std::string address;
};

/// One client's place in the events.
struct Following {
  venue::Caller viewer;  ///< null for market data alone
  std::int64_t after = 0;
};

/// For the network's thread, on which every callback is called too.
class Api {
 public:
  /// `post` hands a task to the network's thread, from any other.
  Api(venue::Venue& venue, std::function<void(std::function<void()>)> post);
  Api(const Api&) = delete;
  Api& operator=(const Api&) = delete;
  ~Api();

  /// Fills in `request` as far as it gets, and gives the refusal if there is one: 401 before any other.
  std::optional<Reply> admit(const Head& head, Request& request);
  void answer(Request request, std::function<void(Reply)> done);

  std::expected<Following, Reply> follow(const Request& request);
  /// The next messages of a stream, which may be none, and its new place; or nothing if the ledger cannot be read.
  void read_on(const Following& following, std::function<void(std::optional<std::string>, std::int64_t)> done);

  /// For the log and the metrics.
  void note(const Head& head, const venue::Caller& caller, int status, std::chrono::nanoseconds took);
  /// Now and then.
  void forget_idle_clients();

 private:
  void check(const Head& head, Request& request);
  void keep_history();
  Reply from_results(const FromResults& handle, Request& request);
  Reply guarded(const std::function<Reply()>& handle);

  venue::Venue& venue_;
  std::function<void(std::function<void()>)> post_;
  std::multimap<std::string, const Route*, std::less<>> by_path_;
  std::unordered_map<std::string, venue::RateLimit> rates_;
  venue::SignIns sign_ins_{venue_.log()};
  std::map<int, venue::Figure*> replies_;
  venue::Histogram& reply_time_;
  Frames frames_;
  history::LiveResults results_;
  std::int64_t kept_up_at_ = 0;  ///< for the engine's thread
  std::atomic<bool> keeping_up_ = false;
  // A slow report must not hold up a stream that is catching up, nor either of them a revocation.
  std::optional<Worker> reporter_{std::in_place};
  std::optional<Worker> reader_{std::in_place};
  std::optional<Worker> worker_{std::in_place};
  std::shared_ptr<void> subscription_;
};

}  // namespace sheaf::http
