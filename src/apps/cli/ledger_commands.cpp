// The commands that work on a ledger with no book: verify, backup and bust.
#include "apps/cli/ledger_job.hpp"
#include "base/json.hpp"
#include "ledger/find_fill.hpp"
#include "ledger/ledger.hpp"
#include "ledger/verify.hpp"

namespace sheaf::cli {
namespace {

int print_verdict(const Arguments& arguments, const Verdict& verdict, const std::string& if_sound) {
  if (arguments.has(kJsonFlag.name)) {
    Json json{{"ok", verdict.faults.empty()}};
    json.update(json_of(verdict));
    fmt::print("{}\n", json_text(json, true));
  } else if (verdict.faults.empty()) {
    fmt::print("{}: {} {}, {}, {}, {} and {}.\nchain {}\n", printable(if_sound), grouped(verdict.entries),
               verdict.entries == 1 ? "entry" : "entries", counted(verdict.events, "event"),
               counted(verdict.request_keys, "request key"), counted(verdict.side_records, "side record"),
               counted(verdict.snapshots, "snapshot"), verdict.chain);
    if (verdict.restatements > 0) fmt::print("It holds {}.\n", counted(verdict.restatements, "restatement"));
    if (const std::int64_t others = verdict.snapshots - verdict.snapshots_compared; others > 0)
      fmt::print("Checked by hash alone: {} of another release, which this one does not use.\n",
                 counted(others, "snapshot"));
  } else {
    for (const LedgerFault& fault : verdict.faults)
      fmt::print("{}\n", Problem{{arguments.text("LEDGER").value()}, {.reason = fault.reason}});
  }
  return verdict.faults.empty() ? kDone : kFoundSomething;
}

int verify_named_ledger(const Arguments& arguments) {
  const std::string chain = chain_in(arguments, "--chain");
  const std::string file = arguments.text("LEDGER").value();
  return print_verdict(arguments, verify_ledger(file, chain), file + " is sound");
}

int back_up_named_ledger(const Arguments& arguments) {
  const std::string copy = arguments.text("COPY").value();
  const Verdict verdict = back_up_ledger(arguments.text("LEDGER").value(), copy);
  if (!verdict.faults.empty()) fmt::print(stderr, "sheaf: the ledger is damaged, so no copy was made\n");
  return print_verdict(arguments, verdict, copy + " is a sound copy");
}

int bust_named_fill(const Arguments& arguments) {
  const std::string file = arguments.text("LEDGER").value();
  const auto match = arguments.parsed("MATCH", parse_integer, "a number from the column match of fills.csv").value();
  const BustFill bust = or_bad_input(bust_of(file, match, arguments.text("--reason").value()));
  Ledger ledger(file);
  // A refusal is not committed, so it leaves no trace.
  if (const Checked<> done = ledger.apply(bust, {"sheaf bust"}).entry.result(); !done)
    throw BadInput(std::vector<Problem>{{{file}, done.error()}});
  ledger.commit();
  for (const BustedSide& side : bust.sides) {
    fmt::print("Busted: {} {} {} {} at {} on {}.\n", printable(ledger.state().house.accounts[side.order.account].name),
               side.order.side == Side::buy ? "bought" : "sold", bust.quantity, side.order.series, bust.price,
               bust.traded_on);
  }
  return kDone;
}

}  // namespace

Subcommand verify_command() {
  return {"verify",
          "Audit a ledger's chain, balances and snapshots, and name the first bad record",
          {{"LEDGER", "", "The ledger's file; it may be in use", true},
           {"--chain", "HASH", "From an earlier verify: the ledger must still hold all that it held then"},
           kJsonFlag},
          {"sheaf verify books.ledger", "sheaf verify books.ledger --json"},
          verify_named_ledger};
}

Subcommand bust_command() {
  return {"bust",
          "Undo both sides of a fill in a ledger, on its first open day",
          {{"LEDGER", "", "The ledger's file; a running venue takes POST /v1/fills/bust instead", true},
           {"MATCH", "", "The fill's number in fills.csv", true},
           {"--reason", "TEXT", "Why; both accounts' clients are told it", true}},
          {"sheaf bust books.ledger 17 --reason \"The price was mistyped\""},
          bust_named_fill};
}

Subcommand backup_command() {
  return {"backup",
          "Copy a ledger as it is at one moment, and verify the copy",
          {{"LEDGER", "", "The ledger's file; it may be in use", true},
           {"COPY", "", "A name that no file has yet", true},
           kJsonFlag},
          {"sheaf backup books.ledger monday.ledger"},
          back_up_named_ledger};
}

}  // namespace sheaf::cli
