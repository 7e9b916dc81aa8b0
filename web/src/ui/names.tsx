// Instruments and months as people say them, and the table columns that several views share.
import type { ComponentChildren } from "preact";
import { useContext } from "preact/hooks";
import { counted, grouped, monthInWords, toPlaces, type Price } from "../format";
import type { Instrument, Listing, Marked, MarkSource, MonthLine, Overview, Right, TradeShown } from "../parts";
import { Preferences } from "../preferences";
import { go } from "../route";
import { PartSource } from "../source";
import { Cents } from "./figures";
import { Empty, Footnote, Picker } from "./layout";
import { cents, count, Table, text, type Column, type TableProps } from "./table";

export function partsOf(instrument: Instrument) {
  const [product = "", month = "", right = "", strike = ""] = instrument.split(" ");
  return { product, month, right, strike };
}

/** `-30 put` */
export function optionName(right: string, strike: Price): string {
  return `${strike} ${right === ("C" satisfies Right) ? "call" : "put"}`;
}

export function shortName(series: Instrument): string {
  const { right, strike } = partsOf(series);
  return optionName(right, strike);
}

/** `Wheat-Corn Jul 2011` */
export function monthName(book: Overview, month: string): string {
  const parts = partsOf(month);
  const product = book.products.find(({ id }) => id === parts.product)?.name ?? parts.product;
  return `${product} ${parts.month.split("/").map(monthInWords).join("/")}`;
}

/** `Wheat-Corn Jul 2011 -30 put`, or `ZWN2011`. */
export function fullName(book: Overview, instrument: Instrument): string {
  return partsOf(instrument).right ? `${monthName(book, instrument)} ${shortName(instrument)}` : instrument;
}

export function instrumentColumn<Row>(book: Overview, of: (row: Row) => Instrument): Column<Row> {
  return text("Instrument", (row) => fullName(book, of(row)), { spelled: of, kind: "phrase" });
}

/** For a table of one month. It sorts by strike. */
export function optionColumn<Row>(of: (row: Row) => Instrument): Column<Row> {
  const name = (row: Row) => shortName(of(row));
  return { title: "Option", value: (row) => Number(partsOf(of(row)).strike), cell: name, spelled: name };
}

export function tradeColumns(what: Column<TradeShown>[]): Column<TradeShown>[] {
  const side = (trade: TradeShown) =>
    trade.quantity > 0 ? ["Bought", "Carried in long"] : ["Sold", "Carried in short"];
  return [
    text("Date", (trade) => trade.date),
    ...what,
    text("Side", (trade) => side(trade)[Number(trade.carried_in)] ?? "", { kind: "phrase" }),
    count("Lots", (trade) => Math.abs(trade.quantity)),
    cents("Price", (trade) => trade.price),
  ];
}

export const SOURCES: Record<MarkSource, [brief: string, meaning: string]> = {
  settlement: ["settlement", "the Exchange's own settlement"],
  "model-settlements": ["model, from settlements", "a model fitted to settled options"],
  "model-trades": ["model, from trades", "a model fitted to the month's recent trades"],
  "model-volatilities": ["model, your volatility", "a model at your volatilities"],
  "model-history": ["model, from history", "a model at the volatilities that the futures have shown"],
  intrinsic: ["in the money", "the amount in the money alone"],
  none: ["no price", "a future has never settled"],
};

/** A phone has room only for its first word. */
export function SourceName({ of }: { of: MarkSource }) {
  const [kind, basis] = SOURCES[of][0].split(",");
  return (
    <span class="faint">
      {kind}
      {basis && <span class="minor">,{basis}</span>}
    </span>
  );
}

export function SourceKey({ used }: { used: MarkSource[] }) {
  return (
    <>
      {[...new Set(used)].map((source) => (
        <span key={source}>
          <strong>{SOURCES[source][0]}</strong>: {SOURCES[source][1]}.{" "}
        </span>
      ))}
    </>
  );
}

/** A model's price may lie between eighths, and in that style shows to the nearest. */
export function Mark({ of }: { of: Marked }) {
  const { prices } = useContext(Preferences);
  // Meal and oil have no eighths.
  if (of.mark !== null && of.tick === null) return <span class="figure">{toPlaces(of.mark, 3)}</span>;
  return <Cents of={prices === "eighths" ? of.tick : of.mark} places={3} />;
}

export function Rest({ of }: { of: Listing<unknown> }) {
  const { live, filesAre = "beside this report" } = useContext(PartSource);
  if (of.rows.length === of.count) return null;
  return (
    <Footnote>
      This shows {grouped(of.rows.length)} of {counted(of.count, "row")}. All are in <strong>{of.rest_in}</strong>,{" "}
      {live ? "which sheaf report writes from the ledger" : filesAre}.
    </Footnote>
  );
}

/** A table that says so where the book has more rows than the page. */
export function Listed<Row>({ of, ...table }: { of: Listing<Row> } & Omit<TableProps<Row>, "rows">) {
  return (
    <>
      {(of.rows.length > 0 || of.count === 0) && <Table rows={of.rows} {...table} />}
      <Rest of={of} />
    </>
  );
}

/** Stands in for a part that has not come, or that a large book's report had no room for. */
export function Absent({ part, children }: { part: null | undefined; children: ComponentChildren }) {
  return <Empty>{part === undefined ? "Loading…" : children}</Empty>;
}

/** The month named, or else the next to expire of those held, or else the latest traded. */
export function chosenMonth(months: MonthLine[], name: string): MonthLine | undefined {
  return (
    months.find((line) => line.month === name) ??
    months.find((line) => line.longs + line.shorts > 0) ??
    months.filter((line) => line.traded).at(-1) ??
    months.find((line) => !line.expired) ??
    months.at(-1)
  );
}

export function MonthPicker({ view, months, chosen }: { view: string; months: MonthLine[]; chosen: MonthLine }) {
  const groups = ["Held", "Expired", "Also listed"];
  const choices = months
    .map((line) => ({
      value: line.month,
      label: line.title,
      group: groups[line.expired ? 1 : line.longs + line.shorts > 0 ? 0 : 2],
    }))
    .sort((a, b) => groups.indexOf(a.group ?? "") - groups.indexOf(b.group ?? ""));
  return <Picker label="Month" value={chosen.month} choices={choices} onChange={(month) => go(view, month)} />;
}
