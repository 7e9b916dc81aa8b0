#include "apps/wasm/matters.hpp"

#include <algorithm>

#include "base/encoding.hpp"

namespace sheaf::wasm {
namespace {

constexpr std::size_t kMostOfAKindShown = 100;
constexpr std::size_t kMostQuestionsShown = 20;

std::optional<MissingSettlement> missing_settlement(const Problem& problem, const Rulebook& rules) {
  constexpr std::string_view kLacks = " has no settlement for ";
  const std::string_view reason = problem.what.reason;
  const std::size_t lacks = reason.find(kLacks);
  if (lacks == std::string_view::npos) return std::nullopt;
  const std::string_view day = reason.substr(lacks + kLacks.size());
  const auto contract = parse_contract(reason.substr(0, reason.find(' ')));
  const auto date = parse_date(day.substr(0, day.find(',')));
  const Future* future = contract ? rules.future(contract->future) : nullptr;
  if (future == nullptr || !date) return std::nullopt;
  return MissingSettlement{*contract, *date, future->terms.on(*date).unit.words(), problem};
}

class MatterSorter {
 public:
  MatterSorter(const DroppedBook& book, const std::vector<BookFile>& read, const Rulebook& rules)
      : excerpts_(book, read), rules_(rules) {}

  /// Whether it became a question or a price to be typed.
  bool add_if_answerable(const Problem& problem) {
    const auto missing = missing_settlement(problem, rules_);
    if (missing) add(*missing);
    auto question = question_about(problem, excerpts_, rules_);
    if (!question) return missing.has_value();
    // A word that is not known may be a slip of the hand, so the first row that has it is shown too.
    const bool is_of_a_word = is_among(question->blanks.front().setting, "sides products") && problem.origin.line > 0;
    const bool is_new = add(std::move(*question));
    return !(is_of_a_word && is_new);
  }

  void add_error(const Problem& error) {
    if (add_if_answerable(error)) return;
    if (errors_shown_ == kMostOfAKindShown) return void(++matters_.errors_not_shown);
    ++errors_shown_;
    by_file_[error.origin.line > 0 ? error.origin.file : ""].push_back(error);
  }

  /// False if it has been asked already.
  bool add(Question question) {
    if (!asked_.emplace(question.file, question.asked).second) return false;
    if (matters_.questions.size() == kMostQuestionsShown) return true;
    constexpr int kRowsAfter = 4;
    const Origin& origin = question.because.origin;
    question.rows = excerpts_.of(origin.file, {std::max<std::int64_t>(origin.line, 1)}, 0, kRowsAfter);
    matters_.questions.push_back(std::move(question));
    return true;
  }

  Matters finish() && {
    for (const auto& [file, errors] : by_file_) add_rows(file, errors);
    return std::move(matters_);
  }

 private:
  void add(const MissingSettlement& missing) {
    if (matters_.settlements.size() < kMostOfAKindShown && lacked_.emplace(missing.contract, missing.date).second)
      matters_.settlements.push_back(missing);
  }

  void add_rows(const std::string& file, const std::vector<Problem>& errors) {
    std::set<std::int64_t> lines;
    for (const Problem& error : errors) lines.insert(error.origin.line);
    FaultyRows found{excerpts_.of(file, lines, 1, 1)};
    const Header header = excerpts_.header_of(file);
    for (const Problem& error : errors) {
      if (std::ranges::count(found.rows.rows, error.origin.line, &ExcerptRow::line) == 0) {
        matters_.errors.push_back(error);
        continue;
      }
      RowFault& fault = found.faults.emplace_back(error);
      const auto column = std::ranges::find(header.columns, error.what.field, &Column::name);
      if (column != header.columns.end() && column->in_table()) fault.column = static_cast<std::int64_t>(column->index);
    }
    if (!found.faults.empty()) matters_.bad_rows.push_back(std::move(found));
  }

  Excerpts excerpts_;
  const Rulebook& rules_;
  Matters matters_;
  std::set<std::pair<std::string, std::string>> asked_;
  std::set<std::pair<Contract, Date>> lacked_;
  std::map<std::string, std::vector<Problem>> by_file_;
  std::size_t errors_shown_ = 0;
};

}  // namespace

Matters matters_of(const std::vector<Problem>& errors, const std::vector<Problem>& warnings, const DroppedBook& book,
                   const std::vector<BookFile>& read, const Rulebook& rules) {
  MatterSorter sorter(book, read, rules);
  for (const Problem& error : errors) sorter.add_error(error);
  for (const Problem& warning : warnings) sorter.add_if_answerable(warning);
  if (book.may_list_folders()) {
    for (const std::string& folder : book.folders_passed_over()) sorter.add(question_about_folder(folder));
  }
  return std::move(sorter).finish();
}

}  // namespace sheaf::wasm
