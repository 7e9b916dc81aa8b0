#include "ledger/books/held_rows.hpp"

#include "ledger/codec.hpp"

namespace sheaf {
namespace {

HeldRow::Kind kind_of_row(const Command& command) {
  if (std::holds_alternative<Trade>(command)) return HeldRow::Kind::trade;
  if (is_request(command)) return HeldRow::Kind::request;
  const bool repeatable = std::holds_alternative<Settlement>(command) ||
                          std::holds_alternative<OptionSettlement>(command) ||
                          std::holds_alternative<OpenAccount>(command) || std::holds_alternative<StartMarket>(command);
  return repeatable ? HeldRow::Kind::repeatable : HeldRow::Kind::other;
}

}  // namespace

ShortDigest RowPrinter::operator()(const Command& command, Time clock) {
  bytes_.truncate();
  encode_command(bytes_, command);
  // A fact holds its own date, and a request takes its time from the clock.
  if (is_request(command)) bytes_.write(clock);
  return short_digest_of(bytes_.bytes());
}

void HeldRows::add(const Entry& entry, Time clock, bool is_cited) {
  // Orders share queue 0, for their priority. Of a holder's instructions on a series, the last is its word.
  std::uint32_t queue = 0;
  if (const auto* instruction = std::get_if<Instruction>(&entry.command)) {
    const auto next = static_cast<std::uint32_t>(instruction_queues_.size() + 1);
    queue = instruction_queues_.try_emplace({instruction->account, instruction->series}, next).first->second;
  }
  rows.push_back({print_(entry.command, clock), entry.number, clock, queue, kind_of_row(entry.command)});
  if (is_cited) cited.emplace(entry.number, entry.sender.origin);
}

}  // namespace sheaf
