// Rows of the user's own file, with each fault under its row.
import { Fragment } from "preact";
import { useState } from "preact/hooks";
import type { Problem } from "../parts";
import { Rule } from "../ui/figures";
import { Scroller } from "../ui/layout";
import type { CorrectedRow, Excerpt, RowFault } from "./protocol";

export function sentence(words: string): string {
  return `${words.charAt(0).toUpperCase()}${words.slice(1)}.`;
}

export function placeOf({ file, line }: Problem): string {
  return file && line ? `${file}, line ${line}` : (file ?? "");
}

/** The page asks, where the command line says how to answer. */
export function reasonOnThePage(reason: string): string {
  return reason.replace(/; name the file for its table.*/, "").replace("to sheaf reconcile", "to the Reconcile view");
}

/** A mend that is worded for the command line is given the page's words. */
function mendOnThePage(mend: string): string {
  return mend
    .replace("with --through", 'with "Through", under Dates and choices')
    .replace(/,? or put .* in mapping\.toml.*/, ", or answer the question above")
    .replace(/; to rename it or pass it over, put .*/, "; or answer the question above");
}

export function Said({ of }: { of: Problem }) {
  return (
    <>
      <strong>{sentence(of.reason)}</strong> {of.mend && sentence(mendOnThePage(of.mend))}{" "}
      <Rule number={of.rule ?? ""} />
    </>
  );
}

type Row = Excerpt["rows"][number];
type OnCorrect = (row: CorrectedRow) => void;

interface Faulty {
  file: string;
  row: Row;
  headings: string[];
  width: number;
  faults: RowFault[];
  onCorrect?: OnCorrect;
}

function FaultyRow({ file, row, headings, width, faults, onCorrect }: Faulty) {
  const padded = Array.from({ length: Math.max(row.cells.length, headings.length) }, (_, i) => row.cells[i] ?? "");
  const [cells, setCells] = useState(padded);
  const isChanged = cells.some((cell, i) => cell !== padded[i]);
  // A cell too many is mended by emptying it.
  const kept = cells.filter((_, i) => i < headings.length || cells.slice(i).some(Boolean));
  const correct = (to: string[]) => onCorrect?.({ file, line: row.line, cells: to });
  return (
    <>
      <tr class="faulty">
        <th scope="row">{row.line}</th>
        {cells.map((cell, i) => (
          <td key={i} class={faults.some(({ column }) => column === i) ? "at-fault" : undefined}>
            {onCorrect ? (
              <input
                value={cell}
                size={Math.max(3, cell.length + 1)}
                aria-label={`${headings[i] ?? `Column ${i + 1}`}, line ${row.line}`}
                onInput={({ currentTarget }) =>
                  setCells(cells.map((old, at) => (at === i ? currentTarget.value : old)))
                }
                onKeyDown={({ key }) => key === "Enter" && isChanged && correct(kept)}
              />
            ) : (
              cell
            )}
          </td>
        ))}
        {width > cells.length && <td colSpan={width - cells.length} />}
      </tr>
      <tr class="fault">
        <td colSpan={width + 1}>
          <div>
            {faults.map(({ problem }, i) => (
              <p key={i}>
                <Said of={problem} />
              </p>
            ))}
            {onCorrect && (
              <p class="tools">
                <button type="button" class="primary" disabled={!isChanged} onClick={() => correct(kept)}>
                  Use line {row.line} as corrected
                </button>
                <button type="button" onClick={() => correct([])}>
                  Leave line {row.line} out
                </button>
              </p>
            )}
          </div>
        </td>
      </tr>
    </>
  );
}

export function Rows({ of, faults = [], onCorrect }: { of: Excerpt; faults?: RowFault[]; onCorrect?: OnCorrect }) {
  if (of.rows.length === 0) return null;
  const width = Math.max(...of.rows.map(({ cells }) => cells.length));
  const headingsOver = (at: number) => of.rows.filter((row, i) => i < at && row.is_heading).pop()?.cells ?? [];
  const label = `${faults.length > 0 ? "Bad rows" : "Rows"} of ${of.file}`;
  return (
    <Scroller label={label}>
      <table class="excerpt" aria-label={label}>
        <tbody>
          {of.rows.map((row, at) => {
            const own = faults.filter(({ problem }) => problem.line === row.line);
            const Cell = row.is_heading ? "th" : "td";
            return (
              <Fragment key={row.line}>
                {own.length > 0 ? (
                  <FaultyRow
                    file={of.file}
                    row={row}
                    headings={headingsOver(at)}
                    width={width}
                    faults={own}
                    onCorrect={of.can_correct ? onCorrect : undefined}
                  />
                ) : (
                  <tr class={row.is_heading ? "headings" : undefined}>
                    <th scope="row">{row.line}</th>
                    {Array.from({ length: width }, (_, i) => (
                      <Cell key={i}>{row.cells[i]}</Cell>
                    ))}
                  </tr>
                )}
              </Fragment>
            );
          })}
        </tbody>
      </table>
    </Scroller>
  );
}
