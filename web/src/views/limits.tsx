// The use of each position limit.
import { fixed, grouped, inWords, monthInWords } from "../format";
import type { LimitRow, LimitUse, Listing } from "../parts";
import { useBook, usePart } from "../source";
import { Nothing } from "../ui/figures";
import { Panel, View } from "../ui/layout";
import { Absent, Listed } from "../ui/names";
import { count, text, type Column } from "../ui/table";

function scopeOf({ scope, month }: LimitRow): string {
  return month === null ? "All months" : `${scope === "spot" ? "Spot, " : ""}${monthInWords(month)}`;
}

function positionColumns<Row>(of: (row: Row) => LimitRow, commodity: (row: Row) => string): Column<Row>[] {
  // Just over a limit must not read as at it.
  const position = ({ position, limit }: LimitRow) =>
    Math.abs(Math.abs(Number(position)) - (limit ?? Infinity)) < 1 ? grouped(position) : fixed(Number(position), 1);
  return [
    text("Person", (row) => of(row).person),
    text("Commodity", commodity, { kind: "phrase", spelled: (row) => of(row).commodity }),
    text("Scope", (row) => scopeOf(of(row)), { kind: "phrase" }),
    count("Position", (row) => Number(of(row).position), { cell: (row) => position(of(row)) }),
    count("Limit", (row) => of(row).limit ?? 0, {
      minor: true,
      cell: (row) => (of(row).limit === null ? <Nothing /> : grouped(of(row).limit ?? 0)),
    }),
  ];
}

function statusOf({ status, relief }: LimitRow): string {
  return (
    (status === "ok" ? "Within" : inWords(status)) +
    (relief && relief !== "exemption" ? `: ${inWords(relief).toLowerCase()}` : "")
  );
}

function Meter({ use }: { use: LimitUse }) {
  if (use.percent === null) return <Nothing />;
  return (
    <>
      {use.percent === 0 && Number(use.row.position) !== 0 ? "<1" : use.percent}%
      <span class={`meter minor ${use.urgency ?? ""}`}>
        <span style={{ width: `${Math.min(use.percent, 100)}%` }} />
      </span>
    </>
  );
}

export function LimitsPanel({ uses, first }: { uses: Listing<LimitUse>; first?: number }) {
  return (
    <Panel title="Use of the position limits" note="In net futures-equivalent contracts. Short is negative.">
      <Listed<LimitUse>
        label="Position limits"
        of={uses}
        first={first}
        empty="No position counts toward a limit."
        columns={[
          ...positionColumns<LimitUse>(
            (use) => use.row,
            (use) => inWords(use.commodity_name),
          ),
          count("Used", (use) => use.percent ?? 0, { cell: (use) => <Meter use={use} /> }),
          text("Status", (use) => statusOf(use.row), {
            cell: (use) => <span class={`tag ${use.urgency ?? ""}`}>{statusOf(use.row)}</span>,
          }),
        ]}
      />
    </Panel>
  );
}

export function LimitsView() {
  const book = useBook();
  const limits = usePart("limits");
  if (!limits) return <Absent part={limits}>They are in limits.csv.</Absent>;
  type Excess = (typeof limits.excesses.rows)[number];
  return (
    <View
      title="Position limits"
      note={`On ${limits.latest.rows[0]?.row.date ?? book.last_day}, , for each person who answers for an account`}
    >
      <LimitsPanel uses={limits.latest} first={15} />
      <Panel title="Days past a limit" note="Each run of days, at its worst.">
        <Listed<Excess>
          label="Days past a limit"
          of={limits.excesses}
          empty="No position has been past a limit."
          columns={[
            text("From", (excess) => excess.first_day),
            text("Through", (excess) => excess.last_day),
            ...positionColumns<Excess>(
              (excess) => excess.worst,
              (excess) => excess.worst.commodity,
            ),
            text("Status", (excess) => statusOf(excess.worst)),
          ]}
        />
      </Panel>
    </View>
  );
}
