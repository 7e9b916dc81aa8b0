// Between the public types and the layers' own. In sheaf::v1 a bare name is the public one, and `sheaf::` the other.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "output/reports/report_table.hpp"
#include "results/results.hpp"
#include "rulebook/rulebook.hpp"
#include "sheaf/sheaf.hpp"

namespace sheaf::v1 {

struct Rules::Data {
  Rulebook book;
};

/// Reaches what the public classes keep private.
struct Internals {
  static const Rulebook& rulebook(const Rules& rules) { return rules.data_->book; }
  static Report report(const ReportTable& table);
  template <class Read>
  static Results run(const std::filesystem::path& path, const RunOptions& options, Read read);
};

inline Money public_money(sheaf::Money money) { return {money.units()}; }
Date public_date(sheaf::Date date);
sheaf::Date inner_date(Date date, const char* field);
std::vector<Problem> public_problems(const std::vector<sheaf::Problem>& problems);

WhatIf what_if_of(const sheaf::Results& results, const WhatIfOptions& options);

[[noreturn]] void bad_argument(const char* field, std::string_view given, std::string_view wanted);

template <class T>
T unless_refused(Checked<T> checked) {
  if (!checked) throw BadInput(public_problems({{{}, checked.error()}}));
  return *checked;
}

/// Calls `work`, whose BadInput becomes the public one.
template <class Work>
auto with_public_errors(Work work) {
  try {
    return work();
  } catch (const sheaf::BadInput& bad) {
    throw BadInput(public_problems(bad.problems()));
  }
}

}  // namespace sheaf::v1
