// The routes that send a command. Who may use each is the venue's to say.
#include "live/http/receipt.hpp"

namespace sheaf::http {
namespace {

struct HolderInstruction {
  std::string account;
  Instrument series;
  ExerciseAction action = ExerciseAction::abandon;
  Quantity quantity;
  SHEAF_FIELDS(account, series, action, quantity)
};

struct Correction {
  std::string account;
  Instrument series;
  ExerciseAction action = ExerciseAction::abandon;
  Quantity quantity;
  CorrectionReason reason = CorrectionReason::clerical_error;
  SHEAF_FIELDS(account, series, action, quantity, reason)
};

Command command_of(const HolderInstruction& given, const std::string& /*sender*/) {
  return Instruction{given.account, given.series, given.action, given.quantity};
}

Command command_of(const Correction& given, const std::string& sender) {
  return Instruction{given.account, given.series, given.action, given.quantity, std::string(to_string(given.reason)),
                     sender};
}

template <class Asked>
Command command_of(const Asked& given, const std::string& /*sender*/) {
  return given;
}

struct CommandTable {
  Routes& table;
  std::string_view tag;

  template <class Body>
  void add(const char* path, std::string_view name, std::string_view summary, std::string_view required,
           std::string_view example) {
    add({.path = path,
         .name = name,
         .summary = summary,
         .body = &shape_of<Body>(),
         .required = required,
         .example = example},
        command_of(Body{}, "anyone"),
        [](const Request& request) { return command_of(request.body_as<Body>(), request.caller->grant.name); });
  }

