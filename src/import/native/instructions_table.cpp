#include "base/encoding.hpp"
#include "import/native/table_kinds.hpp"

namespace sheaf {
namespace {

ExerciseAction read_exercise_action(const Row& row, Column column) {
  // Brokers call an abandonment "do not exercise".
  if (is_among(key_of(row.cell(column)), "dne donotexercise lapse")) return ExerciseAction::abandon;
  return row.choice<ExerciseAction>(column);
}

/// A reason that is none of the rule's is passed on as written, for the rules to refuse.
std::string read_correction_reason(std::string_view text) {
  for (const char* name : names_of(CorrectionReason{})) {
    if (key_of(name) == key_of(text)) return name;
  }
  return std::string(text);
}

void read_instructions(BookTable& table) {
  table.for_each_row([&](const Row& row) {
    const Time time =
        row.time(table["time"], row.has(table["date"]) ? std::optional(row.date(table["date"])) : std::nullopt);
    Instruction instruction{.account = std::string(row.text(table["account"])),
                            .action = read_exercise_action(row, table["action"]),
                            .quantity = row.quantity(table["quantity"])};
    if (row.has(table["reason"])) instruction.reason = read_correction_reason(row.text(table["reason"]));
    if (row.has(table["approved_by"])) instruction.approved_by = row.text(table["approved_by"]);
    const auto series = table.cleared_instrument(row, time.date());
    if (!series) return;
    instruction.series = *series;
    table.source().add_at(row.line(), std::move(instruction), time);
  });
}

}  // namespace

TableKind instructions_table() {
  return {"instructions", "instruction exercises",
          with_series({time_field(),
                       date_field(false),
                       account_field(),
                       {"action", "instruction"},
                       quantity_field(),
                       optional_field("reason"),
                       optional_field("approved_by", "approver approval")}),
          read_instructions, is_mostly_known};
}

}  // namespace sheaf
