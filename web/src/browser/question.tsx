// One question about a file, with its rows in view. The answer is a setting of mapping.toml.
import { useId, useState } from "preact/hooks";
import { Options, Panel } from "../ui/layout";
import type { Blank, MappingAnswer, Question } from "./protocol";
import { placeOf, reasonOnThePage, Rows, sentence } from "./rows";

/** No heading can be this. */
const IN_EVERY_ROW = "\n";
const MOST_RADIO_BUTTONS = 4;

interface Filled {
  choice: string;
  text: string;
}

function BlankControl({ blank, filled, onChange }: { blank: Blank; filled: Filled; onChange: (to: Filled) => void }) {
  const id = useId();
  const { label, offers, is_needed: required } = blank;
  const isColumn = blank.setting === "columns" && offers.length > 1;
  const typed = (named: { id: string } | { "aria-label": string }) => (
    <input
      {...named}
      required
      autocomplete="off"
      value={filled.text}
      onInput={({ currentTarget }) => onChange({ ...filled, text: currentTarget.value })}
    />
  );
  if (offers.length > 0 && offers.length <= MOST_RADIO_BUTTONS && !isColumn) {
    return (
      <div class="offers" role="radiogroup" aria-label={label}>
        {offers.map(({ value, label: words }) => (
          <label key={value}>
            <input
              type="radio"
              name={id}
              required={required}
              checked={filled.choice === value}
              onChange={() => onChange({ ...filled, choice: value })}
            />
            {words}
          </label>
        ))}
      </div>
    );
  }
  const choices = [
    { value: "", label: required ? "Choose…" : "Not in this file" },
    ...offers,
    ...(isColumn ? [{ value: IN_EVERY_ROW, label: "The same in every row…" }] : []),
  ];
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {offers.length === 0 ? (
        typed({ id })
      ) : (
        <select
          id={id}
          required={required}
          value={filled.choice}
          onChange={({ currentTarget }) => onChange({ ...filled, choice: currentTarget.value })}
        >
          <Options choices={choices} />
        </select>
      )}
      {filled.choice === IN_EVERY_ROW && typed({ "aria-label": `${label}, in every row` })}
    </div>
  );
}

export function QuestionPanel({ of, onAnswer }: { of: Question; onAnswer: (answers: MappingAnswer[]) => void }) {
  const [filled, setFilled] = useState<Filled[]>(of.blanks.map(() => ({ choice: "", text: "" })));
  const answers = of.blanks.flatMap(({ setting, name, offers }, i) => {
    const { choice = "", text = "" } = filled[i] ?? {};
    const value = offers.length === 0 || choice === IN_EVERY_ROW ? text.trim() : choice;
    return value ? [{ file: of.file, setting: choice === IN_EVERY_ROW ? "values" : setting, name, value }] : [];
  });
  const reason = reasonOnThePage(of.because.reason);
  const place = placeOf(of.because);
  return (
    <Panel title={of.asked} note={place ? `${place}: ${reason}.` : sentence(reason)} area="asking">
      <Rows of={of.rows} />
      <form
        aria-label={`${of.asked} ${of.because.file ?? ""}`}
        onSubmit={(event) => {
          event.preventDefault();
          if (answers.length > 0) onAnswer(answers);
        }}
      >
        <div class="fields">
          {of.blanks.map((blank, at) => (
            <BlankControl
              key={at}
              blank={blank}
              filled={filled[at] ?? { choice: "", text: "" }}
              onChange={(to) => setFilled(filled.map((old, i) => (i === at ? to : old)))}
            />
          ))}
        </div>
        <div class="sending">
          <button class="primary">Use this answer</button>
        </div>
      </form>
    </Panel>
  );
}
