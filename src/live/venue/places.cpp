#include "live/venue/places.hpp"

#include <algorithm>

namespace sheaf::venue {
namespace {

/// Beyond the count, for operators alone, where nobody else can give way.
constexpr std::size_t kOperatorsReserve = 8;

Occupant* least_used(const std::list<Occupant*>& occupants) {
  Occupant* least = *std::ranges::min_element(occupants, {}, &Occupant::use);
  return least->use() == Use::owed_an_answer ? nullptr : least;
}

}  // namespace

Holder holder_of(const Caller& caller, const std::string& address) {
  if (!caller) return {.address = address};
  return {.token = caller->id, .is_operator = caller->grant.has(Role::venue_operator)};
}

bool Places::take(Occupant& occupant, const Holder& holder) {
  if (const auto known = places_.find(&occupant); known != places_.end()) {
    const auto [held, at] = known->second;
    if (held->first == holder) {
      held->second.splice(held->second.end(), held->second, at);
      return true;
    }
    leave(occupant);
  } else if (is_full() && !make_room_for(holder)) {
    return false;
  }
  const auto held = held_.try_emplace(holder).first;
  places_[&occupant] = {held, held->second.insert(held->second.end(), &occupant)};
  if (taken_ != nullptr) *taken_ = std::ssize(places_);
  return true;
}

bool Places::make_room_for(const Holder& holder) {
  const auto own = held_.find(holder);
  const std::size_t has = own == held_.end() ? 0 : own->second.size();
  Occupant* leaving = nullptr;
  std::size_t most = 0;
  for (const auto& [other, occupants] : held_) {
    // Two that have nearly the same would otherwise push each other out in turn. A stranger yields to any token.
    const bool yields = occupants.size() > has + 1 || (other.token == 0 && holder.token != 0);
    if (!yields || occupants.size() <= most) continue;
    if (Occupant* least = least_used(occupants);
        least != nullptr && (least->use() == Use::idle || occupants.size() > has + 1)) {
      leaving = least;
      most = occupants.size();
    }
  }
  if (leaving != nullptr) leaving->close();
  return leaving != nullptr || (holder.is_operator && places_.size() < count_ + kOperatorsReserve);
}

void Places::make_room() {
  const auto largest = std::ranges::max_element(held_, {}, [](const auto& each) { return each.second.size(); });
  if (Occupant* least = least_used(largest->second)) least->close();
}

void Places::leave(const Occupant& occupant) {
  const auto place = places_.extract(&occupant);
  if (place.empty()) return;
  const auto [held, at] = place.mapped();
  held->second.erase(at);
  if (held->second.empty()) held_.erase(held);
  if (taken_ != nullptr) *taken_ = std::ssize(places_);
}

void Admissions::arrive(Occupant& occupant, const std::string& address) {
  const bool waits = inside_.is_full();
  if (waits && lobby_.is_full()) lobby_.make_room();
  (waits ? lobby_ : inside_).take(occupant, {.address = address});
}

Checked<> Admissions::place(Occupant& occupant, const Caller& caller, const std::string& address) {
  if (!inside_.take(occupant, holder_of(caller, address))) {
    return refuse("", fmt::format("at most {} connections may be open, and you have your share", inside_.count()),
                  "use one again, or raise --max-connections");
  }
  lobby_.leave(occupant);
  return {};
}

void Admissions::leave(const Occupant& occupant) {
  inside_.leave(occupant);
  lobby_.leave(occupant);
}

}  // namespace sheaf::venue
