// What a broker lists beside its trades. Each of these bears on rows that may be in other files, so they wait here
// until all have been read.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "import/book/kept_trade.hpp"

namespace sheaf {

struct RowPlace {
  std::uint32_t file = 0;  ///< in Book::files
  std::uint32_t line = 0;

  auto operator<=>(const RowPlace&) const = default;
};

/// What a file lists a trade as.
enum class Listed : std::uint8_t {
  fill,
  average,     ///< several fills in one row
  order,       ///< all the fills of an order so far, under the order's id
  correction,  ///< in place of an earlier row
  delivery,    ///< a future that an exercise or an assignment gave
};

struct TradeRow {
  KeptTrade trade;
  RowPlace place;
  Listed listed = Listed::fill;
};

/// A row that undoes a trade.
struct CancelRow {
  enum class Kind : std::uint8_t {
    status,      ///< it may be the only row of a trade that never stood
    reversal,    ///< the trade is certainly listed as well
    correction,  ///< it is itself the trade that takes the other's place
  };
  Kind kind = Kind::status;
  KeptTrade trade;  ///< as much as it says of the one undone; the quantity is zero if it gives only the id
  RowPlace place;
};

/// A row that says what became of an option.
struct OutcomeRow {
  enum class Kind : std::uint8_t {
    delivered,  ///< exercised, or assigned
    expired,
    removed,  ///< either
  };
  Kind kind = Kind::expired;
  Date date;
  std::string account;
  Instrument series;
  Quantity lots;  ///< zero where the row does not say
  Money fee;
  RowPlace place;
  bool is_copy = false;  ///< in a table that repeats another of its file
};

struct CashRow {
  bool is_charge = false;
  Date date;
  std::string account;
  Money amount;  ///< positive when the account receives it
  RowPlace place;
};

/// What a file says that an account held at the end of a day.
struct PositionRow {
  Date date;
  std::string account;
  Instrument instrument;
  Quantity quantity;
  RowPlace place;
};

/// What says whose a file's rows are.
enum class AccountFrom : std::uint8_t {
  contents,  ///< or the user
  file_name,
  nothing,  ///< they go to the default account
};

/// What is known of the way that a file lists trades.
struct FileHabits {
  std::string source;  ///< empty for the general reader
  bool is_own_layout = false;
  bool marks_deliveries = false;
  bool has_local_clock = false;  ///< its dates come from a clock that it does not name
  AccountFrom account_from = AccountFrom::contents;
};

struct Activity {
  std::vector<CancelRow> cancels;
  std::vector<OutcomeRow> outcomes;
  std::vector<CashRow> cash;
  std::vector<PositionRow> positions;
  std::map<std::uint32_t, FileHabits> habits;  ///< by file

  const FileHabits& habits_of(RowPlace place) const {
    static const FileHabits unknown;
    const auto found = habits.find(place.file);
    return found == habits.end() ? unknown : found->second;
  }
};

}  // namespace sheaf
