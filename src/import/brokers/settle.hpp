// Takes the rows of all a book's files together, once they have been read.
#pragma once

#include "import/book/book.hpp"

namespace sheaf {

/// Runs the steps below in turn, and empties the book's activity.
void settle_activity(Book& book, const Rulebook& rules);

/// A file with no account in it takes that of the downloads that it overlaps. Where that is not sure, the user is
/// asked.
void find_accounts_of_copies(Book& book);
/// Takes out each trade that a cancel, a bust or a correction undoes, from every file that lists it.
void undo_cancelled_trades(Book& book);
/// An order is listed again as it fills, and a trade may be dated by two clocks. Each counts once, by its id.
void merge_lasting_ids(Book& book);
/// Overlapping downloads that have no ids in common.
void drop_overlaps(Book& book);
/// Deposits and charges, once each.
void book_cash_rows(Book& book);

struct DeliveredLots {
  Date date;
  std::string account;
  Instrument instrument;
  Quantity quantity;  ///< the change in the position
};

/// Turns exercises, assignments and expiries into instructions and notices, and takes out the futures that they
/// delivered. Gives the changes that the exchange will then make in positions.
std::vector<DeliveredLots> book_outcomes(Book& book, const Rulebook& rules);
/// Warns of each position that a file states and the book does not come to.
void check_stated_positions(Book& book, const Rulebook& rules, const std::vector<DeliveredLots>& changes);

}  // namespace sheaf
