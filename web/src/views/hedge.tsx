// The grain beside its hedge.
import { counted, dollars, grouped, inWords, percent, signed } from "../format";
import type { AccountCover, Cover, HedgeLine, HedgePage } from "../hedging-parts";
import { href } from "../route";
import { usePart } from "../source";
import { useAccount } from "../ui/accounts";
import { Nothing } from "../ui/figures";
import { Empty, Footnote, Panel, View } from "../ui/layout";
import { Absent, Listed } from "../ui/names";
import { account, cents, count, lots, money, text, type Column } from "../ui/table";
import { PayoffPanel } from "./payoff";

const KINDS = ["Owned", "Bought", "Sold", "Expected"];

function Hedged({ of: { hedged } }: { of: Cover }) {
  if (hedged === null) return <Nothing />;
  return (
    <>
      {percent(hedged)}
      <span class={`meter minor ${hedged < 0 || hedged > 1.05 ? "watch" : ""}`}>
        <span style={{ width: `${Math.min(Math.abs(hedged), 1) * 100}%` }} />
      </span>
    </>
  );
}

function coverColumns<Row>(of: (row: Row) => Cover, crowded: boolean, parts: Column<Row>[] = []): Column<Row>[] {
  return [
    lots("Grain", (row) => of(row).bushels, { minor: crowded }),
    ...parts,
    lots("Hedge", (row) => of(row).hedge, { minor: true }),
    lots("Open", (row) => of(row).open),
    count("Hedged", (row) => of(row).hedged ?? 0, { cell: (row) => <Hedged of={of(row)} /> }),
  ];
}

function withUnit(name: string, unit: string): string {
  return unit === "bushel" ? name : `${name}, in ${unit}s`;
}

function hasSeveral(rows: { account: string }[]): boolean {
  return rows.some((row) => row.account !== rows[0]?.account);
}

/** With `linked`, it stands in another view and leads to this one. */
export function CoverPanel({ page, linked = false }: { page: HedgePage; linked?: boolean }) {
  const { commodities } = page;
  const whose = linked || hasSeveral(commodities.rows) ? [account((row: AccountCover) => row.account)] : [];
  return (
    <Panel
      title="How much is hedged"
      note="In bushels: + is long and - is short. Options count at their deltas."
      tools={linked && <a href={href("hedge")}>Month by month</a>}
    >
      <Listed<AccountCover>
        label="Hedge by commodity"
        of={commodities}
        first={10}
        filterFrom={11}
        columns={[
          ...whose,
          text("Commodity", ({ commodity }) => withUnit(inWords(commodity.name), commodity.unit), { kind: "phrase" }),
          ...coverColumns((row: AccountCover) => row.commodity.cover, whose.length > 0),
        ]}
      />
    </Panel>
  );
}

function Months({ page: { months, gain, change } }: { page: HedgePage }) {
  const whose = hasSeveral(months.rows) ? [account((row: HedgeLine) => row.account)] : [];
  const month = text<HedgeLine>("Against", (row) => withUnit(row.contract, row.unit), { kind: "phrase" });
  const grain = months.rows.filter((row) => row.kinds.some(Boolean));
  const unmodelled = months.rows.reduce((most, row) => Math.max(most, row.unmodelled), 0);
  return (
    <>
      <Panel
        title="Month by month"
        note="Open is the grain and the hedge together: what a move in price still reaches."
      >
        <Listed<HedgeLine>
          label="Hedge by month"
          of={months}
          columns={[
            ...whose,
            month,
            ...coverColumns((row: HedgeLine) => row.cover, whose.length > 0, [
              lots("Futures", (row) => row.futures, { minor: true }),
              lots("Options", (row) => row.options, { minor: true }),
            ]),
          ]}
        />
        {unmodelled > 0 && (
          <Footnote>
            No volatility is known for {counted(unmodelled, "option")}, which count in full or not at all. Give one in
            volatilities.csv.
          </Footnote>
        )}
      </Panel>
      <Panel
        title="The grain"
        note={`At the settlement plus your latest basis. With what has been sold, the grain has gained ${dollars(gain)}, and ${dollars(change)} on the last day.`}
      >
        <Listed<HedgeLine>
          label="The grain"
          of={{ ...months, rows: grain, count: grain.length }}
          empty="None is left."
          columns={[
            ...whose,
            month,
            ...KINDS.map((kind, i) =>
              count<HedgeLine>(kind, (row) => row.kinds[i] ?? 0, {
                optional: true,
                minor: true,
                cell: (row) => (row.kinds[i] ? (i === 2 ? signed : grouped)(row.kinds[i]) : <Nothing />),
              }),
            ),
            cents("Settlement", (row) => row.settlement, { minor: true }),
            cents("Basis", (row) => row.basis, { optional: true }),
            money("Value", (row) => row.value, { minor: true }),
            money("Gain", (row) => row.gain, { tone: true }),
          ]}
        />
      </Panel>
    </>
  );
}

export function HedgeView({ name: asked }: { name: string }) {
  const { name, picker, absent } = useAccount("hedge", asked);
  const page = usePart("hedge", name);
  return (
    <View title="Hedge" note={name || "Every account that has grain"} tools={picker}>
      {!page ? (
        <Absent part={page}>{absent}</Absent>
      ) : page.months.count === 0 ? (
        <Panel title="No grain is listed">
          <Empty>
            Put the bushels that you own, have bought or sold forward, or expect into physical.csv, with the columns
            date, account, commodity, bushels and month. This view then shows how much of them is hedged.
          </Empty>
        </Panel>
      ) : (
        <div class="stack" key={name}>
          <CoverPanel page={page} />
          {name && <PayoffPanel account={name} tall />}
          <Months page={page} />
        </div>
      )}
    </View>
  );
}
