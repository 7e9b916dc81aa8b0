#include "live/fix/request.hpp"

#include <algorithm>

#include "live/fix/session_quotas.hpp"

namespace sheaf::fix {
namespace {

struct Handler {
  std::string_view type;
  Tag id;
  void (*handle)(const Request&);
};

void ask_for_market_data(const Request& request) {
  request.reporter.market_data().answer_data_request(request.group, request.session, request.message);
}

void ask_for_market_state(const Request& request) {
  request.reporter.market_data().answer_status_request(request.group, request.session, request.message);
}

constexpr std::array kHandlers{
    Handler{"D", Tag::ClOrdID, enter_order},
    Handler{"G", Tag::ClOrdID, replace_order},
    Handler{"F", Tag::ClOrdID, cancel_order},
    Handler{"q", Tag::ClOrdID, cancel_many_orders},
    Handler{"H", Tag::OrdStatusReqID, report_order_status},
    Handler{"AF", Tag::MassStatusReqID, report_working_orders},
    Handler{"AL", Tag::PosReqID, give_instruction},
    Handler{"AN", Tag::PosReqID, report_positions},
    Handler{"x", Tag::SecurityReqID, list_securities},
    Handler{"c", Tag::SecurityReqID, define_security},
    Handler{"V", Tag::MDReqID, ask_for_market_data},
    Handler{"e", Tag::SecurityStatusReqID, ask_for_market_state},
};

const Handler* handler_of(const Message& message) {
  const auto* found = std::ranges::find(kHandlers, message.type(), &Handler::type);
  return found == kHandlers.end() ? nullptr : found;
}

}  // namespace

Checked<std::string> Request::named_account() const {
  std::string name(message[Tag::Account]);
  for (const Message& party : message.entries(Tag::PartyID)) {
    if (!party.is(Tag::PartyRole, "24")) continue;
    if (!name.empty() && !party.is(Tag::PartyID, name))
      return refuse("", "Account and the party of role 24 name different accounts", "give one or the other", "account");
    name = party[Tag::PartyID];
  }
  return name;
}

Checked<std::string> Request::account() const {
  if (auto named = named_account(); !named || !named->empty()) return named;
  if (grant().accounts.size() == 1 && !grant().has(venue::Role::member)) return grant().accounts.front();
  return refuse("", "this token does not have just one account", "name it in Account", "account");
}

venue::Receipt Request::submit(Command command, std::string_view id, std::string_view cancel_id) const {
  // ClOrdID and PosReqID are separate series of ids.
  const std::string_view series = std::holds_alternative<Instruction>(command) ? "position" : "order";
  std::string key = id.empty() ? "" : fmt::format("fix/{}/{}/{}", session.number(), series, id);
  venue::Receipt receipt = group.send({session.caller(), std::move(command), {"fix"}, std::move(key)});
  const Asker asker{session, receipt.entry, cancel_id};
  reporter.catch_up(group, &asker);
  return receipt;
}

void Request::reject(std::string_view reason_code, std::string_view text) const {
  Message rejection("j");
  rejection.add(Tag::RefSeqNum, message[Tag::MsgSeqNum]).add(Tag::RefMsgType, message.type());
  if (const Handler* handler = handler_of(message))
    rejection.add(Tag::BusinessRejectRefID, message[handler->id].substr(0, kMaxIdBytes));
  reply(rejection.add(Tag::BusinessRejectReason, reason_code).add(Tag::Text, text));
}

void answer(const Request& request) {
  // Answering a rejection with another could go on for ever.
  if (request.message.type() == "j") return;
  const Handler* handler = handler_of(request.message);
  if (handler == nullptr) return request.reject("3", "the venue sends this type of message, and does not take it");
  if (request.message[handler->id].size() > kMaxIdBytes)
    return request.reject("0", fmt::format("a request's id may have at most {} bytes", kMaxIdBytes));
  if (!request.state().clock)
    return request.reject("4", "the venue's clock is not set; its operator must set it first");
  handler->handle(request);
}

}  // namespace sheaf::fix
