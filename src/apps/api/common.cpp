#include "bridge.hpp"

namespace sheaf::v1 {
namespace {

std::string line_for_each(const std::vector<Problem>& problems) {
  std::string text;
  for (const Problem& problem : problems) text += (text.empty() ? "" : "\n") + to_string(problem);
  return text;
}

}  // namespace

std::string_view version() noexcept { return SHEAF_VERSION; }

Money Money::operator+(Money other) const { return {checked_add(cents, other.cents)}; }
Money Money::operator-(Money other) const { return {checked_subtract(cents, other.cents)}; }

std::string to_string(Date date) {
  return fmt::format("{:04}-{:02}-{:02}", static_cast<int>(date.year()), static_cast<unsigned>(date.month()),
                     static_cast<unsigned>(date.day()));
}

std::string to_string(Money money) { return sheaf::to_string(sheaf::Money(money.cents)); }

std::string to_string(const Problem& problem) {
  const std::string text = sheaf::to_string(
      sheaf::Problem{{problem.file, problem.line}, {problem.rule, problem.reason, problem.mend, problem.field}});
  return problem.file.empty() && problem.line > 0 ? fmt::format("row {}: {}", problem.line, text) : text;
}

BadInput::BadInput(std::vector<Problem> problems)
    : std::runtime_error(line_for_each(problems)), problems_(std::move(problems)) {}

Date public_date(sheaf::Date date) { return std::chrono::sys_days(std::chrono::days(date.days_since_1970())); }

sheaf::Date inner_date(Date date, const char* field) {
  const std::string text = to_string(date);
  if (const auto known = parse_date(text)) return *known;
  bad_argument(field, text, fmt::format("a day from {} to {}", kFirstYear, kLastYear));
}

std::vector<Problem> public_problems(const std::vector<sheaf::Problem>& problems) {
  std::vector<Problem> converted;
  converted.reserve(problems.size());
  for (const auto& [origin, what] : problems)
    converted.push_back({origin.file, origin.line, what.rule, what.reason, what.mend, what.field});
  return converted;
}

void bad_argument(const char* field, std::string_view given, std::string_view wanted) {
  throw BadInput({{.reason = fmt::format("{} cannot be '{}'", field, given),
                   .mend = fmt::format("give {}", wanted),
                   .field = field}});
}

}  // namespace sheaf::v1
