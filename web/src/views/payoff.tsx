// What an account would gain or lose at other prices: its futures, options and grain, today and at expiry.
import { useMemo, useState } from "preact/hooks";
import { briefDollars, dollars, fixed, inWords, wholeDollars } from "../format";
import type { PriceCurve } from "../hedging-parts";
import type { Payoff } from "../parts";
import { useBook, usePart } from "../source";
import { Chart, type Plot } from "../ui/chart";
import { Cents } from "../ui/figures";
import { Empty, Panel, Picker } from "../ui/layout";
import { monthName } from "../ui/names";

function CurveChart({ curve, tall }: { curve: PriceCurve; tall?: boolean }) {
  const { points, price } = curve;
  const hasGrain = points.some((point) => Number(point.grain) !== 0);
  const hasOptions = points.some((point) => point.today !== point.expiry);
  const plot = useMemo<Plot>(() => {
    const line = (...parts: ("today" | "expiry" | "grain")[]) =>
      points.map((point) => parts.reduce((sum, part) => sum + Number(point[part]), 0));
    return {
      x: points.map((point) => Number(point.price)),
      y: line("expiry", "grain"),
      others: [
        ...(hasOptions ? [{ y: line("today", "grain"), colour: "ink" as const, dash: [5, 3] }] : []),
        ...(hasGrain
          ? [
              { y: line("grain"), colour: "accent" as const },
              { y: line("expiry"), colour: "muted" as const, dash: [2, 3] },
            ]
          : []),
      ],
      shaded: true,
      yText: briefDollars,
      yReach: [0],
      over: (pen) => pen.upright(Number(price), "Now"),
    };
  }, [points, price, hasGrain, hasOptions]);
  const readout = (index: number) => {
    const point = points[index];
    return (
      point && (
        <>
          <span>
            {curve.contract} at{" "}
            <strong>
              <Cents of={point.price} />
            </strong>
          </span>
          <span>
            Today <strong>{wholeDollars(Number(point.today) + Number(point.grain))}</strong>
          </span>
          <span>
            At expiry <strong>{wholeDollars(Number(point.expiry) + Number(point.grain))}</strong>
          </span>
          {hasGrain && <span>Of which the grain {wholeDollars(point.grain)}</span>}
        </>
      )
    );
  };
  const all = hasGrain ? "Together" : "Futures and options";
  return (
    <Chart
      label={`Gain or loss, by the price of ${curve.contract}`}
      plot={plot}
      readout={readout}
      restsOn={points.findIndex((point) => point.price === price)}
      tall={tall}
      legend={
        <>
          <span class="key">{hasOptions ? `${all}, at expiry` : all}</span>
          {hasOptions && <span class="key today">{all}, today</span>}
          {hasGrain && <span class="key held">The grain</span>}
          {hasGrain && <span class="key hedge">{hasOptions ? "The hedge, at expiry" : "The hedge"}</span>}
        </>
      }
    />
  );
}

function OptionsChart({ payoff }: { payoff: Payoff }) {
  const { points, spread } = payoff;
  const plot = useMemo<Plot>(
    () => ({
      x: points.map((point) => Number(point.spread)),
      y: points.map((point) => Number(point.profit)),
      shaded: true,
      yText: briefDollars,
      yReach: [0],
      over: (pen) => (spread === null ? undefined : pen.upright(Number(spread), "Now")),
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
            Ending at{" "}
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
      label="Profit at expiry, by the final price"
      plot={plot}
      readout={readout}
      restsOn={away.indexOf(Math.min(...away))}
    />
  );
}

function optionsNote({ last_trading_day, break_evens }: Payoff): string {
  const evens = break_evens.map((spread) => fixed(spread, 2)).join(" and ");
  return `These options alone on ${last_trading_day}, against their cost.${evens ? ` They break even at ${evens}.` : ""}`;
}

function curveNote({ name, contract, alone }: PriceCurve): string {
  return `From today's marks, if ${alone ? contract : `every month of ${name}`} moves and nothing else does.`;
}

/** `payoffs` are further choices: each month's options alone. */
export function PayoffPanel({ account, payoffs = [], tall }: { account: string; payoffs?: Payoff[]; tall?: boolean }) {
  const book = useBook();
  const curves = usePart("curves", account);
  const [wanted, setWanted] = useState("");
  const choices = [
    ...(curves ?? []).map((curve) => ({
      value: `${curve.contract} ${String(curve.alone)}`,
      label: curve.alone ? `${curve.contract} alone` : inWords(curve.name),
      group: "The whole account",
      note: curveNote(curve),
      chart: <CurveChart curve={curve} tall={tall} />,
    })),
    ...payoffs.map((payoff) => ({
      value: payoff.month,
      label: monthName(book, payoff.month),
      group: "One month's options",
      note: optionsNote(payoff),
      chart: <OptionsChart payoff={payoff} />,
    })),
  ];
  const chosen = curves === undefined ? undefined : (choices.find(({ value }) => value === wanted) ?? choices[0]);
  return (
    <Panel
      title="Payoff"
      note={chosen?.note}
      tools={
        chosen &&
        choices.length > 1 && <Picker label="Of" value={chosen.value} onChange={setWanted} choices={choices} />
      }
    >
      {chosen ? (
        <div key={chosen.value}>{chosen.chart}</div>
      ) : (
        <Empty>{curves === undefined ? "Loading…" : "Nothing is open."}</Empty>
      )}
    </Panel>
  );
}
