// An account's charts: profit over time, the payoff at expiry, and the stress map.
import { useMemo, useState } from "preact/hooks";
import { briefDollars, counted, dollars, fixed, inWords, secondsOf, type Money } from "../format";
import type { AccountPage, Payoff, StressMap } from "../parts";
import { useBook } from "../source";
import { Chart, type Plot } from "../ui/chart";
import { Cents } from "../ui/figures";
import { Empty, Footnote, Panel, Picker, Scroller } from "../ui/layout";
import { monthName } from "../ui/names";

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

function PayoffChart({ payoff }: { payoff: Payoff }) {
  const { points, spread } = payoff;
  const plot = useMemo<Plot>(
    () => ({
      x: points.map((point) => Number(point.spread)),
      y: points.map((point) => Number(point.profit)),
      shaded: true,
      yText: briefDollars,
      yReach: [0],
      over: (pen) => (spread === null ? undefined : pen.upright(Number(spread), "Spread now")),
    }),
    [points, spread],
  );
  const away = plot.x.map((x) => Math.abs(x - Number(spread)));
  const readout = (index: number) => {
    const point = points[index];
    return (
      point && (
        <>
          <span>
            At a spread of{" "}
            <strong>
              <Cents of={point.spread} />
            </strong>
          </span>
          <span>Worth {dollars(point.value)}</span>
          <span>
            Profit <strong>{dollars(point.profit)}</strong>
          </span>
        </>
      )
    );
  };
  return (
    <Chart
      label="Profit at expiry, by the final spread"
      plot={plot}
      readout={readout}
      restsOn={away.indexOf(Math.min(...away))}
    />
  );
}

export function PayoffPanel({ payoffs }: { payoffs: Payoff[] }) {
  const book = useBook();
  const [month, setMonth] = useState("");
  const payoff = payoffs.find((each) => each.month === month) ?? payoffs[0];
  const evens = payoff?.break_evens.map((spread) => fixed(spread, 2)).join(" and ");
  return (
    <Panel
      title="Payoff at expiry"
      note={
        payoff &&
        `${payoffs.length === 1 ? `${monthName(book, payoff.month)}, on` : "On"} ${payoff.last_trading_day}.${evens ? ` Breaks even at ${evens}.` : ""}`
      }
      tools={
        payoff &&
        payoffs.length > 1 && (
          <Picker
            label="Month"
            value={payoff.month}
            onChange={setMonth}
            choices={payoffs.map((each) => ({ value: each.month, label: monthName(book, each.month) }))}
          />
        )
      }
    >
      {payoff ? <PayoffChart key={payoff.month} payoff={payoff} /> : <Empty>No option is open.</Empty>}
    </Panel>
  );
}

function wholeDollars(amount: Money): string {
  return dollars(String(Math.round(Number(amount))));
}

function StressGrid({ map }: { map: StressMap }) {
  const largest = Math.max(...map.changes.map((change) => Math.abs(Number(change))), 1);
  const move = (cents: string) => (Number(cents) > 0 ? `+${cents}` : cents);
  return (
    <Scroller label="Stress map">
      <table class="map" aria-label={`The change in worth. Rows move ${map.leg1}, and columns ${map.leg2}.`}>
        <thead>
          <tr>
            <th scope="col">Cents</th>
            {map.moves.map((cents) => (
              <th key={cents} scope="col">
                {move(cents)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {map.moves.map((cents, row) => (
            <tr key={cents}>
              <th scope="row">{move(cents)}</th>
              {map.changes.slice(row * map.moves.length, (row + 1) * map.moves.length).map((change, column) => (
                <td
                  key={column}
                  class={Number(change) < 0 ? "down" : "up"}
                  style={{ "--weight": `${Math.sqrt(Math.abs(Number(change)) / largest) * 100}%` }}
                >
                  {wholeDollars(change)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}

function Shocks({ kind, shocks }: { kind: string; shocks: AccountPage["shocks"] }) {
  if (shocks.length === 0) return null;
  return (
    <Scroller label={`If ${kind} moves`}>
      <table class="map">
        <thead>
          <tr>
            <th scope="col">{inWords(kind)}</th>
            {shocks.map(({ move }) => (
              <th key={move} scope="col">
                {move}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          <tr>
            <th scope="row">Change</th>
            {shocks.map(({ move, change }) => (
              <td key={move}>{wholeDollars(change)}</td>
            ))}
          </tr>
        </tbody>
      </table>
    </Scroller>
  );
}

export function StressPanel({ page: { stress, shocks, unmodelled } }: { page: AccountPage }) {
  const [chosen, setChosen] = useState("0");
  const map = stress[Number(chosen)] ?? stress[0];
  if (!map) return null;
  const choices = stress.map((each, i) => ({ value: String(i), label: `${each.leg1} and ${each.leg2}` }));
  return (
    <Panel
      title="Stress map"
      note={`What would be gained or lost at once if ${map.leg1} (down the side) and ${map.leg2} (across the top) moved by these cents.`}
      tools={stress.length > 1 && <Picker label="Legs" value={chosen} onChange={setChosen} choices={choices} />}
    >
      <StressGrid map={map} />
      {["volatility", "correlation"].map((kind) => (
        <Shocks key={kind} kind={kind} shocks={shocks.filter((shock) => shock.kind === kind)} />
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
