// An account's profit over time, and its stress map.
import { useMemo, useState } from "preact/hooks";
import { briefDollars, counted, dollars, inWords, secondsOf, wholeDollars, withSign } from "../format";
import type { AccountPage, StressCases, StressMap, StressRow } from "../parts";
import { Chart, type Plot } from "../ui/chart";
import { Empty, Footnote, Panel, Picker, Scroller, Switch } from "../ui/layout";

export function ProfitPanel({ page: { profits, line } }: { page: AccountPage }) {
  const plot = useMemo<Plot>(
    () => ({
      x: profits.map((day) => secondsOf(day.date)),
      y: profits.map((day) => Number(day.total)),
      dated: true,
      shaded: true,
      yText: briefDollars,
      yReach: [0],
    }),
    [profits],
  );
  const readout = (index: number) => {
    const day = profits[index];
    return (
      day && (
        <>
          <strong>{day.date}</strong>
          <span>
            Profit so far <strong>{dollars(day.total)}</strong>
          </span>
          <span>On the day {dollars(day.change)}</span>
        </>
      )
    );
  };
  const { realised, open, fees } = line.profit;
  return (
    <Panel
      title="Profit and loss"
      note={`Realised ${dollars(realised)}, open ${dollars(open)}, fees ${dollars(fees)}.`}
    >
      {profits.length > 0 ? (
        <Chart label="Profit since the first trade, day by day" plot={plot} readout={readout} />
      ) : (
        <Empty>Nothing has been traded.</Empty>
      )}
    </Panel>
  );
}

const PARTS = [
  { value: "together", label: "Together" },
  { value: "hedge", label: "Hedge" },
  { value: "grain", label: "Grain" },
] as const;

type Part = (typeof PARTS)[number]["value"];

function amountsOf({ changes, grain }: StressCases, part: Part): number[] {
  return changes.map(
    (change, i) => (part === "grain" ? 0 : Number(change)) + (part === "hedge" ? 0 : Number(grain[i])),
  );
}

/** A phone shows the brief figure in place of the whole one. */
function Cell({ amount, largest }: { amount: number; largest: number }) {
  return (
    <td
      class={amount < 0 ? "down" : "up"}
      style={{ "--weight": `${Math.sqrt(Math.abs(amount) / largest) * 100}%` }}
      data-brief={briefDollars(Number(Math.round(amount).toPrecision(2))).replace("$", "")}
    >
      <span class="minor">{wholeDollars(amount)}</span>
    </td>
  );
}

interface Grid {
  label: string;
  down: string[];
  across: string[];
  amounts: number[];
}

function StressGrid({ label, down, across, amounts }: Grid) {
  const largest = Math.max(...amounts.map(Math.abs), 1);
  return (
    <Scroller label={label}>
      <table class="map" aria-label={label}>
        {down.length === 1 && <caption>{label}</caption>}
        <thead>
          <tr>
            <th scope="col">Move</th>
            {across.map((move) => (
              <th key={move} scope="col">
                {move}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {down.map((move, row) => (
            <tr key={move}>
              <th scope="row">{move}</th>
              {amounts.slice(row * across.length, (row + 1) * across.length).map((amount, column) => (
                <Cell key={column} amount={amount} largest={largest} />
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}

function mapGrid(map: StressMap, part: Part): Grid {
  return {
    label: `The change in worth. Rows move ${map.leg1}, and columns ${map.leg2}.`,
    down: map.moves.map(withSign),
    across: map.across.map(withSign),
    amounts: amountsOf(map, part),
  };
}

function rowGrid(row: StressRow, part: Part): Grid {
  return { label: `A move in ${row.subject}`, down: ["Gain"], across: row.moves, amounts: amountsOf(row, part) };
}

/** The map with the widest swing, since a future that the account does not hold makes every row alike. */
function mostTelling(maps: StressMap[]): number {
  const swings = maps.map((map) => Math.max(...amountsOf(map, "together").map(Math.abs)));
  return swings.indexOf(Math.max(...swings));
}

export function StressPanel({ page: { stress } }: { page: AccountPage }) {
  const { maps, rows, unmodelled } = stress;
  const [chosen, setChosen] = useState(() => String(mostTelling(maps)));
  const [part, setPart] = useState<Part>("together");
  const map = maps[Number(chosen)] ?? maps[0];
  if (!map && rows.length === 0) return null;
  const hasGrain = [...maps, ...rows].some(({ grain }) => grain.some(Number));
  const choices = maps.map((each, i) => ({ value: String(i), label: `${inWords(each.leg1)} and ${each.leg2}` }));
  return (
    <Panel
      title="Stress map"
      note={`The dollars gained or lost at once${map ? ` if ${map.leg1} (down the side) and ${map.leg2} (across the top) moved by these cents` : ""}.`}
      tools={
        <>
          {hasGrain && <Switch label="Show" value={part} choices={PARTS} onChange={setPart} />}
          {maps.length > 1 && <Picker label="Futures" value={chosen} onChange={setChosen} choices={choices} />}
        </>
      }
    >
      {map && <StressGrid {...mapGrid(map, part)} />}
      {rows.map((row) => (
        <StressGrid key={row.subject} {...rowGrid(row, part)} />
      ))}
      {unmodelled > 0 && (
        <Footnote>
          In some of these, {counted(unmodelled, "position")} had no model of what moves, and count at the amount in the
          money.
        </Footnote>
      )}
    </Panel>
  );
}
