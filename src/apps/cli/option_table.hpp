// The options that `price` and `implied` are asked about: the rows of a file, or one row made of flags.
#pragma once

#include <functional>
#include <span>
#include <variant>
#include <vector>

#include "apps/cli/subcommand.hpp"
#include "import/tables/table.hpp"
#include "pricing/option.hpp"

namespace sheaf::cli {

struct OptionRow : pricing::Option {
  double spread = 0;
  double normal_vol = 0;
  double price = 0;
  std::int64_t line = 0;
};

/// A column that a command adds.
struct Answer {
  std::string_view name;
  std::string_view unit;
};

/// Nothing, a number or text.
using AnswerCell = std::variant<std::monostate, double, std::string>;

/// The file, a flag for each of its columns but those named in `without`, and the options common to both commands.
std::vector<Parameter> option_parameters(std::string_view without);

/// Everything here throws BadInput.
class OptionTable {
 public:
  explicit OptionTable(const Arguments& arguments);

  pricing::Model model() const { return model_; }
  bool has(std::string_view field) const { return static_cast<bool>(table_[field]); }

  /// Reads the `numbers` named, such as `f1 f2`, and always the strike, years, rate and right. The error lists every
  /// row that does not read or in which `check` finds a fault.
  void read(std::string_view numbers, const std::function<pricing::Checked<void>(const OptionRow&)>& check);
  const std::vector<OptionRow>& rows() const { return rows_; }
  std::vector<pricing::Option> options() const { return {rows_.begin(), rows_.end()}; }

  void warn(std::int64_t line, std::string reason, std::string mend = {});

  /// Prints each row with its answers, which take the place of any columns of the same names.
  void print(std::span<const Answer> answers,
             const std::function<std::vector<AnswerCell>(std::size_t row)>& cells_of) const;

 private:
  /// A column of numbers that is read.
  struct Number {
    Column column;
    double OptionRow::* value;
    bool in_percent = false;
    bool in_dollars = false;
  };
  /// A column that is printed again.
  struct Echo {
    std::string name;
    Column column;
    double OptionRow::* value = nullptr;

    AnswerCell cell(const Row& row, const OptionRow& option) const;
  };

  Origin origin(std::int64_t line) const { return from_flags_ ? Origin{} : Origin{sheet_.name, line}; }
  void choose_columns(std::string_view numbers);
  void check_units();
  double years_to_expiry(const Row& row) const;
  std::vector<Echo> echoes(std::span<const Answer> answers) const;

  bool from_flags_;
  bool as_json_;
  pricing::Model model_;
  Rulebook rules_;
  std::vector<Problem> warnings_;
  Sheet sheet_;
  Table table_;
  std::vector<Number> numbers_;
  std::vector<OptionRow> rows_;
};

}  // namespace sheaf::cli
