// What the user must see to, or may: questions, missing settlements, bad rows, and what is left.
import { useState } from "preact/hooks";
import { counted, grouped } from "../format";
import type { Problem } from "../parts";
import { Footnote, Panel, Scroller } from "../ui/layout";
import type { Amendments, Excerpt, Matters, TypedSettlement } from "./protocol";
import { QuestionPanel } from "./question";
import { placeOf, Rows, Said, sentence } from "./rows";

function Settlements({ of, onType }: { of: Matters["settlements"]; onType: (typed: TypedSettlement[]) => void }) {
  const [prices, setPrices] = useState<Record<number, string>>({});
  const typed = of
    .map(({ contract, date }, i) => ({ contract, date, settle: prices[i]?.trim() ?? "" }))
    .filter(({ settle }) => settle !== "");
  return (
    <Panel title="Missing settlements" note="Type those that you know, or add a file of prices." area="asking">
      <form
        aria-label="Missing settlements"
        class="flush"
        onSubmit={(event) => {
          event.preventDefault();
          if (typed.length > 0) onType(typed);
        }}
      >
        <Scroller label="Missing settlements">
          <table>
            <tbody>
              {of.map(({ contract, date, unit, because }, i) => (
                <tr key={i}>
                  <th scope="row">
                    {contract} on {date}
                  </th>
                  <td>
                    <input
                      size={9}
                      inputMode="decimal"
                      autocomplete="off"
                      aria-label={`${contract} on ${date}, in ${unit}`}
                      value={prices[i] ?? ""}
                      onInput={({ currentTarget }) => setPrices({ ...prices, [i]: currentTarget.value })}
                    />{" "}
                    <span class="faint">{unit}</span>
                  </td>
                  <td class="prose minor faint">{sentence(because.reason)}</td>
                </tr>
              ))}
            </tbody>
          </table>
        </Scroller>
        <div class="sending">
          <button class="primary">Use these prices</button>
        </div>
      </form>
    </Panel>
  );
}

export function Problems({ of }: { of: Problem[] }) {
  return (
    <ul class="problems">
      {of.map((problem, i) => (
        <li key={i}>
          {problem.file && <span class="faint">{placeOf(problem)}: </span>}
          <Said of={problem} />
        </li>
      ))}
    </ul>
  );
}

function howToMend({ file, can_correct }: Excerpt): string {
  if (can_correct) return "Correct a row here, or mend the file and drop it again. Your own file is never changed.";
  return /^typed-settlements(-\d+)?\.csv$/.test(file)
    ? "These are the prices that you typed. Press Undo beside the wrong one, below."
    : "Mend the file, and drop it here again.";
}

export function MattersShown({ of, onAmend }: { of: Matters; onAmend: (more: Partial<Amendments>) => void }) {
  return (
    <>
      {of.questions.map((question) => (
        <QuestionPanel
          key={`${question.file} ${question.asked}`}
          of={question}
          onAnswer={(answers) => onAmend({ answers })}
        />
      ))}
      {of.bad_rows.map(({ rows, faults }) => (
        <Panel
          key={rows.file}
          title={`${counted(new Set(faults.map(({ problem }) => problem.line)).size, "bad row")} in ${rows.file}`}
          note={howToMend(rows)}
        >
          <Rows of={rows} faults={faults} onCorrect={(row) => onAmend({ corrections: [row] })} />
        </Panel>
      ))}
      {of.settlements.length > 0 && (
        <Settlements of={of.settlements} onType={(settlements) => onAmend({ settlements })} />
      )}
      {(of.errors.length > 0 || of.errors_not_shown > 0) && (
        <Panel title="What is wrong">
          <Problems of={of.errors} />
          {of.errors_not_shown > 0 && (
            <Footnote>There are {grouped(of.errors_not_shown)} more, which show once these are mended.</Footnote>
          )}
        </Panel>
      )}
    </>
  );
}
