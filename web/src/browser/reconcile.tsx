// The book against a broker's statement.
import { useEffect, useState } from "preact/hooks";
import { counted, dollars, inWords, type Money } from "../format";
import { useBook } from "../source";
import { Panel, View } from "../ui/layout";
import { instrumentColumn } from "../ui/names";
import { lots, money, Table, text } from "../ui/table";
import { AmendmentsMade } from "./amendments";
import { ChooseFiles, dropping } from "./choosing";
import { chosen } from "./dropped";
import { engine, unlessStopped } from "./engine";
import { Working } from "./files";
import { MattersShown, Problems } from "./matters";
import {
  NO_AMENDMENTS,
  onlyErrors,
  type Amendments,
  type Difference,
  type Finding,
  type MarginComparison,
  type NamedFile,
  type ReconcileAnswer,
  type Reconciliation,
} from "./protocol";
import { amended, session, useStanding } from "./session";

const causeInWords = ({ cause, explanation }: Omit<Finding, "amount">) =>
  cause === "unknown" ? explanation : [inWords(cause), explanation].filter(Boolean).join(": ");

const inWordsAll = (causes: Finding[]) =>
  causes.map((each) => (causes.length > 1 ? `${dollars(each.amount)}, ` : "") + causeInWords(each));

function Causes({ of }: { of: Difference<Money> }) {
  return (
    <>
      {(of.causes.length > 0 ? inWordsAll(of.causes) : [causeInWords(of)]).map((words, i) => (
        <p key={i}>{words}</p>
      ))}
      {of.or_else.map(({ as_likely, causes }, i) => (
        <p key={i} class="faint">
          {as_likely ? "Or, as likely" : "Or, less likely"}: {inWordsAll(causes).join("; ")}
        </p>
      ))}
    </>
  );
}

function whose<Row extends { date: string; account: string }>() {
  return [text<Row>("Date", (row) => row.date, { minor: true }), text<Row>("Account", (row) => row.account)];
}

function Found({ of, name }: { of: Reconciliation; name: string }) {
  const book = useBook();
  const differences = of.positions.length + of.cash.length + of.margin.filter(({ differs }) => differs).length;
  return (
    <>
      <p class={`banner ${of.agrees ? "agreed" : "wrong"}`} role="status">
        <strong>{of.agrees ? "No difference" : counted(differences, "difference")}</strong> in{" "}
        {counted(of.positions_compared, "position")} and {counted(of.balances_compared, "balance")} of {name}.
        {of.accounts_not_stated.length > 0 && ` Not on it, so not compared: ${of.accounts_not_stated.join(", ")}.`}
        {of.balances_not_stated.length > 0 && ` It has no balance for ${of.balances_not_stated.join(", ")}.`}
      </p>
      {of.positions.length > 0 && (
        <Panel title="Positions" note="A difference is the statement less the book.">
          <Table<Difference<number>>
            label="Differences in positions"
            rows={of.positions}
            columns={[
              ...whose(),
              instrumentColumn(book, (row) => row.instrument ?? ""),
              lots("Book", (row) => row.book),
              lots("Statement", (row) => row.statement),
              lots("Difference", (row) => row.difference),
              text("Likely cause", causeInWords, { kind: "prose" }),
            ]}
          />
        </Panel>
      )}
      {of.cash.length > 0 && (
        <Panel title="Money" note="A difference is the statement less the book.">
          <Table<Difference<Money>>
            label="Differences in money"
            rows={of.cash}
            columns={[
              ...whose(),
              text("Figure", (row) => inWords(row.figure ?? "balance")),
              money("Book", (row) => row.book),
              money("Statement", (row) => row.statement),
              money("Difference", (row) => row.difference),
              text<Difference<Money>>("Likely cause", causeInWords, {
                kind: "prose",
                cell: (row) => <Causes of={row} />,
              }),
            ]}
          />
        </Panel>
      )}
      {of.margin.length > 0 && (
        <Panel title="Margin">
          <Table<MarginComparison>
            label="Margin compared"
            rows={of.margin}
            columns={[
              ...whose(),
              text("Figure", (row) => inWords(row.figure)),
              money("Book", (row) => row.book),
              money("Statement", (row) => row.statement),
              money("Difference", (row) => row.difference),
              text("Note", (row) => row.explanation, { kind: "prose" }),
            ]}
          />
        </Panel>
      )}
      {of.warnings.length > 0 && (
        <Panel title="Warnings">
          <Problems of={of.warnings} />
        </Panel>
      )}
    </>
  );
}

interface Statement extends Amendments {
  file: NamedFile;
}

/** Outlives the view, so that a look at an account, or a mended book, does not lose it. */
let lastChosen: { book?: number; statement?: Statement } = {};

export function ReconcileView() {
  const { papers, stage } = useStanding();
  const [statement, setStatement] = useState(lastChosen.book === session.booksBegun ? lastChosen.statement : undefined);
  const [answer, setAnswer] = useState<ReconcileAnswer>();
  const choose = (files: File[]) =>
    void chosen(files.slice(0, 1)).then(
      ({ files: [file] }) => file && setStatement({ ...NO_AMENDMENTS, file }),
      session.tellUnlessStopped,
    );
  useEffect(() => {
    dropping.instead = choose;
    return () => delete dropping.instead;
  }, []);
  useEffect(() => {
    lastChosen = { book: session.booksBegun, statement };
    setAnswer(undefined);
    if (!statement) return undefined;
    const { file, ...amendments } = statement;
    let show: typeof setAnswer | undefined = setAnswer;
    engine.ask<ReconcileAnswer>("reconcile", { ...amendments, files: [file] }).then(
      (answered) => show?.(answered.answer),
      unlessStopped((errors) => show?.({ found: null, matters: onlyErrors(errors) })),
    );
    // Or one statement's answer would stand under the name of the next.
    return () => (show = undefined);
  }, [statement, papers]);

  const passedOver = stage.kind === "ended" ? stage.files.filter(({ note }) => note.includes("sheaf reconcile")) : [];
  const atHand = papers?.files.filter((file) => passedOver.some(({ name }) => name === file.name)) ?? [];

  // A missing price belongs to the book, and all else to the statement.
  const amend = (more: Partial<Amendments>) =>
    more.settlements
      ? papers && session.run(amended(papers, more))
      : statement && setStatement(amended(statement, more));
  return (
    <View
      title="Reconcile"
      note="Drop your broker's statement here. Sheaf lists each difference from the book, with its likely cause."
      tools={
        <ChooseFiles onChoose={choose} what="one file" primary>
          Choose a statement
        </ChooseFiles>
      }
    >
      {atHand.length > 0 && (
        <p class="tools">
          {atHand.map((file) => (
            <button key={file.name} type="button" onClick={() => setStatement({ ...NO_AMENDMENTS, file })}>
              Compare with {file.name}
            </button>
          ))}
        </p>
      )}
      {statement && !answer && <Working doing={`Comparing with ${statement.file.name}`} />}
      {statement && answer?.found && <Found of={answer.found} name={statement.file.name} />}
      {answer && <MattersShown of={answer.matters} onAmend={amend} />}
      {statement && <AmendmentsMade of={statement} onChange={setStatement} />}
    </View>
  );
}
