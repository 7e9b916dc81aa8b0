#include "ledger/find_fill.hpp"

#include "ledger/ledger_reader.hpp"

namespace sheaf {
namespace {

void follow_fill(BustFill& bust, const Event& event, std::int64_t sequence) {
  if (const auto* fill = std::get_if<OrderFilled>(&event); fill != nullptr && fill->match == bust.match) {
    bust.traded_on = fill->date;
    bust.quantity = fill->quantity;
    bust.price = fill->price;
    bust.premium = fill->premium;
    bust.sides.push_back({fill->order, sequence});
  }
  std::visit(
      [&](const auto& happened) {
        if constexpr (requires { happened.order.client_id; }) {
          for (BustedSide& side : bust.sides) {
            if (side.order.id == happened.order.id) side.order = happened.order;
          }
        }
      },
      event);
}

BustFill fill_in(const LedgerReader& reader, const Edition& edition, std::int64_t match) {
  BustFill bust{.match = match};
  reader.each_entry(edition, [&](const Entry& entry) {
    std::int64_t sequence = entry.first_event;
    for (const Event& event : entry.events) follow_fill(bust, event, sequence++);
  });
  return bust;
}

}  // namespace

Checked<BustFill> bust_of(const std::filesystem::path& file, std::int64_t match, std::string reason) {
  const LedgerReader reader(file);
  const Edition edition = reader.edition();
  BustFill bust = fill_in(reader, edition, match);
  if (bust.sides.empty())
    return refuse("", fmt::format("there is no match {}", match), "take its number from fills.csv", "match");
  bust.reason = std::move(reason);

  // A restatement tells a fill again under new numbers. Its owners know it by the first.
  for (auto each = edition.restatements.rbegin(); each != edition.restatements.rend(); ++each) {
    const BustFill earlier = fill_in(reader, reader.edition(each->chain), match);
    if (earlier.sides.size() != bust.sides.size() || earlier.sides[0].order.client_id != bust.sides[0].order.client_id)
      break;
    for (std::size_t i = 0; i < bust.sides.size(); ++i) bust.sides[i].fill_event = earlier.sides[i].fill_event;
  }
  return bust;
}

}  // namespace sheaf
