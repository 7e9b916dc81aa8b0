#include <algorithm>

#include "apps/cli/book_arguments.hpp"
#include "base/json.hpp"
#include "output/reports/limit_tables.hpp"
#include "output/text/limit_text.hpp"
#include "output/text/text_table.hpp"

namespace sheaf::cli {
namespace {

struct LimitsShown {
  Date date;
  std::vector<LimitRow> positions;
  std::vector<LimitExcess> excesses;
  std::vector<LimitPart> parts;

  SHEAF_FIELDS(date, positions, excesses, parts)
};

void keep_only(LimitsShown& shown, const Results& results, const std::string& person) {
  const std::vector<std::string>& known = results.limits.persons;
  if (std::ranges::find(known, person) == known.end()) {
    throw BadInput({}, fmt::format("the book has no person '{}'", printable(person)),
                   "an account that has an owner counts under that owner; leave out --person to see everyone");
  }
  std::erase_if(shown.positions, [&](const LimitRow& row) { return row.person != person; });
  std::erase_if(shown.excesses, [&](const LimitExcess& excess) { return excess.worst.person != person; });
  for_each_limit_part(results, person, [&](const LimitPart& part) { shown.parts.push_back(part); });
}

std::string standing_lines(const std::vector<LimitRow>& positions) {
  std::vector<std::vector<std::string>> rows{
      {"person", "commodity", "scope", "month", "position", "limit", "room", "status"}};
  for (const LimitRow& row : positions) {
    rows.push_back({row.person, std::string(row.commodity.text()), std::string(to_string(row.scope)),
                    row.month ? to_string(*row.month) : "", to_string(row.position),
                    row.limit ? to_string(*row.limit) : "none",
                    row.limit ? to_string(in_equivalents(*row.limit) - row.position.abs()) : "",
                    row.relief == LimitRelief::none || row.relief == LimitRelief::exemption
                        ? std::string(to_string(row.status))
                        : fmt::format("{} ({})", row.status, row.relief)});
  }
  return positions.empty() ? "  nothing is held\n" : aligned(rows, "llllrrrl");
}

std::string make_up_lines(const std::vector<LimitPart>& parts) {
  std::vector<std::vector<std::string>> rows{
      {"future", "account", "instrument", "quantity", "delta", "position", "delta from"}};
  for (const LimitPart& part : parts) {
    rows.push_back({to_string(Contract{part.commodity, part.month}), part.account,
                    to_string(part.instrument) + (part.cleared ? "" : " (not cleared)"), to_string(part.quantity),
                    to_string(part.delta), to_string(part.position), part.delta_source});
  }
  return aligned(rows, "lllrrrl");
}

int show_limits(const Arguments& arguments) {
  const Results results = run_book_named(arguments);
  const LimitHistory& limits = results.limits;
  LimitsShown shown{limits.latest.empty() ? results.last_day() : limits.latest.front().date, limits.latest,
                    limits.excesses};
  if (const auto person = arguments.text("--person")) keep_only(shown, results, *person);

  print_warnings(results.warnings(), "sheaf run writes all to warnings.csv");
  if (arguments.has(kJsonFlag.name)) {
    fmt::print("{}\n", json_text(json_of(shown), true));
  } else {
    fmt::print("Positions on {}, in futures-equivalents\n{}", shown.date, standing_lines(shown.positions));
    if (!shown.parts.empty()) fmt::print("\nMade up of\n{}", make_up_lines(shown.parts));
    if (shown.excesses.empty()) fmt::print("\nNo limit was exceeded from {} to {}.\n", results.first_day, shown.date);
    if (!shown.excesses.empty()) fmt::print("\nOver a limit\n{}", excess_lines(shown.excesses, shown.excesses.size()));
  }
  const bool breached = std::ranges::any_of(
      shown.excesses, [](const LimitExcess& each) { return each.worst.status == LimitStatus::breach; });
  return breached ? kFoundSomething : kDone;
}

}  // namespace

Subcommand limits_command() {
  return {"limits",
          "Show each person's positions against the limits; exit 1 if any was ever breached",
          {kBookParameter,
           {"--through", "DATE", "Stop at the end of this day"},
           {"--intraday", "", "Leave the last day open, as on the morning of an expiry"},
           {"--person", "NAME", "Show one person, and what makes up each position"},
           kSeedOption,
           kMirrorOption,
           kRulesOption,
           kJsonFlag},
          {"sheaf limits my-book", "sheaf limits my-book --person FUND --through 2025-06-18"},
          show_limits};
}

}  // namespace sheaf::cli
