// A form that sends one command, and shows a refusal with its rule beside the field that caused it.
import type { ComponentChildren } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { inWords } from "../format";
import type { Refusal } from "../parts";
import { Rule } from "../ui/figures";
import { Options, type Choice } from "../ui/layout";
import { randomName, Refused, type Accepted } from "./api";
import { inTradersWords } from "./refusals";

export type Values = Record<string, string>;

export interface Field {
  /** As the API calls it, and so as a refusal does. */
  name: string;
  label: string;
  /** Other names by which a refusal may mean it. */
  alias?: string[];
  type?: "date" | "datetime-local" | "password";
  choices?: readonly Choice[];
  hint?: string;
  wide?: boolean;
}

export function named(...names: string[]): Choice[] {
  return names.map((value) => ({ value, label: inWords(value) }));
}

export function verbatim(names: string[]): Choice[] {
  return [...new Set(names)].map((value) => ({ value, label: value }));
}

/** `1,000` as `1000`. A comma in any other place stays, for the venue to refuse. */
export function ungrouped(text = ""): string {
  return /^\s*-?[1-9]\d{0,2}(,\d{3})+(\.\d+)?\s*$/.test(text) ? text.trim().replaceAll(",", "") : text.trim();
}

/** The API takes a count as a number. What is none goes on as text, for the API to refuse by its field. */
export function whole(text = ""): number | string {
  return /^-?\d{1,15}$/.test(ungrouped(text)) ? Number(ungrouped(text)) : text;
}

export function filled(values: Values): Values {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== ""));
}

/** What to say of an accepted command, with any warning that came with it. */
export function withWarnings(done: string, { events }: Accepted): string {
  const warnings = events.flatMap(({ type, problem }) =>
    type === "warned" && problem ? ` Warning: ${problem.reason}.` : [],
  );
  return done + warnings.join("");
}

/** `label` is that of the field at fault. */
export function RefusalNote({ of, id, label }: { of: Refusal; id?: string; label?: string }) {
  const { reason, mend, rule } = inTradersWords(of, label);
  return (
    <p class="refusal" id={id} role="alert">
      <strong>{of === UNANSWERED ? "Not known:" : "Refused:"}</strong> {reason}
      {mend && `; ${mend}`}. <Rule number={rule ?? ""} />
    </p>
  );
}

const UNANSWERED: Refusal = {
  reason: "the venue did not answer",
  mend: "send it again unchanged, and it will count only once",
};

/** Runs a command at a time, and keeps what came of the last. */
export function useCommand() {
  const [outcome, setOutcome] = useState<{ busy?: boolean; done?: string; refusal?: Refusal }>({});
  const key = useRef(randomName());
  const clear = () => {
    key.current = randomName();
    setOutcome(({ busy }) => ({ busy }));
  };
  const run = (send: (key: string) => Promise<string>) => {
    if (outcome.busy) return;
    setOutcome({ busy: true });
    send(key.current).then(
      (done) => {
        clear();
        setOutcome({ done });
      },
      (error: unknown) => {
        // A command that the venue could not finish writing may have counted, so its key is kept too.
        if (error instanceof Refused && error.status < 500) clear();
        setOutcome({ refusal: error instanceof Refused ? error.refusal : UNANSWERED });
      },
    );
  };
  return { ...outcome, run, clear };
}

function Control({
  field,
  value,
  refusal,
  onChange,
}: {
  field: Field;
  value: string;
  refusal?: Refusal | null;
  onChange: (value: string) => void;
}) {
  const id = useId();
  const shared = {
    id,
    value,
    "aria-invalid": refusal ? true : undefined,
    "aria-describedby": refusal ? `${id}-why` : undefined,
  };
  return (
    <>
      <div class={`field ${field.wide ? "wide" : ""} ${refusal ? "refused" : ""}`}>
        <label for={id}>{field.label}</label>
        {field.choices ? (
          <select {...shared} onChange={(event) => onChange(event.currentTarget.value)}>
            <Options choices={field.choices} />
          </select>
        ) : (
          <input
            {...shared}
            type={field.type ?? "text"}
            placeholder={field.hint}
            autocomplete="off"
            onInput={(event) => onChange(event.currentTarget.value)}
          />
        )}
      </div>
      {refusal && <RefusalNote of={refusal} id={`${id}-why`} label={field.label} />}
    </>
  );
}

/** What has been typed, over the defaults. A list whose chosen entry has gone falls back on its default. */
export function useValues(fields: Field[], defaults: Values = {}): [Values, (changes: Values) => void] {
  const [typed, setTyped] = useState<Values>({});
  const values: Values = {};
  for (const { name, choices } of fields) {
    const allowed = (value?: string) =>
      value !== undefined && (!choices || choices.some((choice) => choice.value === value));
    values[name] = [typed[name], defaults[name], choices?.[0]?.value].find(allowed) ?? "";
  }
  return [values, (changes) => setTyped((before) => ({ ...before, ...changes }))];
}

interface Sending {
  label: string;
  fields: Field[];
  button: string;
  /** Resolves to the words that say it is done. `key` is the same for an unchanged second try. */
  send: (values: Values, key: string) => Promise<string>;
  /** Between the fields and the button. */
  children?: ComponentChildren;
}

interface Held {
  values: Values;
  onChange: (changes: Values) => void;
  /** One that is known before anything is sent. */
  foreseen?: Refusal | null;
  /** Stands in place of what `send` says. */
  status?: ComponentChildren;
}

export function HeldForm({
  label,
  fields,
  button,
  send,
  children,
  values,
  onChange,
  foreseen,
  status,
}: Sending & Held) {
  const command = useCommand();
  const refusal = command.refusal ?? foreseen;
  const atFault = fields.find(({ name, alias = [] }) => [name, ...alias].includes(refusal?.field ?? ""));
  // What came of a command is forgotten with its values, whoever changes them.
  const forget = useRef(command.clear);
  const written = JSON.stringify(values);
  useLayoutEffect(() => forget.current(), [written]);
  return (
    <form
      aria-label={label}
      onSubmit={(event) => {
        event.preventDefault();
        command.run((key) => send(values, key));
      }}
    >
      <div class="fields">
        {fields.map((field) => (
          <Control
            key={field.name}
            field={field}
            value={values[field.name] ?? ""}
            refusal={field === atFault ? refusal : null}
            onChange={(value) => onChange({ [field.name]: value })}
          />
        ))}
      </div>
      {children}
      {refusal && !atFault && <RefusalNote of={refusal} />}
      <div class="sending">
        <button class="primary" aria-busy={command.busy}>
          {button}
        </button>
        <p role="status">{status ?? command.done}</p>
      </div>
    </form>
  );
}

export function Form({ defaults, ...form }: Sending & { defaults?: Values }) {
  const [values, onChange] = useValues(form.fields, defaults);
  return <HeldForm {...form} values={values} onChange={onChange} />;
}
