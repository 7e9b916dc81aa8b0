// An account's equity against its requirement over time, and the days of a call.
import { useMemo } from "preact/hooks";
import { briefDollars, dollars, secondsOf } from "../format";
import type { MarginPoint, MarginSource } from "../margin-parts";
import { Chart, type Pen, type Plot } from "../ui/chart";
import { Empty, Panel } from "../ui/layout";
import { money, Table, text } from "../ui/table";

export const MARGIN_SOURCES: Record<MarginSource, string> = {
  "span-file": "CME's risk file",
  rates: "Margin rates",
  history: "Estimate from prices",
};

const isCalled = (day: MarginPoint) => Number(day.call) > 0;

function drawRequirements(pen: Pen, days: MarginPoint[], funded: boolean) {
  const [left, right] = pen.range("x");
  days.forEach((day, i) => {
    const next = days[i + 1];
    const from = i === 0 ? left : secondsOf(day.date);
    const to = next ? secondsOf(next.date) : right;
    for (const [figure, colour, dash] of [
      ["maintenance", "accent", []],
      ["initial", "muted", [4, 3]],
    ] as const) {
      const level = Number(day[figure]);
      pen.line([from, level], [to, level], colour, [...dash]);
      if (next) pen.line([to, level], [to, Number(next[figure])], colour, [...dash]);
    }
    if (funded && isCalled(day)) pen.triangle(secondsOf(day.date), Number(day.equity), true);
  });
}

export function MarginDays({ days, funded }: { days: MarginPoint[]; funded: boolean }) {
  const plot = useMemo<Plot>(
    () => ({
      x: days.map((day) => secondsOf(day.date)),
      y: days.map((day) => Number(day.equity)),
      dated: true,
      yText: briefDollars,
      yReach: [0, Math.max(...days.map((day) => Number(day.initial)))],
      over: (pen) => drawRequirements(pen, days, funded),
    }),
    [days, funded],
  );
  const readout = (index: number) => {
    const day = days[index];
    return (
      day && (
        <>
          <strong>{day.date}</strong>
          <span>
            Equity <strong>{dollars(day.equity)}</strong>
          </span>
          <span>Maintenance {dollars(day.maintenance)}</span>
          <span>Initial {dollars(day.initial)}</span>
          <span class="faint">{MARGIN_SOURCES[day.source]}</span>
        </>
      )
    );
  };
  return (
    <div class="halves">
      <Panel
        title="Equity against the requirement"
        note="The heavy line is equity, the thin one maintenance and the dashed one initial. A triangle marks a call."
      >
        {days.length > 0 ? (
          <Chart label="Equity and margin, day by day" plot={plot} readout={readout} />
        ) : (
          <Empty>No day has a figure.</Empty>
        )}
      </Panel>
      <Panel title="Days of a call" note="A call stands on every day until cash or prices meet it.">
        <Table<MarginPoint>
          label="Days of a call"
          rows={funded ? days.filter(isCalled).reverse() : []}
          first={8}
          empty={
            funded
              ? "Equity has not been under maintenance."
              : "The book has no deposit or opening balance for this account, so no call is shown."
          }
          columns={[
            text("Date", (day) => day.date),
            money("Equity", (day) => day.equity),
            money("Maintenance", (day) => day.maintenance, { minor: true }),
            money("Call", (day) => day.call, { marked: true }),
            text("Source", (day) => MARGIN_SOURCES[day.source], { minor: true, kind: "phrase" }),
          ]}
        />
      </Panel>
    </div>
  );
}
