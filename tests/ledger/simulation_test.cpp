// SHEAF_SIMULATIONS=N runs N seeds, from SHEAF_SEED.
#include "auditor.hpp"
#include "base/random.hpp"
#include "ledgers.hpp"
#include "simulator.hpp"

namespace sheaf::test {
namespace {

/// Sends a script as a client would: after each restart it goes back some way, not knowing what was kept.
/// Returns the number of restarts.
int send_with_restarts(const std::vector<PlacedRow>& script, const fs::path& file, std::uint64_t seed) {
  Random random(seed, "restarts");
  const LedgerOptions options{.seed = seed, .snapshot_every = random.between(300, 3000)};
  std::optional<Ledger> ledger(std::in_place, file, options);
  std::int64_t acknowledged = 0;
  int restarts = 0;
  for (std::int64_t next = 0; next < std::ssize(script);) {
    const Answer& answer = ledger->apply(script[next].command, script[next].origin, std::to_string(next));
    EXPECT_EQ(answer.repeated, next < acknowledged);
    EXPECT_EQ(answer.entry.number, ++next);
    if (random.below(60) == 0) {
      ledger->commit();
      acknowledged = std::max(acknowledged, next);
    }
    if (random.below(300) != 0) continue;
    ledger.emplace(file, options);
    EXPECT_EQ(ledger->last_entry(), acknowledged);
    next = std::max<std::int64_t>(acknowledged - random.below(10), 0);
    ++restarts;
  }
  ledger->commit();
  return restarts;
}

TEST(Simulation, RestartsChangeNothingAndTheAuditorAgrees) {
  const std::int64_t first = number_from_environment("SHEAF_SEED", 0);
  for (std::int64_t seed = first; seed < first + number_from_environment("SHEAF_SIMULATIONS", 2); ++seed) {
    SCOPED_TRACE(fmt::format("replay with SHEAF_SEED={} SHEAF_SIMULATIONS=1", seed));
    const Scratch scratch;
    const std::vector<PlacedRow> script = script_of(simulated_book({static_cast<std::uint64_t>(seed)}));
    EXPECT_GT(send_with_restarts(script, scratch / "ledger", seed), 0);

    Exchange unbroken(Rulebook(), seed);
    Auditor auditor;
    std::int64_t first_difference = 0;
    LedgerReader(scratch / "ledger").each_entry(0, [&](const Entry& entry) {
      const PlacedRow& row = script.at(entry.number - 1);
      Events events;
      std::ignore = unbroken.apply(row.command, row.origin, events);
      wire::Encoder stored;
      wire::Encoder due;
      encode_entry(stored, {}, entry.command, entry.events);
      encode_entry(due, {}, row.command, events);
      if (first_difference == 0 && stored.bytes() != due.bytes()) first_difference = entry.number;
      auditor.audit(entry, unbroken.state());
    });
    ASSERT_EQ(first_difference, 0);
    ASSERT_THAT(auditor.findings(), IsEmpty());
    ASSERT_TRUE(encode_state(Ledger(scratch / "ledger").state()) == encode_state(unbroken.state()));
    ASSERT_THAT(faults_in(scratch / "ledger"), IsEmpty());
    // Fills and expiries in each of five products, and five other things.
    EXPECT_THAT(auditor.met(), testing::SizeIs(15));
    EXPECT_GE(auditor.met().at("day"), 59);
  }
}

TEST(Simulation, TheAuditorAgreesOnTheWholeAccountThroughRestarts) {
  const Scratch scratch;
  const std::vector<PlacedRow> script = script_of(simulated_book({.seed = 2, .rows_a_day = 5, .whole_account = true}));
  EXPECT_GT(send_with_restarts(script, scratch / "ledger", 2), 0);

  Exchange unbroken(Rulebook(), 2);
  Auditor auditor;
  for (const PlacedRow& row : script) {
    Entry entry{.command = row.command};
    std::ignore = unbroken.apply(row.command, row.origin, entry.events);
    auditor.audit(entry, unbroken.state());
  }
  ASSERT_THAT(auditor.findings(), IsEmpty());
  EXPECT_TRUE(encode_state(Ledger(scratch / "ledger").state()) == encode_state(unbroken.state()));
  EXPECT_THAT(faults_in(scratch / "ledger"), IsEmpty());
  for (const char* product : {"OZC", "OZS", "OZM", "OZL", "ZC2", "ZS4", "OCD", "CZC", "CZL"})
    EXPECT_TRUE(auditor.met().contains(fmt::format("expiry in {}", product))) << product;
  EXPECT_GT(auditor.met().at("early exercise"), 10);
  EXPECT_GT(auditor.met().at("dated notice"), 5);
}

TEST(Simulation, TheAuditorNoticesBooksThatAreWrong) {
  const std::vector<PlacedRow> script = script_of(simulated_book({.seed = 1, .rows_a_day = 10}));
  // The auditor is shown the command, and the exchange is sent something slightly else.
  const std::map<std::string, std::function<void(Command&)>> slips{
      {"should have",
       [](Command& c) {
         if (auto* trade = std::get_if<Trade>(&c)) trade->fee += Money(1);
       }},
      {"past its quantity",
       [](Command& c) {
         if (auto* order = std::get_if<NewOrder>(&c)) order->quantity += Quantity(9);
       }},
      {"positions differ",
       [](Command& c) {
         if (auto* word = std::get_if<Instruction>(&c)) word->quantity = Quantity();
       }},
  };
  for (const auto& [finding, slip] : slips) {
    Exchange exchange(Rulebook(), 1);
    Auditor auditor;
    for (const PlacedRow& row : script) {
      Entry entry{.command = row.command};
      Command sent = row.command;
      slip(sent);
      std::ignore = exchange.apply(sent, {}, entry.events);
      auditor.audit(entry, exchange.state());
      if (!auditor.findings().empty() && auditor.findings().back().contains(finding)) break;
    }
    EXPECT_THAT(auditor.findings(), testing::Contains(HasSubstr(finding)));
  }
}

}  // namespace
}  // namespace sheaf::test
