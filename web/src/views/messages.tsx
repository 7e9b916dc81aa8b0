// What was restated, what was refused, what was surprising, and what each file was taken for.
import { dayAndTime } from "../format";
import type { Problem, Restatement, RowOf } from "../parts";
import { usePart } from "../source";
import { Panel, View } from "../ui/layout";
import { Absent, Listed, Rest } from "../ui/names";
import { count, Table, text, type Column } from "../ui/table";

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

function Restated({ of }: { of: Restatement }) {
  return (
    <Panel title={`Restated on ${dayAndTime(of.time)}`} note={`The reason given: ${of.reason}`}>
      <Table<string>
        label="What it changed"
        rows={of.effects}
        filterFrom={Infinity}
        first={10}
        columns={[text(`What it changed, as of ${of.as_of}`, (effect) => effect, { kind: "prose" })]}
      />
      {of.rows.count > 0 && (
        <Table<string>
          label="Rows restated"
          rows={of.rows.rows}
          filterFrom={Infinity}
          first={10}
          columns={[text("Rows restated", (row) => row, { kind: "prose" })]}
        />
      )}
      <Rest of={of.rows} />
    </Panel>
  );
}

export function MessagesView() {
  const messages = usePart("messages");
  if (!messages) return <Absent part={messages}>They are in refusals.csv and warnings.csv.</Absent>;
  return (
    <View title={messages.restatements.length > 0 ? "Restatements, refusals and warnings" : "Refusals and warnings"}>
      {messages.restatements.map((restatement, i) => (
        <Restated key={i} of={restatement} />
      ))}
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
