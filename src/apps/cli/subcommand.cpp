#include "apps/cli/subcommand.hpp"

#include <charconv>

#include "apps/files/rule_folder.hpp"
#include "run/run.hpp"

namespace sheaf::cli {

Subcommand run_command();
Subcommand init_command();
Subcommand whatif_command();
Subcommand inspect_command();
Subcommand sources_command();
Subcommand chain_command();
Subcommand serve_command();
Subcommand reconcile_command();
Subcommand limits_command();
Subcommand margin_command();
Subcommand expiry_command();
Subcommand holidays_command();
Subcommand strikes_command();
Subcommand rules_command();
Subcommand report_command();
Subcommand verify_command();
Subcommand backup_command();
Subcommand bust_command();
Subcommand price_command();
Subcommand implied_command();

std::vector<Subcommand> subcommands() {
  std::vector<Subcommand> all;
  all.push_back(run_command());
  all.push_back(init_command());
  all.push_back(inspect_command());
  all.push_back(sources_command());
  all.push_back(whatif_command());
  all.push_back(chain_command());
  all.push_back(serve_command());
  all.push_back(reconcile_command());
  all.push_back(limits_command());
  all.push_back(margin_command());
  all.push_back(expiry_command());
  all.push_back(holidays_command());
  all.push_back(strikes_command());
  all.push_back(rules_command());
  all.push_back(report_command());
  all.push_back(verify_command());
  all.push_back(backup_command());
  all.push_back(bust_command());
  all.push_back(price_command());
  all.push_back(implied_command());
  return all;
}

std::optional<std::string> Arguments::text(std::string_view name) const {
  const auto found = given_.find(name);
  return found == given_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<Date> Arguments::date(std::string_view name) const {
  return parsed(name, parse_date, "a date like 2011-06-24");
}

std::optional<OptionMonth> Arguments::month(std::string_view name) const {
  return parsed(name, parse_option_month, "a month like 2012-09, or 2012-09/2012-07 to name both legs");
}

std::optional<std::uint64_t> Arguments::whole_number(std::string_view name) const {
  const auto parse = [](std::string_view digits) {
    std::uint64_t value = 0;
    const auto [end, error] = std::from_chars(digits.begin(), digits.end(), value);
    return error == std::errc{} && end == digits.end() ? std::optional(value) : std::nullopt;
  };
  return parsed(name, parse, "a whole number, from 0");
}

Rulebook Arguments::rules() const { return load_rules(text(kRulesOption.name)); }

}  // namespace sheaf::cli
