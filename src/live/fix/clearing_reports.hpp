// PositionMaintenanceReport (AM), PositionReport (AP) and AssignmentReport (AW).
#pragma once

#include <map>
#include <utility>
#include <vector>

#include "engine/state/state.hpp"
#include "ledger/entry.hpp"
#include "live/fix/message.hpp"

namespace sheaf::fix {

struct AccountReport {
  AccountId account{};
  Message message;
};

/// The account, with its clearing member as a party.
Message account_fields(const Account& account);

/// As for a session that did not ask: it names no request.
Message instruction_report(const State& state, const InstructionAccepted& accepted, std::int64_t sequence);

/// What an account holds now. The caller adds PosMaintRptID.
Message position_report(const State& state, const Account& account, const Instrument& instrument, Quantity quantity);

/// Gathers the events of a month's expiry, and reports them at its end.
class ExpiryReports {
 public:
  std::vector<AccountReport> observe(const State& state, const SequencedEvent& happened);
  bool is_under_way() const { return !positions_.empty(); }

  /// What became of one account's position in one series.
  struct Expired {
    std::int64_t sequence = 0;
    std::vector<OptionExpired> outcomes;
    std::vector<Delivered> legs;
    Money cash;
  };

 private:
  std::map<std::pair<Instrument, AccountId>, Expired> positions_;
};

}  // namespace sheaf::fix
