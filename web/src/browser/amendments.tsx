// All that the user has said on the page, each with a way to take it back, and the files that hold it.
import { Panel } from "../ui/layout";
import type { Amendments, NamedFile } from "./protocol";
import { SaveLink } from "./saving";

export function countOf({ answers, corrections, settlements }: Amendments): number {
  return answers.length + corrections.length + settlements.length;
}

interface Props<T> {
  of: T;
  onChange: (to: T) => void;
  files?: NamedFile[];
}

export function AmendmentsMade<T extends Amendments>({ of, onChange, files = [] }: Props<T>) {
  if (countOf(of) === 0) return null;
  const lines = <Kind extends keyof Amendments>(kind: Kind, word: (item: Amendments[Kind][number]) => string) =>
    of[kind].map((item, at) => (
      <li key={`${kind} ${at}`}>
        <span>{word(item)}</span>
        <button
          type="button"
          aria-label={`Undo: ${word(item)}`}
          onClick={() => onChange({ ...of, [kind]: of[kind].filter((_, i) => i !== at) })}
        >
          Undo
        </button>
      </li>
    ));
  return (
    <Panel
      title="Your answers and corrections"
      note={files.length > 0 && "Save these beside your files, and drop them with the rest next time."}
      tools={files.map((file) => (
        <SaveLink key={file.name} of={file} class="button">
          Save {file.name}
        </SaveLink>
      ))}
    >
      <ul class="problems undoable">
        {lines("answers", ({ file, setting, name, value }) =>
          [file === "*" ? "Every file" : file, `${setting} ${name}`.trim(), value].join(": "),
        )}
        {lines("corrections", ({ file, line, cells }) => `${file}, line ${line}: ${cells.join(", ") || "left out"}`)}
        {lines("settlements", ({ contract, date, settle }) => `${contract} settled at ${settle} on ${date}`)}
      </ul>
    </Panel>
  );
}
