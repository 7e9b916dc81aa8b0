// What each file was taken for, the run's progress, and what stands in its way.
import { filled, Form, named } from "../desk/form";
import { counted, grouped } from "../format";
import { href } from "../route";
import { Panel, View } from "../ui/layout";
import { count, Table, text } from "../ui/table";
import { AmendmentsMade, countOf } from "./amendments";
import { ChooseFiles } from "./choosing";
import { chosen } from "./dropped";
import { MattersShown } from "./matters";
import type { BookFile, Progress } from "./protocol";
import { reasonOnThePage } from "./rows";
import { amended, session, useStanding, withoutFiles, type Papers } from "./session";

const MOST_IN_BRIEF = 16;

const takenAs = (file: BookFile) => file.taken_as.replaceAll("_", " ") || "passed over";
const add = (files: File[]) => session.take(chosen(files), true);

/** Above the report. Those that were passed over come first. */
export function FilesInBrief() {
  const { papers, stage } = useStanding();
  if (!papers || stage.kind !== "ended") return null;
  const files = [...stage.files].sort((a, b) => Number(a.taken_as !== "") - Number(b.taken_as !== ""));
  const { questions, settlements } = stage.matters;
  const open = [
    questions.length > 0 && counted(questions.length, "question"),
    settlements.length > 0 && counted(settlements.length, "missing settlement"),
  ].filter(Boolean);
  return (
    <>
      {open.length > 0 && (
        <p class="banner">
          <strong>These figures may change:</strong> Sheaf has {open.join(" and ")}.{" "}
          <a href={href("files")}>See to {questions.length + settlements.length > 1 ? "them" : "it"}</a>
        </p>
      )}
      <section class="taken" aria-label="What each file was taken for">
        <ul>
          {files.slice(0, MOST_IN_BRIEF).map((file, i) => (
            <li key={i} class={`tag ${file.taken_as ? "" : "watch"}`}>
              <strong>{file.name}</strong>{" "}
              {file.name === `${file.taken_as}.csv` ? "" : `${takenAs(file)}${file.taken_as ? ", " : ""}`}
              {file.taken_as && counted(file.rows_used, "row")}
            </li>
          ))}
          {files.length > MOST_IN_BRIEF && <li class="tag">and {grouped(files.length - MOST_IN_BRIEF)} more</li>}
          {countOf(papers) > 0 && <li class="tag watch">with {counted(countOf(papers), "change")} of yours</li>}
        </ul>
        <a class="button" href={href("save")}>
          Save the reports
        </a>
      </section>
    </>
  );
}

export function Working({ doing, share }: Partial<Progress>) {
  return (
    <div class="panel working">
      <p>{doing}…</p>
      <progress aria-label="Progress" value={share} />
      <button type="button" onClick={() => session.cancel()}>
        Cancel
      </button>
    </div>
  );
}

function FilesTaken({ papers, files }: { papers: Papers; files: BookFile[] }) {
  const unread = { taken_as: "", units: "", note: "", rows_used: 0, rows_passed_over: 0 };
  const holder = (file: BookFile) =>
    papers.files.find(({ name }) => name === file.name) ??
    papers.files.find(({ name }) => ["/", "["].some((mark) => file.name.startsWith(name + mark)));
  const remove = (name?: string) =>
    name !== undefined && (
      <button type="button" aria-label={`Remove ${name}`} onClick={() => session.run(withoutFiles(papers, [name]))}>
        Remove
      </button>
    );
  // Such as the mapping, or all of them where the run did not get so far.
  const others = papers.files.filter(
    (each) => !each.name.includes("/") && !files.some((file) => holder(file) === each),
  );
  return (
    <Panel title="What each file was taken for" tools={<ChooseFiles onChoose={add}>Add files</ChooseFiles>}>
      <Table<BookFile>
        label="Files"
        filterFrom={25}
        rows={[...files, ...others.map(({ name }) => ({ ...unread, name }))]}
        columns={[
          text("File", (file) => file.name, { kind: "phrase" }),
          text("Taken as", (file) => (files.includes(file) ? takenAs(file) : "–"), { kind: "phrase" }),
          text("Prices in", (file) => file.units, { optional: true, minor: true }),
          text("Note", (file) => reasonOnThePage(file.note), { kind: "prose", optional: true }),
          count("Rows used", (file) => file.rows_used),
          count("Passed over", (file) => file.rows_passed_over, { optional: true, minor: true }),
          text("Change", () => "", { kind: "number", cell: (file) => remove(holder(file)?.name) }),
        ]}
      />
    </Panel>
  );
}

function Choices({ papers }: { papers: Papers }) {
  return (
    <Panel title="Dates and choices" note="With no dates, the book runs from its first day to its last.">
      <Form
        label="Dates and choices"
        button="Run again"
        defaults={papers.typed}
        fields={[
          { name: "from", label: "Statements from", type: "date" },
          { name: "through", label: "Through", type: "date" },
          {
            name: "intraday",
            label: "The last day",
            choices: [
              { value: "", label: "Has closed" },
              { value: "yes", label: "Is still open" },
            ],
          },
          {
            name: "lots",
            label: "Cost of lots",
            choices: [...named("average"), { value: "fifo", label: "Oldest first" }],
          },
          { name: "seed", label: "Seed of assignment", hint: "0" },
        ]}
        send={(values) => {
          session.run({ ...papers, typed: filled(values) });
          return Promise.resolve("");
        }}
      />
    </Panel>
  );
}

export function FilesView() {
  const { papers, stage } = useStanding();
  if (!papers || stage.kind === "empty") return null;
  const isStuck = stage.kind === "ended" && !stage.cleared;
  return (
    <View
      title={isStuck ? "Sheaf needs your help" : stage.kind === "running" ? "Working" : "Your files"}
      note={
        isStuck && <span role="alert">It gives no figures until these are settled, since they could be wrong.</span>
      }
    >
      {stage.kind === "running" && <Working doing={stage.doing} share={stage.share} />}
      {stage.kind === "halted" && (
        <p class="banner wrong tools" role="alert">
          <span>{stage.why}</span>
          <button type="button" onClick={() => session.run(papers)}>
            Start again
          </button>
        </p>
      )}
      {stage.kind === "ended" && (
        <MattersShown of={stage.matters} onAmend={(more) => session.run(amended(papers, more))} />
      )}
      <AmendmentsMade
        of={papers}
        onChange={(to) => session.run(to)}
        files={stage.kind === "ended" ? stage.changed : undefined}
      />
      <FilesTaken papers={papers} files={stage.kind === "halted" ? [] : stage.files} />
      {stage.kind !== "running" && <Choices papers={papers} />}
    </View>
  );
}
