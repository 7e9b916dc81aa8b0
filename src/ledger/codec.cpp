#include "ledger/codec.hpp"

#include <tsl/robin_map.h>

#include <variant>

#include "ledger/layout.hpp"

namespace sheaf {
namespace {

template <class... Records>
void encode_record(wire::Encoder& out, const std::variant<Records...>& any) {
  std::visit(
      [&](const auto& record) {
        out.text(record.kRecordName);
        out.write(record);
      },
      any);
}

template <class Any, class Record>
void decode_as(wire::Decoder& in, Any& any) {
  in.read(any.template emplace<Record>());
}

template <class... Records>
void decode_record(wire::Decoder& in, std::variant<Records...>& any) {
  using Any = std::variant<Records...>;
  static const tsl::robin_map<std::string_view, void (*)(wire::Decoder&, Any&)> by_name{
      {Records::kRecordName, decode_as<Any, Records>}...};
  require(by_name.size() == sizeof...(Records), "each record has a name of its own");
  const std::string_view name = in.text();
  const auto found = by_name.find(name);
  if (found == by_name.end()) throw wire::Unknown(fmt::format("a record named '{}'", name));
  found->second(in, any);
}

}  // namespace

void encode_command(wire::Encoder& out, const Command& command) { encode_record(out, command); }

void encode_event(wire::Encoder& out, const Event& event) { encode_record(out, event); }
void decode_event(wire::Decoder& in, Event& event) { decode_record(in, event); }

void encode_entry(wire::Encoder& out, const Sender& sender, const Command& command, const Events& events,
                  const std::optional<Restating>& restating) {
  out.write(sender);
  encode_record(out, command);
  out.number(events.size());
  for (const Event& event : events) encode_record(out, event);
  if (restating) out.write(*restating);
}

void decode_entry(std::string_view body, Entry& entry) {
  wire::Decoder in(body);
  entry.sender = in.take<Sender>();
  decode_record(in, entry.command);
  entry.events.resize(in.count());
  for (Event& event : entry.events) decode_record(in, event);
  entry.restating.reset();
  if (!in.at_end()) in.read(entry.restating.emplace());
  in.finish();
}

std::string encode_state(const State& state) { return wire::encoded(state); }

State decode_state(std::string_view bytes, Rulebook base_rules) {
  State state(std::move(base_rules));
  wire::Decoder in(bytes);
  in.read(state);
  in.finish();
  return state;
}

const std::string& state_layout() {
  static const std::string text = [] {
    wire::Layout layout;
    layout.add<State>();
    return SHEAF_VERSION "\n" + layout.text();
  }();
  return text;
}

}  // namespace sheaf
