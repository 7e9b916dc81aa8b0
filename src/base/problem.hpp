// How Sheaf says no: where, what, under which rule, and how to mend it.
#pragma once

#include <compare>
#include <cstdint>
#include <expected>
#include <stdexcept>
#include <string>
#include <vector>

#include "base/text.hpp"

namespace sheaf {

/// Where something was said: a file and line, or an edge such as `http`. Line 0 means the whole file.
struct Origin {
  std::string file;
  std::int64_t line = 0;

  auto operator<=>(const Origin&) const = default;
  SHEAF_FIELDS(file, line)
};

/// Why the rules do not allow something.
struct Refusal {
  std::string rule;    ///< the chapter's own number, such as `14G02.A`; empty where no rule speaks
  std::string reason;  ///< what is wrong
  std::string mend;    ///< what to do about it
  std::string field;   ///< the column or field at fault, where there is one

  auto operator<=>(const Refusal&) const = default;
  SHEAF_FIELDS(rule, reason, mend, field)
};

template <class T = void>
using Checked = std::expected<T, Refusal>;

/// `cold`, here and on the throws, keeps rare work out of an order's flattened path: see engine/market/matcher.hpp.
[[gnu::cold]] std::unexpected<Refusal> refuse(std::string rule, std::string reason, std::string mend = {},
                                              std::string field = {});

/// An error or a warning about the user's input.
struct Problem {
  Origin origin;
  Refusal what;

  auto operator<=>(const Problem&) const = default;
  SHEAF_FIELDS(origin, what)
};

/// By file and line. Those of no file come last, in the order that they had.
void sort_by_place(std::vector<Problem>& problems);

/// Input that stops a command, with everything that was found wrong with it. The program exits 2.
class BadInput : public std::runtime_error {
 public:
  explicit BadInput(std::vector<Problem> problems);
  BadInput(Origin origin, std::string reason, std::string mend = {});

  const std::vector<Problem>& problems() const { return problems_; }

 private:
  std::vector<Problem> problems_;
};

std::string to_string(const Origin& origin);    ///< `trades.csv:14`
std::string to_string(const Refusal& refusal);  ///< `reason (rule 10N01.E); mend`
std::string to_string(const Problem& problem);  ///< `trades.csv:14: reason (rule 10N01.E); mend`

[[noreturn, gnu::cold]] void throw_broken_invariant(const char* what);

/// Throws std::logic_error, in release builds too: wrong books are worse than none.
inline void require(bool invariant, const char* what) {
  if (!invariant) throw_broken_invariant(what);
}

}  // namespace sheaf
