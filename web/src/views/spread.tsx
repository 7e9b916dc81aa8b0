// A month's spread over time, with the ladder of strikes growing around it.
import { useMemo } from "preact/hooks";
import { counted, inWords, secondsOf } from "../format";
import type { MonthLine, SpreadHistory } from "../parts";
import { useBook, usePart } from "../source";
import { Chart, type Plot } from "../ui/chart";
import { Cents, Rule, Words } from "../ui/figures";
import { Empty, Fact, Facts, Panel, View } from "../ui/layout";
import { Absent, chosenMonth, Listed, MonthPicker, optionColumn, partsOf, tradeColumns } from "../ui/names";
import { account, cents, Table, text } from "../ui/table";

type Settled = SpreadHistory["days"][number];

function plotOf({ days, strikes, trades, terms }: SpreadHistory): Plot {
  const x = days.map((day) => secondsOf(day.date));
  const expiry = secondsOf(terms.last_trading_day);
  const [first = expiry] = x;
  const last = x.at(-1) ?? expiry;
  // A distant expiry would squeeze the prices into a corner.
  const end = expiry - last <= Math.max(last - first, 14 * 86_400) ? expiry : last;
  const traded = new Set(trades.rows.map((trade) => partsOf(trade.instrument).strike));
  // An option that has no ladder shows the strikes traded, from the first day.
  const lines =
    strikes.length > 0 ? strikes : [...traded].map((strike) => ({ strike, listed_on: days[0]?.date ?? "" }));
  return {
    x,
    y: days.map((day) => Number(day.spread)),
    dated: true,
    yText: String,
    xReach: [end],
    yReach: lines.map(({ strike }) => Number(strike)),
    under(pen) {
      for (const { strike, listed_on } of lines)
        pen.line(
          [secondsOf(listed_on), Number(strike)],
          [Math.max(end, secondsOf(listed_on)), Number(strike)],
          traded.has(strike) ? "accent" : "accent-soft",
        );
    },
    over(pen) {
      pen.upright(
        end,
        end === expiry ? `Expiry ${terms.last_trading_day}` : `Runs on to expiry, ${terms.last_trading_day}`,
      );
      for (const trade of trades.rows)
        pen.triangle(secondsOf(trade.date), Number(partsOf(trade.instrument).strike), trade.quantity > 0);
    },
  };
}

function History({ line, history }: { line: MonthLine; history: SpreadHistory }) {
  const { days, strikes, terms, trades } = history;
  const plot = useMemo(() => plotOf(history), [history]);
  const latest = days.at(-1);
  const isSpread = terms.leg2 !== "";
  const what = isSpread ? "spread" : "future";
  const readout = (index: number) => {
    const day = days[index];
    if (!day) return null;
    return (
      <>
        <strong>{day.date}</strong>
        <span>
          {terms.leg1}{" "}
          {isSpread && (
            <>
              <Cents of={day.leg1} /> minus {terms.leg2} <Cents of={day.leg2} /> ={" "}
            </>
          )}
          <strong>
            <Cents of={day.spread} />
          </strong>
        </span>
        {strikes.length > 0 && (
          <span>{counted(strikes.filter((strike) => strike.listed_on <= day.date).length, "strike")} listed</span>
        )}
      </>
    );
  };
  return (
    <>
      {latest && (
        <Facts>
          {isSpread && (
            <Fact
              label={line.expired ? "Final spread" : `Spread on ${latest.date}`}
              note={<Words of={history.standing} />}
            >
              <Cents of={latest.spread} />
            </Fact>
          )}
          <Fact label={history.leg1_title} note={terms.leg1}>
            <Cents of={latest.leg1} />
          </Fact>
          {isSpread && (
            <Fact label={history.leg2_title} note={terms.leg2}>
              <Cents of={latest.leg2} />
            </Fact>
          )}
          <Fact label={line.expired ? "Expired" : "Expires"}>{terms.last_trading_day}</Fact>
        </Facts>
      )}
      <Panel
        title={`The ${what} and its strikes`}
        note={
          <>
            <Words of={history.ladder} /> <Rule number={history.ladder_rule} />
          </>
        }
      >
        {latest ? (
          <Chart
            tall
            label={`The ${what} of ${line.title}, day by day. The tables below have its figures.`}
            plot={plot}
            readout={readout}
            legend={
              <>
                <span class="key">{isSpread ? "Spread" : terms.leg1}</span>
                {strikes.length > 0 && <span class="key strikes">Strikes, from the day listed</span>}
                <span class="key held">Strikes traded</span>
                <span class="key bought">Bought</span>
                <span class="key sold">Sold</span>
              </>
            }
          />
        ) : (
          <Empty>
            {isSpread ? "Its legs have not yet settled on the same day." : "Its future has not yet settled."}
          </Empty>
        )}
      </Panel>
      <Panel title="Trades">
        <Listed
          label="Trades in the month"
          of={trades}
          first={12}
          empty="None in this month."
          columns={tradeColumns([account((trade) => trade.account), optionColumn((trade) => trade.instrument)])}
        />
      </Panel>
      <div class="halves">
        <Panel title="Settlements">
          <Table<Settled>
            label="Settlements"
            rows={[...days].reverse()}
            first={8}
            columns={[
              text("Date", (day) => day.date),
              cents(terms.leg1, (day) => day.leg1),
              ...(isSpread
                ? [cents<Settled>(terms.leg2, (day) => day.leg2), cents<Settled>("Spread", (day) => day.spread)]
                : []),
            ]}
          />
        </Panel>
        <Panel title="Strikes">
          <Table<(typeof strikes)[number]>
            label="Strikes"
            empty="Sheaf keeps no list of them for this option."
            rows={[...strikes].sort((a, b) => b.listed_on.localeCompare(a.listed_on))}
            first={8}
            columns={[
              text("Listed from", (each) => each.listed_on),
              text("Why", (each) => inWords(each.reason)),
              cents("Strike", (each) => each.strike, { cell: (each) => each.strike }),
            ]}
          />
        </Panel>
      </div>
    </>
  );
}

export function SpreadView({ name }: { name: string }) {
  const months = useBook().months.rows;
  const line = chosenMonth(months, name);
  const history = usePart("spread", line?.month);
  if (!line)
    return <View title="Spreads" note="No month is listed yet. One is listed once both its legs have a settlement." />;
  return (
    <View
      title={line.title}
      note={history?.terms.leg2 === "" ? "The future over time" : "The spread over time"}
      tools={<MonthPicker view="spread" months={months} chosen={line} />}
    >
      {history ? (
        <History key={line.month} line={line} history={history} />
      ) : (
        <Absent part={history}>This month is in strikes.csv and statements/.</Absent>
      )}
    </View>
  );
}