  void add(Route route, const Command& sample, Command (*read)(const Request&)) {
    route.method = "POST";
    route.tag = tag;
    route.roles = venue::senders_of(sample);
    route.answer = &shape_of<Accepted>();
    route.handler = ToCommand(read);
    table.push_back(std::move(route));
  }
};

void add_requests(Routes& table) {
  CommandTable orders{table, "Orders"};
  orders.add<NewOrder>("/v1/orders", "placeOrder", "Place an order; with no price it is market-limit",
                       "account, client_id, series, side, quantity",
                       R"({"account":"MILL","client_id":"a1","series":"wheat-corn 2025-07 P -10","side":"buy",)"
                       R"("quantity":10,"price":"1.125","time_in_force":"day"})");
  orders.add<ReplaceOrder>("/v1/orders/replace", "replaceOrder",
                           "Change a working order; the quantity counts what has filled", "account, client_id",
                           R"({"account":"MILL","client_id":"a1","quantity":15,"price":"1.25"})");
  orders.add<CancelOrder>("/v1/orders/cancel", "cancelOrder", "Cancel a working order", "account, client_id",
                          R"({"account":"MILL","client_id":"a1"})");
  orders.add<CancelAll>("/v1/orders/cancel-all", "cancelAllOrders",
                        "Cancel all of an account's working orders, or those of one product", "account",
                        R"({"account":"MILL","product":"wheat-corn"})");

  CommandTable expiry{table, "Expiry"};
  expiry.add<HolderInstruction>(
      "/v1/instructions", "giveInstruction", "Exercise or abandon, until the deadline; a quantity of 0 cancels",
      "account, series, action, quantity",
      R"({"account":"MILL","series":"wheat-corn 2025-07 P -10","action":"abandon","quantity":4})");
  expiry.add<Correction>("/v1/corrections", "approveCorrection",
                         "Enter a correction after the deadline, approved in the name of this token's holder",
                         "account, series, action, quantity, reason",
                         R"({"account":"MILL","series":"wheat-corn 2025-07 P -10","action":"abandon","quantity":6,)"
                         R"("reason":"clerical-error"})");
}

void add_facts(Routes& table) {
  CommandTable facts{table, "Operator"};
  facts.add<AdvanceClock>("/v1/clock", "moveClock", "Move the clock on; each business day left behind is closed",
                          "time", R"({"time":"2025-06-20T10:30:00"})");
  facts.add<CloseDay>("/v1/clock/close-day", "closeDay", "Begin today's final processing before midnight does", "date",
                      R"({"date":"2025-06-20"})");
  facts.add<OpenAccount>("/v1/accounts", "openAccount", "Open an account; with no member it is its own", "account",
                         R"({"account":"FARM","member":"PRAIRIE"})");
  facts.add<Deposit>("/v1/deposits", "postDeposit", "Pay money in, or with a negative amount out",
                     "date, account, amount", R"({"date":"2025-06-20","account":"MILL","amount":"250000.00"})");
  facts.add<Settlement>("/v1/settlements", "postSettlement", "Give a future's settlement", "date, contract, price",
                        R"({"date":"2025-06-20","contract":"ZWN2025","price":"452.25"})");
  facts.add<OptionSettlement>("/v1/option-settlements", "postOptionSettlement", "Give an option's settlement",
                              "date, series, price",
                              R"({"date":"2025-06-20","series":"wheat-corn 2025-07 C 0","price":"0.5","delta":"0.1"})");
  facts.add<SpreadTrade>("/v1/spread-trades", "postSpreadTrade",
                         "Report a trade in the underlying spread, which may add strikes", "date, month, price",
                         R"({"date":"2025-06-20","month":"wheat-corn 2025-07","price":"-12.25"})");
  facts.add<Notice>(
      "/v1/notices", "giveNotice", "Give a notice of the Exchange", "date, kind",
      R"({"date":"2025-06-20","kind":"list-strike","product":"wheat-corn","month":"2025-07","value":"-95"})");
  facts.add<Trade>("/v1/trades", "postTrade", "Report one side of a trade made elsewhere; MARKET takes the other",
                   "date, account, side, quantity, instrument, price",
                   R"({"date":"2025-06-20","account":"MILL","side":"buy","quantity":10,)"
                   R"("instrument":"wheat-corn 2025-07 P -10","price":"2.5","fee":"15.00"})");
  facts.add<CarryIn>("/v1/openings", "postOpening", "Carry in a signed position, a balance or both", "date, account",
                     R"({"date":"2025-06-20","account":"MILL","instrument":"ZWN2025","quantity":-3,"price":"455"})");
  facts.add<AssignmentNotice>("/v1/assignments", "postAssignment",
                              "Note an assignment really received, which replaces the draw for that account",
                              "account, series, quantity",
                              R"({"account":"FARM","series":"wheat-corn 2025-07 P -10","quantity":2})");
  facts.add<Ownership>("/v1/owners", "postOwner", "Declare a person's share of an account, in per cent (Rule 559)",
                       "person, account, share", R"({"person":"MILL HOLDINGS","account":"MILL","share":"100"})");
  facts.add<Exemption>("/v1/exemptions", "postExemption", "Raise a person's position limit", "person, commodity, limit",
                       R"({"person":"MILL HOLDINGS","commodity":"ZW","scope":"all","limit":25000})");
  facts.add<OtherHolding>("/v1/holdings", "postHolding", "State a position cleared elsewhere, for position limits",
                          "date, account, instrument, quantity",
                          R"({"date":"2025-06-20","account":"MILL","instrument":"ZCZ2025","quantity":-40})");
  facts.add<GrainChange>(
      "/v1/grain", "postGrain", "Note a change in the grain that an account owns, or owes if negative",
      "date, account, contract, bushels",
      R"({"date":"2025-06-20","account":"MILL","contract":"ZCN2025","bushels":40000,"basis":"-25"})");
  facts.add<Assume>("/v1/assumptions", "postAssumption", "Give the models volatilities, a correlation or a rate",
                    "figures",
                    R"({"from":"2025-06-20","subject":"wheat-corn 2025-12","figures":{"vol1":"0.3","corr":"0.55"}})");
}

}  // namespace

void add_command_routes(Routes& table) {
  add_requests(table);
  add_facts(table);
}

}  // namespace sheaf::http
