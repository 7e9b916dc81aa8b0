// Entries and states as bytes. Decoding throws wire::Unknown or wire::Malformed.
#pragma once

#include "engine/state/state.hpp"
#include "ledger/entry.hpp"
#include "ledger/wire.hpp"

namespace sheaf {

void encode_command(wire::Encoder& out, const Command& command);
void encode_event(wire::Encoder& out, const Event& event);
void decode_event(wire::Decoder& in, Event& event);
void encode_entry(wire::Encoder& out, const Sender& sender, const Command& command, const Events& events,
                  const std::optional<Restating>& restating = std::nullopt);
/// All but its numbers.
void decode_entry(std::string_view body, Entry& entry);

std::string encode_state(const State& state);
State decode_state(std::string_view bytes, Rulebook base_rules);
/// Differs between any two releases, or builds, whose snapshots might.
const std::string& state_layout();

}  // namespace sheaf
