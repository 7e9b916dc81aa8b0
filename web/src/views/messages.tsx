// What was refused, what was surprising, and what each file was taken for.
import type { Problem, RowOf } from "../parts";
import { usePart } from "../source";
import { Panel, View } from "../ui/layout";
import { Absent, Listed } from "../ui/names";
import { count, text, type Column } from "../ui/table";

const PROBLEM_COLUMNS: Column<Problem>[] = [
  text("Where", ({ file, line }) => (file && line ? `${file}:${line}` : file), { optional: true }),
  text("What", (problem) => problem.reason, {
    kind: "prose",
    spelled: (problem) => problem.mend ?? "",
    cell: (problem) => (
      <>
        {problem.reason} <small>{problem.mend}</small>
      </>
    ),
  }),
  text("Rule", (problem) => problem.rule ?? null, { optional: true }),
];

export function MessagesView() {
  const messages = usePart("messages");
  if (!messages) return <Absent part={messages}>They are in refusals.csv and warnings.csv.</Absent>;
  return (
    <View title="Refusals and warnings">
      <Panel title="Refused" note="Requests that the rules did not allow. They had no effect.">
        <Listed label="Refusals" of={messages.refusals} columns={PROBLEM_COLUMNS} empty="Nothing was refused." />
      </Panel>
      <Panel title="Warnings" note="Surprising, but booked all the same.">
        <Listed label="Warnings" of={messages.warnings} columns={PROBLEM_COLUMNS} empty="There are none." />
      </Panel>
      {messages.files.count > 0 && (
        <Panel title="Files read">
          <Listed<RowOf<typeof messages.files>>
            label="Files read"
            of={messages.files}
            columns={[
              text("File", (file) => file.name),
              text("Taken as", (file) => file.taken_as || "passed over", { kind: "phrase" }),
              text("Prices in", (file) => file.units, { optional: true }),
              text("Note", (file) => file.note, { kind: "prose", optional: true }),
              count("Rows used", (file) => file.rows_used),
              count("Passed over", (file) => file.rows_passed_over, { optional: true }),
            ]}
          />
        </Panel>
      )}
    </View>
  );
}
