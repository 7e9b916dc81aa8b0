// Options with their answers: CSV for a file, a list for flags, or JSON.
#include <algorithm>
#include <charconv>

#include "apps/cli/book_arguments.hpp"
#include "apps/cli/option_table.hpp"
#include "base/encoding.hpp"
#include "base/json.hpp"
#include "output/reports/report_table.hpp"
#include "output/text/text_table.hpp"

namespace sheaf::cli {
namespace {

/// The shortest text that reads back as the same double. Adding 0 makes -0 into 0.
std::string answer_text(const AnswerCell& cell) {
  if (const auto* number = std::get_if<double>(&cell)) return fmt::format("{}", *number + 0.0);
  const auto* text = std::get_if<std::string>(&cell);
  return text != nullptr ? *text : "";
}

void print_answers_as_csv(const std::vector<AnswerCell>& cells) {
  std::string line;
  for (const AnswerCell& cell : cells) {
    const std::string text = answer_text(cell);
    double number = 0;
    const char* end = text.data() + text.size();
    if (std::holds_alternative<double>(cell) || std::from_chars(text.data(), end, number).ptr == end) {
      line += text;
    } else {
      append_csv_text(line, text);
    }
    line += ',';
  }
  line.back() = '\n';
  fmt::print("{}", line);
}

std::string answers_as_json(const std::vector<AnswerCell>& names, const std::vector<AnswerCell>& cells) {
  Json object = Json::object();
  for (std::size_t i = 0; i < cells.size(); ++i) {
    Json& value = object[answer_text(names[i])];
    if (const auto* number = std::get_if<double>(&cells[i])) value = *number + 0.0;
    if (const auto* text = std::get_if<std::string>(&cells[i])) value = *text;
  }
  return json_text(object);
}

void print_answers_as_list(std::span<const Answer> answers, const std::vector<AnswerCell>& cells) {
  std::vector<std::vector<std::string>> lines;
  for (std::size_t i = 0; i < answers.size(); ++i) {
    const auto* number = std::get_if<double>(&cells[i]);
    if (number != nullptr)
      lines.push_back(
          {std::string(answers[i].name), fmt::format("{:.6f}", *number + 0.0), std::string(answers[i].unit)});
    if (std::holds_alternative<std::monostate>(cells[i]) && !answers[i].unit.empty())
      lines.push_back({std::string(answers[i].name), "none"});
  }
  fmt::print("{}", aligned(lines, "lrl", ""));
}

}  // namespace

AnswerCell OptionTable::Echo::cell(const Row& row, const OptionRow& option) const {
  if (value != nullptr) return option.*value;
  if (column.name == "right") return option.call ? "C" : "P";
  const std::string_view text = row.cell(column);
  return text.empty() ? AnswerCell{} : std::string(text);
}

/// The table's own columns in their order, then those that flags gave or that were worked out.
std::vector<OptionTable::Echo> OptionTable::echoes(std::span<const Answer> answers) const {
  const Header& header = table_.header();
  std::vector<Echo> all;
  all.reserve(header.headings.size());
  for (const std::string& heading : header.headings) all.push_back({heading, {.index = all.size()}});
  for (const Column column : header.columns) {
    const auto number = std::ranges::find(numbers_, column.name, [](const Number& read) { return read.column.name; });
    const Echo echo{std::string(column.name), column, number != numbers_.end() ? number->value : nullptr};
    const bool rewritten = echo.value != nullptr || column.name == "right";
    if (column.in_table() && rewritten) all[column.index] = echo;
    if (!column.in_table() && (rewritten || column)) all.push_back(echo);
  }
  std::erase_if(all, [&](const Echo& echo) {
    return std::ranges::any_of(answers, [&](const Answer& answer) { return key_of(answer.name) == key_of(echo.name); });
  });
  return all;
}

void OptionTable::print(std::span<const Answer> answers,
                        const std::function<std::vector<AnswerCell>(std::size_t)>& cells_of) const {
  print_warnings(warnings_, "--json lists all");
  if (from_flags_ && !as_json_) {
    print_answers_as_list(answers, cells_of(0));
    return;
  }
  const std::vector<Echo> inputs = echoes(answers);
  std::vector<AnswerCell> names;
  names.reserve(inputs.size() + answers.size());
  for (const Echo& input : inputs) names.emplace_back(input.name);
  for (const Answer& answer : answers) names.emplace_back(std::string(answer.name));
  if (as_json_) {
    fmt::print(R"({{"model":"{}","warnings":{},"options":[)", pricing::name_of(model_), json_text(json_of(warnings_)));
  } else {
    print_answers_as_csv(names);
  }

  std::size_t next = 0;
  std::vector<AnswerCell> cells;
  table_.survey([&](const Row& row) {
    if (next == rows_.size() || row.line() != rows_[next].line) return true;
    cells.clear();
    for (const Echo& input : inputs) cells.push_back(input.cell(row, rows_[next]));
    for (AnswerCell& cell : cells_of(next)) cells.push_back(std::move(cell));
    if (as_json_) {
      fmt::print("{}\n{}", next == 0 ? "" : ",", answers_as_json(names, cells));
    } else {
      print_answers_as_csv(cells);
    }
    ++next;
    return true;
  });
  if (as_json_) fmt::print("\n]}}\n");
}

}  // namespace sheaf::cli
