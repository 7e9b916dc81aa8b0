// What a run leaves for the user to see to, sorted by what the user can do about it.
#pragma once

#include "apps/wasm/questions.hpp"

namespace sheaf::wasm {

struct MissingSettlement {
  Contract contract;
  Date date;
  std::string unit;  ///< such as `cents per bushel`
  Problem because;

  SHEAF_FIELDS(contract, date, unit, because)
};

struct RowFault {
  Problem problem;
  std::optional<std::int64_t> column;  ///< from 0

  SHEAF_FIELDS(problem, column)
};

struct FaultyRows {
  Excerpt rows;
  std::vector<RowFault> faults;

  SHEAF_FIELDS(rows, faults)
};

struct Matters {
  std::vector<Question> questions;
  std::vector<MissingSettlement> settlements;
  std::vector<FaultyRows> bad_rows;  ///< by file
  std::vector<Problem> errors;       ///< those that are none of the above
  std::int64_t errors_not_shown = 0;

  SHEAF_FIELDS(questions, settlements, bad_rows, errors, errors_not_shown)
};

/// Of the warnings, only those that an answer or a price would settle are kept: the report has the rest.
Matters matters_of(const std::vector<Problem>& errors, const std::vector<Problem>& warnings, const DroppedBook& book,
                   const std::vector<BookFile>& read, const Rulebook& rules);

}  // namespace sheaf::wasm
