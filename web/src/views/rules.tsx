// The rules in force on a date, each with its number and source.
import { useState } from "preact/hooks";
import { inWords } from "../format";
import type { TermInForce } from "../parts";
import { go } from "../route";
import { useBook, usePart } from "../source";
import { Panel, Picker, View } from "../ui/layout";
import { Absent, chosenMonth, partsOf } from "../ui/names";
import { Table, text } from "../ui/table";

const SOURCES: Record<string, string> = {
  text: "The chapter",
  cme: "CME notice",
  other: "Third party",
  ours: "Sheaf's reading",
  user: "Your own file",
  notice: "Exchange notice",
  government: "Government order",
};

function Terms({ title, terms }: { title: string; terms: TermInForce[] }) {
  return (
    <Panel title={title}>
      <Table<TermInForce>
        label={title}
        rows={terms}
        first={terms.length}
        columns={[
          text("Term", (term) => inWords(term.term), {
            kind: "prose",
            spelled: (term) => term.meaning,
            cell: (term) => (
              <>
                {inWords(term.term)} <small>{term.meaning}</small>
              </>
            ),
          }),
          text("Value", (term) => term.value, {
            kind: "prose",
            spelled: (term) => term.note,
            cell: (term) => (
              <>
                <strong>{term.value}</strong> <small>{term.note}</small>
              </>
            ),
          }),
          text("Rule", (term) => term.rule),
          text("Source", (term) => SOURCES[term.source] ?? term.source),
          text("Since", (term) => term.since),
        ]}
      />
    </Panel>
  );
}

export function RulesView({ name }: { name: string }) {
  const book = useBook();
  const wanted = name || partsOf(chosenMonth(book.months.rows, "")?.month ?? "").product;
  const product = book.products.find(({ id }) => id === wanted) ?? book.products[0];
  const history = usePart("rules", product?.id);
  const [typed, setTyped] = useState<string>();
  if (!product || !history) return <Absent part={history ? null : history}>The command sheaf rules shows them.</Absent>;

  const date = typed || book.last_day;
  const period = history.periods.filter(({ from }) => from === null || from <= date).at(-1);
  const terms = period?.terms.flatMap((index) => history.terms[index] ?? []) ?? [];
  return (
    <View
      title={`${product.name}, chapter ${product.chapter}`}
      note={`The rules in force on ${date}`}
      tools={
        <>
          <Picker
            label="Product"
            value={product.id}
            onChange={(id) => go("rules", id)}
            choices={book.products.map(({ id, name }) => ({ value: id, label: name }))}
          />
          <div class="picker">
            <label for="rules-date">Date</label>
            <input
              id="rules-date"
              type="date"
              max="2199-12-31"
              value={typed ?? book.last_day}
              onInput={(event) => setTyped(event.currentTarget.value)}
            />
          </div>
        </>
      }
    >
      {[...new Set(terms.map((term) => term.subject))].map((subject, i) => (
        <Terms
          key={subject}
          title={i === 0 ? "The option" : `Leg ${i}: ${subject} futures`}
          terms={terms.filter((term) => term.subject === subject)}
        />
      ))}
    </View>
  );
}
