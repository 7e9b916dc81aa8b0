#include "base/problem.hpp"

#include "base/sorting.hpp"

namespace sheaf {

std::unexpected<Refusal> refuse(std::string rule, std::string reason, std::string mend, std::string field) {
  return std::unexpected(Refusal{std::move(rule), std::move(reason), std::move(mend), std::move(field)});
}

void throw_broken_invariant(const char* what) {
  throw std::logic_error(std::string("Sheaf broke its own invariant: ") + what);
}

void sort_by_place(std::vector<Problem>& problems) {
  sort_stably(problems, [](const Problem& a, const Problem& b) {
    return !a.origin.file.empty() && (b.origin.file.empty() || a.origin < b.origin);
  });
}

BadInput::BadInput(std::vector<Problem> problems)
    : std::runtime_error(fmt::to_string(fmt::join(problems, "\n"))), problems_(std::move(problems)) {}

BadInput::BadInput(Origin origin, std::string reason, std::string mend)
    : BadInput(std::vector<Problem>{{std::move(origin), {.reason = std::move(reason), .mend = std::move(mend)}}}) {}

std::string to_string(const Origin& origin) {
  return origin.line > 0 ? fmt::format("{}:{}", origin.file, origin.line) : origin.file;
}

std::string to_string(const Refusal& refusal) {
  std::string text = refusal.reason;
  if (!refusal.rule.empty()) text += fmt::format(" (rule {})", refusal.rule);
  if (!refusal.mend.empty()) text += "; " + refusal.mend;
  return text;
}

std::string to_string(const Problem& problem) {
  return printable(problem.origin.file.empty() ? to_string(problem.what)
                                               : fmt::format("{}: {}", problem.origin, problem.what));
}

}  // namespace sheaf
