#include <algorithm>
#include <array>

#include "describe.hpp"
#include "pricing/option.hpp"

namespace sheaf::cli {
namespace {

constexpr Parameter kHelpFlag{"--help", "", "Print this command's help"};

/// What a value is completed from.
struct Values {
  enum class Kind : std::uint8_t { nothing, words, files, folders };
  Kind kind = Kind::nothing;
  std::string words;
};

/// Told by the word that stands for the value in the help.
Values values_of(const Parameter& parameter) {
  using enum Values::Kind;
  const std::string_view value = is_positional(parameter) ? parameter.name : parameter.value;
  constexpr std::array<std::string_view, 5> kFiles{"FILE", "BOOK", "LEDGER", "STATEMENT", "COPY"};
  if (std::ranges::find(kFiles, value) != kFiles.end()) return {files};
  if (value == "DIR") return {folders};
  if (value == "SET") return {words, "all clearing"};
  if (value == "MEANING") return {words, "corn-minus-wheat wheat-minus-corn"};
  if (value == "LEVEL") return {words, "off error info requests"};
  if (parameter.name == "--right") return {words, "C P"};

  std::vector<std::string_view> names;
  static const Rulebook rules;
  if (value == "PRODUCT" || parameter.name == "--product") {
    for (const Product& product : rules.products()) names.push_back(product.id.text());
  } else if (parameter.name == "--model") {
    for (int model = 0; model <= static_cast<int>(pricing::Model::american); ++model)
      names.push_back(name_of(static_cast<pricing::Model>(model)));
  }
  return {names.empty() ? nothing : words, fmt::to_string(fmt::join(names, " "))};
}

std::vector<Parameter> with_help(const Subcommand& command) {
  std::vector<Parameter> parameters = command.parameters;
  parameters.push_back(kHelpFlag);
  return parameters;
}

std::string bash_action(const Values& values) {
  const std::array<std::string, 4> actions{"", fmt::format("-W '{}'", values.words), "-f", "-d"};
  return fmt::format("offer=({})", actions.at(static_cast<std::size_t>(values.kind)));
}

constexpr std::string_view kBashFrame = R"(# bash completion for sheaf
_sheaf() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} command=${{COMP_WORDS[1]}} options='' valued='' offer=() slot='' count=0 i
  COMPREPLY=()
  case $command in
{0}  esac
  # The slot is the option whose value this word is, or else the word's place among the positional arguments.
  for ((i = 2; i < COMP_CWORD; i++)); do
    if [[ ${{COMP_WORDS[i]}} == = ]]; then continue
    elif [[ $slot ]]; then slot=''
    elif [[ " $valued " == *" ${{COMP_WORDS[i]}} "* ]]; then slot=${{COMP_WORDS[i]}}
    elif [[ ${{COMP_WORDS[i]}} != -* ]]; then count=$((count + 1))
    fi
  done
  [[ $word == = ]] && word=''
  if ((COMP_CWORD == 1)); then offer=(-W '{1} --help --version')
  elif [[ ! $slot && $word == -* ]]; then offer=(-W "$options")
  else
    case "$command ${{slot:-$count}}" in
{2}      *) [[ $slot ]] || offer=(-W "$options") ;;
    esac
  fi
  ((${{#offer[@]}})) || return 0
  [[ ${{offer[0]}} == -W ]] || compopt -o filenames 2>/dev/null
  mapfile -t COMPREPLY < <(compgen "${{offer[@]}}" -- "$word")
}}
complete -F _sheaf sheaf
)";

std::string single_quoted(std::string_view text) { return fmt::format("'{}'", escaped(text, "'", "'\\", "'")); }

std::string zsh_argument(const Parameter& parameter) {
  const Values values = values_of(parameter);
  const std::array<std::string, 4> actions{" ", fmt::format("({})", values.words), "_files", "_files -/"};
  const std::string& action = actions.at(static_cast<std::size_t>(values.kind));
  if (is_positional(parameter)) return single_quoted(fmt::format(":{}:{}", parameter.name, action));
  const std::string help = escaped(parameter.help, "[]:\\");
  if (is_flag(parameter)) return single_quoted(fmt::format("{}[{}]", parameter.name, help));
  return single_quoted(fmt::format("{}=[{}]:{}:{}", parameter.name, help, escaped(parameter.value, ":"), action));
}

std::string fish_arguments(const Parameter& parameter) {
  const Values values = values_of(parameter);
  const std::array<std::string, 4> actions{"-f", fmt::format("-f -a '{}'", values.words), "-F",
                                           "-f -a '(__fish_complete_directories)'"};
  const std::string& action = actions.at(static_cast<std::size_t>(values.kind));
  if (is_positional(parameter)) return action;
  return fmt::format("-l {} -d '{}'{}", parameter.name.substr(2), escaped(parameter.help, "'\\"),
                     is_flag(parameter) ? "" : " -r " + action);
}

}  // namespace

std::string bash_completions(std::span<const Subcommand> commands) {
  std::vector<std::string_view> names;
  std::string option_cases;
  std::string value_cases;
  for (const Subcommand& command : commands) {
    names.push_back(command.name);
    std::vector<std::string_view> options;
    std::vector<std::string_view> valued;
    for (int place = 0; const Parameter& parameter : with_help(command)) {
      if (!is_positional(parameter)) options.push_back(parameter.name);
      if (is_flag(parameter)) continue;
      if (!is_positional(parameter)) valued.push_back(parameter.name);
      const std::string slot = is_positional(parameter) ? std::to_string(place++) : std::string(parameter.name);
      value_cases += fmt::format("      '{} {}') {} ;;\n", command.name, slot, bash_action(values_of(parameter)));
    }
    option_cases += fmt::format("    {}) options='{}' valued='{}' ;;\n", command.name, fmt::join(options, " "),
                                fmt::join(valued, " "));
  }
  return fmt::format(kBashFrame, option_cases, fmt::join(names, " "), value_cases);
}

std::string zsh_completions(std::span<const Subcommand> commands) {
  std::string names;
  std::string cases;
  for (const Subcommand& command : commands) {
    names += fmt::format("    {}\n", single_quoted(fmt::format("{}:{}", command.name, command.summary)));
    cases += fmt::format("  {})\n    _arguments", command.name);
    for (const Parameter& parameter : with_help(command)) cases += " \\\n      " + zsh_argument(parameter);
    cases += " ;;\n";
  }
  return fmt::format(R"(#compdef sheaf
if ((CURRENT == 2)); then
  local -a subcommands=(
{}    '--help:List the commands'
    '--version:Print the version'
  )
  _describe command subcommands
  return
fi
shift words
((CURRENT--))
case $words[1] in
{}esac
)",
                     names, cases);
}

std::string fish_completions(std::span<const Subcommand> commands) {
  std::string script =
      "complete -c sheaf -n __fish_use_subcommand -f -l help -d 'List the commands'\n"
      "complete -c sheaf -n __fish_use_subcommand -f -l version -d 'Print the version'\n"
      "function __sheaf_command_is\n  set -l words (commandline -opc)\n  test \"$words[2]\" = $argv[1]\nend\n";
  for (const Subcommand& command : commands) {
    script += fmt::format("complete -c sheaf -n __fish_use_subcommand -f -a {} -d '{}'\n", command.name,
                          escaped(command.summary, "'\\"));
    for (const Parameter& parameter : with_help(command))
      script +=
          fmt::format("complete -c sheaf -n '__sheaf_command_is {}' {}\n", command.name, fish_arguments(parameter));
  }
  return script;
}

}  // namespace sheaf::cli
