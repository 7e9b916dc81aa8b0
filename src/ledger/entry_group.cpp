#include "ledger/entry_group.hpp"

#include "ledger/codec.hpp"

namespace sheaf {

void EntryGroup::add(const Sender& sender, const Command& command, const Events& events,
                     const std::optional<Restating>& restating) {
  // An entry that threw half way may have left bytes.
  bodies_.truncate(empty() ? 0 : ends_.back().bytes);
  encode_entry(bodies_, sender, command, events, restating);
  ends_.push_back({bodies_.size(), this->events() + std::ssize(events)});
}

void EntryGroup::clear() {
  bodies_.truncate();
  ends_.clear();
}

std::string_view EntryGroup::body(std::size_t index) const {
  const std::size_t start = index == 0 ? 0 : ends_[index - 1].bytes;
  return bodies_.bytes().substr(start, ends_[index].bytes - start);
}

}  // namespace sheaf
