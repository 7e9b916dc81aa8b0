// A table that sorts by any column and filters by what its cells say.
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { counted, dollars, grouped, inEighths, type Money, type Price } from "../format";
import { AccountLink, Cents, Dollars, Lots } from "./figures";
import { Empty, Scroller } from "./layout";

export interface Column<Row> {
  title: string;
  /** What it sorts and filters by, and shows if there is no `cell`. */
  value: (row: Row) => string | number | null;
  cell?: (row: Row) => ComponentChildren;
  /** Another spelling by which the filter finds it. */
  spelled?: (row: Row) => string;
  /** Shown in place of the value, with the column's decimal points in line. */
  price?: (row: Row) => Price | null;
  /** On a narrow page a phrase may break between words, and prose always does. */
  kind?: "number" | "phrase" | "prose";
  /** Left out when no row has anything in it. */
  optional?: boolean;
  /** Left out on a phone. */
  minor?: boolean;
  /** Stands out from its neighbours. */
  marked?: boolean;
  total?: ComponentChildren;
}

type More<Row> = Partial<Column<Row>>;

export function text<Row>(title: string, value: (row: Row) => string | null, more?: More<Row>): Column<Row> {
  return { title, value, ...more };
}

export function account<Row>(value: (row: Row) => string): Column<Row> {
  return { title: "Account", value, cell: (row) => <AccountLink name={value(row)} /> };
}

export function count<Row>(title: string, value: (row: Row) => number, more?: More<Row>): Column<Row> {
  return { title, value, kind: "number", cell: (row) => grouped(value(row)), ...more };
}

export function lots<Row>(title: string, value: (row: Row) => number, more?: More<Row>): Column<Row> {
  return count(title, value, { cell: (row) => <Lots of={value(row)} />, ...more });
}

export function money<Row>(
  title: string,
  amount: (row: Row) => Money | null,
  more?: More<Row> & { tone?: boolean },
): Column<Row> {
  return {
    title,
    kind: "number",
    value: (row) => (amount(row) === null ? null : Number(amount(row))),
    spelled: (row) => `${amount(row) ?? ""} ${dollars(amount(row) ?? "")}`,
    cell: (row) => <Dollars of={amount(row)} tone={more?.tone} />,
    ...more,
  };
}

export function cents<Row>(title: string, price: (row: Row) => Price | null, more?: More<Row>): Column<Row> {
  return {
    title,
    kind: "number",
    // A cabinet price sorts with zero.
    value: (row) => (price(row) === null ? null : Number(price(row)) || 0),
    spelled: (row) => `${price(row) ?? ""} ${inEighths(price(row) ?? "")}`,
    price,
    ...more,
  };
}

const collator = new Intl.Collator("en", { numeric: true });

function compare(a: string | number | null, b: string | number | null): number {
  if (a === null || b === null) return Number(b === null) - Number(a === null);
  return typeof a === "number" && typeof b === "number" ? a - b : collator.compare(String(a), String(b));
}

function matching<Row>(rows: readonly Row[], columns: Column<Row>[], filter: string): Row[] {
  const words = filter.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return [...rows];
  return rows.filter((row) => {
    const said = columns.map((column) => `${column.value(row) ?? ""} ${column.spelled?.(row) ?? ""}`);
    const line = said.join(" ").toLowerCase();
    return words.every((word) => line.includes(word));
  });
}

export interface TableProps<Row> {
  label: string;
  rows: readonly Row[];
  columns: Column<Row>[];
  empty?: ComponentChildren;
  /** How many rows show until the reader asks for all. Print has all. */
  first?: number;
  /** With fewer rows than this, a filter would only be clutter. */
  filterFrom?: number;
  /** Keeps a row's controls with it while rows come and go. */
  rowKey?: (row: Row) => string;
}

export function Table<Row>({
  label,
  rows,
  columns: all,
  empty = "None.",
  first = 25,
  filterFrom = 7,
  rowKey,
}: TableProps<Row>) {
  const [order, setOrder] = useState<{ by: string; falling: boolean }>();
  const [filter, setFilter] = useState("");
  const [whole, setWhole] = useState(false);
  if (rows.length === 0) return <Empty>{empty}</Empty>;

  const columns = all.filter((column) => !column.optional || rows.some((row) => column.value(row)));
  const found = matching(rows, columns, filter);
  const key = columns.find((column) => column.title === order?.by);
  if (key) found.sort((a, b) => compare(key.value(a), key.value(b)) * (order?.falling ? -1 : 1));
  const classOf = (column: Column<Row>) =>
    `${column.kind ?? ""} ${column.minor ? "minor" : ""} ${column.marked ? "marked" : ""}`;
  const places = new Map(
    columns.map((column) => [
      column,
      rows.reduce((most, row) => Math.max(most, column.price?.(row)?.split(".")[1]?.length ?? 0), 0),
    ]),
  );
  const cellOf = (column: Column<Row>, row: Row) =>
    column.cell ? (
      column.cell(row)
    ) : column.price ? (
      <Cents of={column.price(row)} places={places.get(column)} />
    ) : (
      column.value(row)
    );
  const sortBy = (column: Column<Row>) =>
    setOrder({ by: column.title, falling: column === key ? !order?.falling : column.kind === "number" });

  return (
    <div class="table">
      {(rows.length >= filterFrom || filter) && (
        <input
          class="filter"
          type="search"
          placeholder="Filter"
          aria-label={`Filter: ${label}`}
          value={filter}
          onInput={(event) => setFilter(event.currentTarget.value)}
        />
      )}
      <Scroller label={label}>
        <table aria-label={label}>
          <thead>
            <tr>
              {columns.map((column) => (
                <th
                  key={column.title}
                  scope="col"
                  class={classOf(column)}
                  aria-sort={column !== key ? undefined : order?.falling ? "descending" : "ascending"}
                >
                  <button type="button" onClick={() => sortBy(column)}>
                    {column.title}
                  </button>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {found.map((row, i) => (
              <tr key={rowKey?.(row) ?? i} class={whole || i < first ? undefined : "print-only"}>
                {columns.map((column) => (
                  <td key={column.title} class={classOf(column)}>
                    {cellOf(column, row)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
          {!filter && rows.length > 1 && columns.some((column) => column.total) && (
            <tfoot>
              <tr>
                {columns.map((column) => (
                  <td key={column.title} class={classOf(column)}>
                    {column.total}
                  </td>
                ))}
              </tr>
            </tfoot>
          )}
        </table>
      </Scroller>
      {filter && (
        <p class="footnote" role="status">
          {grouped(found.length)} of {counted(rows.length, "row")}
        </p>
      )}
      {found.length > first && (
        <button type="button" class="more" onClick={() => setWhole(!whole)}>
          {whole ? "Show fewer" : `Show all ${grouped(found.length)}`}
        </button>
      )}
    </div>
  );
}
