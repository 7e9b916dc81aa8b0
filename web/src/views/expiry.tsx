// An expiry: the story of one that has passed, or what one that is near would do.
import { useState } from "preact/hooks";
import { inWords, signed, wholeDollars } from "../format";
import type { Forecast, MonthLine, PreviewCase, RowOf } from "../parts";
import { usePriceText } from "../preferences";
import { go } from "../route";
import { useBook, usePart } from "../source";
import { Dollars, Rule, Words } from "../ui/figures";
import { Footnote, Panel, Picker, View } from "../ui/layout";
import { Absent, Listed, optionName } from "../ui/names";
import { account, lots, money, Table, text } from "../ui/table";
import { StorySteps } from "./story";

function Case({ forecast, shown }: { forecast: Forecast; shown?: PreviewCase }) {
  const futures = shown?.futures ?? 0;
  const legs = forecast.leg2 ? [futures, -futures] : [futures];
  return (
    <>
      <Dollars of={shown?.cash ?? null} tone />
      {forecast.delivers && <small>{futures === 0 ? "no futures" : legs.map(signed).join(" / ")}</small>}
      {shown?.initial_margin && <small>margin {wholeDollars(shown.initial_margin)}</small>}
    </>
  );
}

function Cases({ forecast }: { forecast: Forecast }) {
  const priceText = usePriceText();
  const spreads = forecast.accounts.rows[0]?.cases.map((each) => each.spread) ?? [];
  const middle = (spreads.length - 1) / 2;
  const [chosen, setChosen] = useState<number>();
  const index = chosen ?? middle;
  const title = (i: number) => priceText(spreads[i] ?? "") + (i === middle ? " (now)" : "");
  const lines = forecast.accounts.rows.flatMap(
    ({ account, cases }) => cases[index]?.lines.map((line) => ({ account, ...line })) ?? [],
  );
  const what = forecast.leg2 ? "spread" : "price";
  const margined = forecast.accounts.rows.some((row) => row.initial_margin !== null);
  if (spreads.length === 0) return null;
  return (
    <>
      <Panel
        title={`If ${forecast.leg2 ? "the spread" : forecast.leg1} settles at…`}
        note={
          (forecast.delivers
            ? `The cash of that evening, and the futures received: ${[forecast.leg1, forecast.leg2].filter(Boolean).join(" / ")}.`
            : "The cash received.") + (margined ? " The margin is the whole account's initial margin afterwards." : "")
        }
      >
        <Listed<RowOf<Forecast["accounts"]>>
          label="The expiry at each spread"
          of={forecast.accounts}
          columns={[
            account((row) => row.account),
            ...spreads.map((_spread, i) =>
              money<RowOf<Forecast["accounts"]>>(title(i), (row) => row.cases[i]?.cash ?? null, {
                cell: (row) => <Case forecast={forecast} shown={row.cases[i]} />,
                marked: i === middle,
                minor: Math.abs(i - middle) > 1,
              }),
            ),
          ]}
        />
      </Panel>
      <Panel
        title="Option by option"
        tools={
          <Picker
            label={`At a ${what} of`}
            value={String(index)}
            onChange={(i) => setChosen(Number(i))}
            choices={spreads.map((_spread, i) => ({ value: String(i), label: title(i) }))}
          />
        }
      >
        <Table<(typeof lines)[number]>
          label="Option by option"
          rows={lines}
          empty={`The lines are in ${forecast.accounts.rest_in}.`}
          columns={[
            account((row) => row.account),
            text("Option", (row) => optionName(row.right, row.strike), {
              kind: "phrase",
              cell: (row) => (
                <>
                  {optionName(row.right, row.strike)}{" "}
                  {forecast.too_close.includes(row.strike) && <span class="tag watch">Too close to call</span>}
                </>
              ),
            }),
            lots("Lots", (row) => row.quantity),
            text("Would be", (row) => inWords(row.outcome) + (row.by_lot ? ", by lot" : ""), { kind: "phrase" }),
            lots(forecast.leg1, (row) => row.futures, { optional: true, minor: true }),
            lots(forecast.leg2, (row) => (forecast.leg2 ? -row.futures : 0), { optional: true, minor: true }),
            money("Cash", (row) => row.cash, { tone: true }),
          ]}
        />
        {lines.some((line) => line.by_lot) && (
          <Footnote>By lot: this is one draw of many, and the real one may fall otherwise.</Footnote>
        )}
      </Panel>
    </>
  );
}

export function ComingExpiry({ month }: { month: string }) {
  const forecast = usePart("forecast", month);
  if (!forecast) return <Absent part={forecast}>The preview is in preview.csv.</Absent>;
  return (
    <>
      <div class="banner">
        <p>
          <Words of={forecast.terms} /> <Rule number={forecast.rule} />
        </p>
        <p>
          <Words of={forecast.basis} />{" "}
          <strong>
            <Words of={forecast.caution} />
          </strong>
        </p>
      </div>
      <Cases forecast={forecast} />
    </>
  );
}

function PastExpiry({ month }: { month: string }) {
  const story = usePart("story", month);
  return story ? (
    <StorySteps story={story} />
  ) : (
    <Absent part={story}>It is in expiries.csv, deliveries.csv and cash.csv.</Absent>
  );
}

export function ExpiryView({ name }: { name: string }) {
  const all = useBook().months.rows;
  const latestFirst = (a: MonthLine, b: MonthLine) => b.last_trading_day.localeCompare(a.last_trading_day);
  const months = [...all.filter((line) => line.has_preview), ...all.filter((line) => line.has_story).sort(latestFirst)];
  const line = months.find((each) => each.month === name) ?? months[0];
  if (!line) return <View title="Expiries" note="No option that was held has expired, and none is about to." />;
  const choices = months.map((each) => ({
    value: each.month,
    label: each.title,
    group: each.has_story ? `Expired ${each.last_trading_day}` : "Coming",
  }));
  return (
    <View
      title={line.title}
      note={
        line.has_story
          ? `The story of its expiry on ${line.last_trading_day}`
          : `What its expiry on ${line.last_trading_day} would do`
      }
      tools={<Picker label="Expiry" value={line.month} choices={choices} onChange={(month) => go("expiry", month)} />}
    >
      {line.has_story ? (
        <PastExpiry key={line.month} month={line.month} />
      ) : (
        <ComingExpiry key={line.month} month={line.month} />
      )}
    </View>
  );
}
