// The trading screen: a month's quotes, one option's depth, the ticket, and what the account holds and has working.
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { clockTime, inWords } from "../format";
import type { MonthChain } from "../parts";
import { usePriceText } from "../preferences";
import { useBook, usePart } from "../source";
import { Words } from "../ui/figures";
import { Panel, View } from "../ui/layout";
import { Absent, chosenMonth, instrumentColumn, MonthPicker, shortName } from "../ui/names";
import { cents, count, lots, Table, text } from "../ui/table";
import { query, type ListedMonth, type MarketTrade, type Position, type Rows, type SeriesMarket } from "./api";
import { useFeed, useLive } from "./feed";
import { LatestFills } from "./fills";
import { useValues, type Values } from "./form";
import { WorkingOrders } from "./orders";
import { Depth, Quotes, type Choose } from "./quotes";
import { SaveStatement } from "./statement";
import { Ticket, ticketFields, useOwnAccounts } from "./ticket";

function Tape({ month }: { month: string }) {
  const trades = useFeed((feed) => feed.trades).filter(({ series }) => series.startsWith(`${month} `));
  return (
    <Panel title="Latest trades in the month">
      <Table<MarketTrade>
        label="Latest trades"
        rows={trades}
        first={6}
        empty="None lately."
        columns={[
          text("Time", (trade) => trade.time, { cell: (trade) => clockTime(trade.time) }),
          text("Option", (trade) => shortName(trade.series)),
          count("Lots", (trade) => trade.quantity),
          cents("Price", (trade) => trade.price),
        ]}
      />
    </Panel>
  );
}

function Holdings({ account, positions }: { account: string; positions: Position[] }) {
  const book = useBook();
  return (
    <Panel title={`Positions of ${account}`} tools={<SaveStatement key={account} account={account} />}>
      <Table<Position>
        label="Positions"
        rows={positions}
        first={10}
        empty="Nothing is open."
        columns={[instrumentColumn(book, (row) => row.instrument), lots("Lots", (row) => row.quantity)]}
      />
    </Panel>
  );
}

/** The option of which most is held, or else the call nearest the money. */
function firstSeries({ lines, holders }: MonthChain, month: string, account: string): string {
  const held = holders.find((holder) => holder.account === account)?.held ?? [];
  const [most] = [...held].sort((a, b) => Math.abs(b.quantity) - Math.abs(a.quantity));
  if (most) return `${month} ${most.right} ${most.strike}`;
  return (lines.find(({ call }) => !call.in_the_money) ?? lines[0])?.call.series ?? "";
}

interface ScreenProps {
  chain: MonthChain;
  month: string;
  accounts: string[];
  account: string;
  onAccount: (account: string) => void;
}

function Screen({ chain, month, accounts, account, onAccount }: ScreenProps) {
  const priceText = usePriceText();
  const markets = useLive<Rows<SeriesMarket>>(query("v1/quotes", { month }))?.rows ?? [];
  const positions = useLive<Rows<Position>>(account ? query("v1/positions", { account, limit: "10000" }) : null)?.rows;
  const fields = ticketFields(
    accounts,
    month,
    chain.lines.map((line) => line.strike),
  );
  // Chosen once: an option that changed by itself would be left with another's price.
  const [first] = useState(() => firstSeries(chain, month, account));
  const [values, setValues] = useValues(fields, { account, series: first, quantity: "1" });
  const { series = "" } = values;

  // A price belongs to its option. One that came from a quote belongs to its side too.
  const quoted = useRef("");
  const change = (changes: Values) => {
    const next = { ...values, ...changes };
    if (changes.account) onAccount(changes.account);
    if (changes.series || (changes.side && values.price === quoted.current)) {
      const market = markets.find((each) => each.series === next.series);
      const best = (next.side === "buy" ? market?.offers : market?.bids)?.[0];
      quoted.current = best ? priceText(best.price) : "";
      setValues({ ...changes, price: quoted.current });
    } else {
      setValues(changes);
    }
  };

  const [raised, setRaised] = useState(false);
  const [choices, setChoices] = useState(0);
  const choose: Choose = (chosen, side, price) => {
    quoted.current = price ? priceText(price) : "";
    setValues({ series: chosen, side, price: quoted.current, ...(values.quantity ? {} : { quantity: "1" }) });
    setRaised(true);
    setChoices(choices + 1);
  };
  const beside = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const lotsField = choices > 0 ? beside.current?.querySelector("input") : null;
    lotsField?.focus();
    lotsField?.select();
  }, [choices]);
  const raise = (up: boolean) => {
    setRaised(up);
    // The keyboard must not be left in a field that is now hidden.
    if (!up) beside.current?.querySelector<HTMLElement>(".raise")?.focus();
  };

  const held = positions && (positions.find(({ instrument }) => instrument === series)?.quantity ?? 0);
  return (
    <div class="floor">
      <Quotes chain={chain} markets={markets} account={account} chosen={series} choose={choose} />
      <div class="stack beside" ref={beside}>
        <Ticket fields={fields} values={values} onChange={change} held={held} raised={raised} onRaise={raise} />
        <Depth series={series} choose={choose} />
        <Tape month={month} />
      </div>
      <div class="stack">
        <WorkingOrders path={query("v1/orders", { account })} />
        <LatestFills account={account} />
        {positions && <Holdings account={account} positions={positions} />}
      </div>
    </div>
  );
}

export function TradeView({ name }: { name: string }) {
  const months = useBook().months.rows.filter((line) => !line.expired);
  // The month that was first shown stays, even once its position is closed.
  const shown = useRef("");
  const line = chosenMonth(months, name || shown.current);
  shown.current = line?.month ?? "";
  // Kept here, so that neither another month nor a newly opened account changes it.
  const accounts = useOwnAccounts();
  const [picked, setPicked] = useState("");
  const account = accounts.includes(picked) ? picked : (accounts[0] ?? "");
  if (account !== picked) setPicked(account);
  const chain = usePart("chain", line?.month);
  const phase = useLive<Rows<ListedMonth>>("v1/months")?.rows.find(({ month }) => month === line?.month)?.state.phase;
  if (!line)
    return <View title="Trade" note="No month is listed yet. One is listed once both its legs have a settlement." />;
  return (
    <View
      title={
        <>
          {line.title} {phase && <span class={`tag ${phase === "open" ? "good" : "watch"}`}>{inWords(phase)}</span>}
        </>
      }
      note={chain && <Words of={chain.ends} />}
      tools={<MonthPicker view="trade" months={months} chosen={line} />}
    >
      {chain ? (
        <Screen key={line.month} month={line.month} onAccount={setPicked} {...{ chain, accounts, account }} />
      ) : (
        <Absent part={chain}>This month has expired.</Absent>
      )}
    </View>
  );
}
