#include "live/http/receipt.hpp"

#include <array>

#include "engine/market/market_views.hpp"

namespace sheaf::http {
namespace {

constexpr std::size_t kMostEventsInAnswer = 1000;

/// The rules name a book's columns. This gives the field of the request that stands for one.
std::string field_at_fault(const Shape& body, const std::string& column) {
  static constexpr std::array<std::pair<std::string_view, std::string_view>, 8> kStandIns{{
      {"id", "client_id"},
      {"tif", "time_in_force"},
      {"settle", "price"},
      {"product", "series,instrument,contract,month,subject"},
      {"month", "series,instrument,contract,subject"},
      {"right", "series,instrument"},
      {"strike", "series,instrument"},
      {"contract", "instrument,product"},
  }};
  if (body.field(column) != nullptr) return column;
  for (const ShapeField& field : body.fields) {
    if (field.shape->field(column) != nullptr) return column;
  }
  for (const auto& [name, fields] : kStandIns) {
    for (const std::string_view field : name == column ? split(fields, ",") : std::vector<std::string_view>()) {
      if (body.field(field) != nullptr) return std::string(field);
    }
  }
  return {};
}

Accepted accepted_of(const Request& request, const venue::Receipt& receipt) {
  const Entry& entry = receipt.entry;
  const bool about_one_order = std::holds_alternative<NewOrder>(entry.command) ||
                               std::holds_alternative<ReplaceOrder>(entry.command) ||
                               std::holds_alternative<CancelOrder>(entry.command);
  Accepted accepted{entry.first_event, entry.last_event(), receipt.repeated};
  std::int64_t sequence = entry.first_event - 1;
  for (const Event& event : entry.events) {
    ++sequence;
    if (!venue::may_see(request.caller, event, request.venue->directory())) continue;
    const OrderState* order = about_one_order ? order_of(event) : nullptr;
    if (order != nullptr && (!accepted.order || accepted.order->id == order->id)) accepted.order = *order;
    accepted.more = accepted.events.size() == kMostEventsInAnswer;
    if (!accepted.more) accepted.events.push_back({sequence, &event});
  }
  return accepted;
}

int status_for(venue::Verdict verdict) {
  switch (verdict) {
    case venue::Verdict::refused:
      return 422;
    case venue::Verdict::forbidden:
      return 403;
    case venue::Verdict::conflict:
      return 409;
    default:
      return 503;
  }
}

}  // namespace

Reply receipt_reply(const Request& request, const venue::Receipt& receipt) {
  if (receipt.verdict == venue::Verdict::accepted) return request.json(accepted_of(request, receipt));
  Refusal refusal = receipt.refusal;
  const auto* replace = std::get_if<ReplaceOrder>(&receipt.entry.command);
  const bool of_new_id = replace != nullptr && refusal.field == "id" && !refusal.reason.contains("no working order");
  refusal.field = of_new_id ? "new_client_id" : field_at_fault(*request.route->body, refusal.field);
  return refusal_reply(status_for(receipt.verdict), refusal);
}

std::string ledger_key(const Request& request) {
  return request.key.empty() ? "" : fmt::format("http:{}:{}", request.caller->id, request.key);
}

}  // namespace sheaf::http
