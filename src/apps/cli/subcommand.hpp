// A subcommand as data, from which its parsing and its help are made. Only program.cpp sees the parsing library.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "rulebook/rulebook.hpp"

namespace sheaf::cli {

inline constexpr int kDone = 0;
inline constexpr int kFoundSomething = 1;
inline constexpr int kBadInput = 2;

/// `{"BOOK"}` is a positional, `{"--out", "DIR"}` an option and `{"--strict"}` a flag.
struct Parameter {
  std::string_view name;
  std::string_view value;
  std::string_view help;
  bool required = false;
  bool repeats = false;
};

inline constexpr Parameter kJsonFlag{"--json", "", "Print JSON, for programs"};
inline constexpr Parameter kRulesOption{"--rules", "DIR", "Rulebook files that override a value or add a product"};

/// What was given, by parameter name. A value that does not read throws BadInput.
class Arguments {
 public:
  explicit Arguments(std::multimap<std::string_view, std::string> given) : given_(std::move(given)) {}

  bool has(std::string_view name) const { return given_.contains(name); }
  std::optional<std::string> text(std::string_view name) const;
  /// Of a parameter that repeats, in the order given.
  std::vector<std::string> texts(std::string_view name) const {
    std::vector<std::string> all;
    for (auto [each, end] = given_.equal_range(name); each != end; ++each) all.push_back(each->second);
    return all;
  }
  std::optional<Date> date(std::string_view name) const;
  std::optional<OptionMonth> month(std::string_view name) const;
  std::optional<std::uint64_t> whole_number(std::string_view name) const;
  /// From kRulesOption.
  Rulebook rules() const;

  /// `parse` returns an optional. `wanted` says what to write instead, such as `a date like 2011-06-24`.
  template <class Parse>
  auto parsed(std::string_view name, Parse parse, std::string_view wanted) const {
    const auto given = text(name);
    auto value = given ? parse(*given) : std::nullopt;
    if (given && !value)
      throw BadInput({}, fmt::format("{} cannot be '{}'", name, *given), fmt::format("write {}", wanted));
    return value;
  }

 private:
  std::multimap<std::string_view, std::string> given_;
};

struct Subcommand {
  std::string_view name;
  std::string_view summary;
  std::vector<Parameter> parameters;
  std::vector<std::string_view> examples;
  int (*run)(const Arguments&);  ///< returns the exit status, or throws BadInput
};

/// In the order of the help.
std::vector<Subcommand> subcommands();

/// The value, or BadInput with the refusal.
template <class T>
T or_bad_input(Checked<T> checked) {
  if (!checked) throw BadInput(std::vector<Problem>{{{}, checked.error()}});
  return *std::move(checked);
}

/// Runs the command line, and returns the exit status.
int run_program(int argc, const char* const* argv);

}  // namespace sheaf::cli
