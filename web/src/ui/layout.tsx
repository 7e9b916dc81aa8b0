// The few shapes that every view is built from.
import type { ComponentChildren } from "preact";
import { useId } from "preact/hooks";

interface Titled {
  title: ComponentChildren;
  note?: ComponentChildren;
  /** Controls, to the right of the title. */
  tools?: ComponentChildren;
  children?: ComponentChildren;
}

export function View({ title, note, tools, children }: Titled) {
  return (
    <>
      <div class="view-head">
        <div>
          <h1>{title}</h1>
          {note && <p class="note">{note}</p>}
        </div>
        {tools && <div class="tools">{tools}</div>}
      </div>
      {children}
    </>
  );
}

export function Panel({ title, note, tools, children, area = "" }: Titled & { area?: string }) {
  return (
    <section class={`panel ${area}`}>
      <header>
        <div>
          <h2>{title}</h2>
          {note && <p class="note">{note}</p>}
        </div>
        {tools && <div class="tools">{tools}</div>}
      </header>
      {children}
    </section>
  );
}

export function Empty({ children }: { children: ComponentChildren }) {
  return <p class="empty">{children}</p>;
}

export function Footnote({ children }: { children: ComponentChildren }) {
  return <p class="footnote">{children}</p>;
}

export function Facts({ children }: { children: ComponentChildren }) {
  return <dl class="facts">{children}</dl>;
}

export function Fact({
  label,
  note,
  children,
}: {
  label: string;
  note?: ComponentChildren;
  children: ComponentChildren;
}) {
  return (
    <div>
      <dt>{label}</dt>
      <dd>
        {children}
        {note && <small>{note}</small>}
      </dd>
    </div>
  );
}

export interface Choice<T extends string = string> {
  value: T;
  label: string;
  group?: string;
}

interface Choosing<T extends string> {
  label: string;
  value: T;
  choices: readonly Choice<T>[];
  onChange: (value: T) => void;
}

export function Options({ choices }: { choices: readonly Choice[] }) {
  const options = (group?: string) =>
    choices
      .filter((choice) => choice.group === group)
      .map((choice) => (
        <option key={choice.value} value={choice.value}>
          {choice.label}
        </option>
      ));
  const groups = [...new Set(choices.map((choice) => choice.group))];
  return (
    <>
      {groups.map((group) =>
        group === undefined ? (
          options()
        ) : (
          <optgroup key={group} label={group}>
            {options(group)}
          </optgroup>
        ),
      )}
    </>
  );
}

export function Picker({ label, value, choices, onChange }: Choosing<string>) {
  const id = useId();
  return (
    <div class="picker">
      <label for={id}>{label}</label>
      <select id={id} value={value} onChange={(event) => onChange(event.currentTarget.value)}>
        <Options choices={choices} />
      </select>
    </div>
  );
}

export function Switch<T extends string>({ label, value, choices, onChange }: Choosing<T>) {
  return (
    <div class="switch" role="group" aria-label={label}>
      {choices.map((choice) => (
        <button
          key={choice.value}
          type="button"
          aria-pressed={choice.value === value}
          onClick={() => onChange(choice.value)}
        >
          {choice.label}
        </button>
      ))}
    </div>
  );
}

/** A wide table scrolls by itself, by keyboard too, and the page stays still. */
export function Scroller({ label, children }: { label: string; children: ComponentChildren }) {
  return (
    <div class="scroller" role="group" aria-label={label} tabIndex={0}>
      {children}
    </div>
  );
}
