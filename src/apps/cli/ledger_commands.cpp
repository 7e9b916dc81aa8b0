// The commands that audit and copy a ledger: verify and backup.
#include <algorithm>
#include <cctype>

#include "apps/cli/subcommand.hpp"
#include "base/json.hpp"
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
  const auto parse_hash = [](const std::string& text) {
    const bool is_hash =
        text.size() == 64 && std::ranges::all_of(text, [](unsigned char c) { return std::isxdigit(c) != 0; });
    return is_hash ? std::optional(text) : std::nullopt;
  };
  const auto chain = arguments.parsed("--chain", parse_hash, "the 64 hex digits that an earlier sheaf verify printed");
  const std::string file = arguments.text("LEDGER").value();
  return print_verdict(arguments, verify_ledger(file, chain.value_or("")), file + " is sound");
}

int back_up_named_ledger(const Arguments& arguments) {
  const std::string copy = arguments.text("COPY").value();
  const Verdict verdict = back_up_ledger(arguments.text("LEDGER").value(), copy);
  if (!verdict.faults.empty()) fmt::print(stderr, "sheaf: the ledger is damaged, so no copy was made\n");
  return print_verdict(arguments, verdict, copy + " is a sound copy");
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
