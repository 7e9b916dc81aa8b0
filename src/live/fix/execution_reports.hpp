// ExecutionReport (8).
#pragma once

#include "engine/state/state.hpp"
#include "ledger/entry.hpp"
#include "live/fix/message.hpp"

namespace sheaf::fix {

/// For an event of an order. Its ExecID is the event's sequence number.
Message execution_report(const State& state, const SequencedEvent& happened);

/// ExecType I, for a working order.
Message status_report(const State& state, const OrderState& order);
/// The same from an order's last report.
Message as_status_report(Message report);

/// For a request that leaves no order behind it. The caller adds ExecID, ExecType, OrdStatus and why.
Message report_of_no_order(const Message& request);

std::string_view time_in_force_code(TimeInForce time_in_force);

}  // namespace sheaf::fix
