#include "core/problem.hpp"

namespace sheaf {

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
