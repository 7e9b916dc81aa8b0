// Shares a port's connections out, so that no one client can take them all. For one thread.
#pragma once

#include <list>
#include <map>
#include <string>
#include <unordered_map>

#include "live/venue/access.hpp"
#include "live/venue/metrics.hpp"

namespace sheaf::venue {

/// In the order in which they are made to give way. The last never is.
enum class Use : std::uint8_t { idle, busy, owed_an_answer };

class Occupant {
 public:
  virtual ~Occupant() = default;
  virtual Use use() const = 0;
  /// It must leave every place that it has.
  virtual void close() = 0;
};

/// A token, or an address that has shown none.
struct Holder {
  std::int64_t token = 0;
  std::string address;
  bool is_operator = false;

  auto operator<=>(const Holder&) const = default;
};
Holder holder_of(const Caller& caller, const std::string& address);

/// While there is room, anyone may have any number. After that, whoever has most gives way to whoever has fewer.
class Places {
 public:
  /// `taken`, if given, is kept at the number in use.
  explicit Places(std::size_t count, Figure* taken = nullptr) : count_(count), taken_(taken) {}

  std::size_t count() const { return count_; }
  bool is_full() const { return places_.size() >= count_; }
  bool has(const Occupant& occupant) const { return places_.contains(&occupant); }

  /// False if it can have none. One that has a place keeps it, now under this holder.
  bool take(Occupant& occupant, const Holder& holder);
  /// Closes the least used of the holder that has most, whoever that is.
  void make_room();
  void leave(const Occupant& occupant);

 private:
  using Held = std::map<Holder, std::list<Occupant*>>;  ///< each holder's, least lately used first
  struct Place {
    Held::iterator holder;
    std::list<Occupant*>::iterator at;
  };

  bool make_room_for(const Holder& holder);

  std::size_t count_;
  Figure* taken_;
  Held held_;
  std::unordered_map<const Occupant*, Place> places_;
};

/// Nobody knows whose a connection is until it speaks, so one that finds the port full waits in a lobby till then.
class Admissions {
 public:
  Admissions(std::size_t connections, Figure& open) : inside_(connections, &open) {}

  void arrive(Occupant& occupant, const std::string& address);
  /// At each request or logon. A connection that is refused is to be told so, and closed.
  Checked<> place(Occupant& occupant, const Caller& caller, const std::string& address);
  void leave(const Occupant& occupant);

 private:
  static constexpr std::size_t kLobby = 128;

  Places inside_;
  Places lobby_{kLobby};
};

}  // namespace sheaf::venue
