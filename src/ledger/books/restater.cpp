#include "ledger/books/restater.hpp"

#include <algorithm>

#include "ledger/books/ledger_days.hpp"

namespace sheaf {
namespace {

LedgerReach reach_of(const State& state) { return {state.clock.value(), state.open_day() > state.today()}; }

void check_orders_stand(const std::vector<RowDifference>& differences) {
  std::vector<Problem> problems;
  for (const RowDifference& difference : differences) {
    if (!is_for_the_market(difference.row().command)) continue;
    problems.push_back(problem_of(difference));
    problems.back().what.mend =
        "a venue has traded in this ledger, so its orders stand: put the row back, and undo a fill with sheaf bust";
  }
  if (!problems.empty()) throw BadInput(std::move(problems));
}

}  // namespace

void compare_accounts(const State& before, const State& after, Restatement& to) {
  std::map<std::string, std::array<Money, 2>> balances;
  std::map<std::pair<std::string, Instrument>, std::array<Quantity, 2>> positions;
  for (const std::size_t side : {0U, 1U}) {
    const ClearingHouse& house = (side == 0 ? before : after).house;
    for (const AccountId id : house.accounts.by_name()) {
      if (!is_house(id)) balances[house.accounts[id].name][side] = house.accounts[id].balance;
    }
    for (const Holders* holders : house.positions.all()) {
      for (const Holding& held : holders->holdings()) {
        if (!is_house(held.account))
          positions[{house.accounts[held.account].name, holders->instrument()}][side] = held.quantity;
      }
    }
  }
  for (const auto& [account, balance] : balances) {
    if (balance[0] != balance[1]) to.cash.push_back({account, balance[0], balance[1]});
  }
  for (const auto& [key, lots] : positions) {
    if (lots[0] != lots[1]) to.positions.push_back({key.first, key.second, lots[0], lots[1]});
  }
}

Restater::Restater(const LedgerPast& past, const Book& book, LedgerTerms terms, RunOptions options)
    : past_(past),
      book_(book),
      terms_(std::move(terms)),
      rules_(rules_of(terms_)),
      options_{.through = options.through,
               .seed = terms_.seed,
               .reports = ReportSet::clearing,
               .intraday = options.intraday},
      own_schedule_(schedule_of(book, rules_, options.through)),
      longer_schedule_(options.through ? std::nullopt
                                       : schedule_to_ledgers_day(book, rules_, past.state(), own_schedule_.last_day())),
      schedule_(longer_schedule_ ? *longer_schedule_ : own_schedule_) {
  // A row that could not be read has not been removed.
  if (!book.errors.empty()) throw BadInput(book.errors);
  if (past.replayed.was_served) venue_ = venue_record_of(past.reader, past.edition, past.replayed.has_traded);

  RowMatch match(book, schedule_);
  match.find(past.replayed.held, past.reader);
  differences_ = match.differences(past.state(), true);
  if (venue_.keeps_market) check_orders_stand(differences_);
  taken_late_ = match.taken_late();
  due_ = match.held();
  for (const RowDifference& difference : differences_) {
    if (difference.now && difference.now->is_due) due_[difference.now->turn] = true;
  }
}

// A ledger goes back to the book's last day, as from a mistyped year, but never to before a venue's last entry.
LedgerReach Restater::new_reach() const {
  const LedgerReach old = reach_of(past_.state());
  const Date last_day = own_schedule_.last_day();
  const Date today = old.clock.date();
  if (venue_.keeps_market || last_day > today || (venue_.last_live && venue_.last_live->date() == today)) return old;
  if (last_day == today) return {old.clock, old.closed && !options_.intraday};
  if (venue_.last_live && venue_.last_live->date() >= last_day)
    return {*venue_.last_live, venue_.last_live->date() == last_day && !options_.intraday};
  return {Time(last_day), !options_.intraday};
}

Retelling Restater::retold_until_reach(EntryGroup* history, std::vector<bool>& due) const {
  Retelling retelling(rules_, terms_.seed, past_.state(), venue_, history);
  if (past_.replayed.was_served) retelling.keep_account_numbers(book_);
  retelling.tell_until(new_reach(), schedule_, due);
  return retelling;
}

Results Restater::outcome() {
  if (!past_.replayed.was_served) return continue_run({rules_, options_.reports}, book_, own_schedule_, options_);

  std::vector<bool> taken = due_;
  const Retelling retelling = retold_until_reach(nullptr, taken);
  if (std::vector<Problem> errors = retelling.errors(); !errors.empty()) {
    sort_by_place(errors);
    throw BadInput(std::move(errors));
  }
  RunSoFar start(rules_, options_.reports);
  start.state = retelling.state();
  start.recorder.observe(ClockMoved{*start.state.clock});
  check_not_past(start.state, past_.reader.name(), options_, own_schedule_.last_day());
  if (own_schedule_.last_day() < start.state.today() || longer_schedule_) {
    // The book has no new day.
    return std::move(start.recorder)
        .finish(std::move(start.state),
                {.files = book_.files, .reading_warnings = book_.warnings, .seed = terms_.seed});
  }
  const std::optional<Time> clock = start.state.clock;
  return continue_run(std::move(start), book_, schedule_, options_, new_commands(taken, clock));
}

std::vector<RestatedRow> Restater::changes_of_terms() const {
  std::vector<RestatedRow> rows;
  const auto add = [&](std::string detail) { rows.push_back({.kind = RowChange::terms, .detail = std::move(detail)}); };
  const LedgerTerms& old = past_.edition.terms;
  if (old.built_in != terms_.built_in)
    add("the ledger moves from an earlier release's rules and products to the present");
  if (old.rules != terms_.rules) add("the ledger takes other rule files of the user's");
  if (old.seed != terms_.seed) add(fmt::format("the seed was {} and is now {}", old.seed, terms_.seed));
  const LedgerReach before = reach_of(past_.state());
  const LedgerReach after = new_reach();
  if (after.clock.date() != before.clock.date()) {
    add(fmt::format("the ledger had reached {}, and goes back to {}", before.clock.date(), after.clock.date()));
  } else if (after.closed != before.closed) {
    add(fmt::format("the ledger had closed {}, and opens it again", before.clock.date()));
  }
  return rows;
}

Restatement Restater::difference() {
  Restatement restatement{.chain = past_.edition.chain, .as_of = past_.state().today(), .rows = changes_of_terms()};
  for (const RowDifference& each : differences_) restatement.rows.push_back(restated_row(each));
  if (restatement.rows.empty() && taken_late_ > 0) {
    restatement.rows.push_back(
        {.kind = RowChange::terms,
         .detail = fmt::format("the ledger learnt late of {}, which will now act as in a run of the whole book",
                               counted(taken_late_, "row"))});
  }
  if (restatement.rows.empty()) return restatement;
  std::vector<bool> due = due_;
  const Retelling retelling = retold_until_reach(nullptr, due);
  restatement.rows.insert(restatement.rows.end(), retelling.superseded().begin(), retelling.superseded().end());
  compare_accounts(past_.state(), retelling.state(), restatement);
  return restatement;
}

EntryGroup Restater::history() {
  EntryGroup entries;
  if (past_.replayed.was_served) {
    std::vector<bool> due = due_;
    retold_until_reach(&entries, due);
  } else {
    Retelling(rules_, terms_.seed, past_.state(), venue_, &entries).tell_whole(own_schedule_, options_.intraday);
  }
  return entries;
}

}  // namespace sheaf
