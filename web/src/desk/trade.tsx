// The trading screen: a month's quotes, one option's depth, the ticket, and what the account holds and has working.
import { useRef } from "preact/hooks";
import { clockTime, grouped, inWords, type Price } from "../format";
import type { ChainSide, Instrument, MonthChain } from "../parts";
import { usePriceText } from "../preferences";
import { useBook, usePart } from "../source";
import { ChainTable, type SideColumn } from "../ui/chain-table";
import { Cents, Words } from "../ui/figures";
import { Empty, Panel, View } from "../ui/layout";
import { Absent, chosenMonth, instrumentColumn, MonthPicker, shortName } from "../ui/names";
import { cents, count, lots, Table, text } from "../ui/table";
import { heldBy, positionColumn } from "../views/chain";
import {
  query,
  type ListedMonth,
  type MarketTrade,
  type Position,
  type PriceLevel,
  type Rows,
  type SeriesMarket,
  type Side,
} from "./api";
import { useFeed, useLive } from "./feed";
import { useValues } from "./form";
import { WorkingOrders } from "./orders";
import { Ticket, ticketFields, useOwnAccounts } from "./ticket";

/** Fills the ticket with the order that would trade against a price. */
type Choose = (series: Instrument, side: Side, price?: Price) => void;

function QuoteButton({
  series,
  side,
  level,
  choose,
}: {
  series: Instrument;
  side: Side;
  level?: PriceLevel;
  choose: Choose;
}) {
  return (
    <button type="button" class="quote" onClick={() => choose(series, side, level?.price)}>
      <span class="unseen">{`${inWords(side)} the ${shortName(series)}${level ? " at" : ""}`} </span>
      <Cents of={level?.price ?? null} places={3} />
    </button>
  );
}

function Quotes({
  chain,
  month,
  account,
  chosen,
  choose,
}: {
  chain: MonthChain;
  month: string;
  account: string;
  chosen: Instrument;
  choose: Choose;
}) {
  const markets = useLive<Rows<SeriesMarket>>(query("v1/quotes", { month }))?.rows ?? [];
  const market = ({ series }: ChainSide) => markets.find((each) => each.series === series);
  const held = heldBy(chain, account);
  const best = (title: string, levels: "bids" | "offers", side: Side): SideColumn => ({
    title,
    cell: (of) => <QuoteButton series={of.series} side={side} level={market(of)?.[levels][0]} choose={choose} />,
  });
  const size = (title: string, levels: "bids" | "offers"): SideColumn => ({
    title,
    minor: true,
    style: "source",
    cell: (of) => market(of)?.[levels][0]?.quantity,
  });
  const quote = [
    size("Bid lots", "bids"),
    best("Bid", "bids", "sell"),
    best("Offer", "offers", "buy"),
    size("Offer lots", "offers"),
  ];
  const last: SideColumn = {
    title: "Last",
    minor: true,
    cell: (of) => <Cents of={market(of)?.last ?? null} places={3} />,
  };
  const rest = [last, positionColumn(held)];
  return (
    <Panel title="Quotes" note="Choose an offer to buy, or a bid to sell. Nothing is sent until you send the ticket.">
      <ChainTable
        chain={chain}
        reach={6}
        chosen={chosen}
        matters={(side) => held(side) !== ""}
        columns={[...quote, ...rest]}
        callColumns={[...[...rest].reverse(), ...quote]}
      />
    </Panel>
  );
}

function Depth({ series, choose }: { series: Instrument; choose: Choose }) {
  const market = useLive<{ market: SeriesMarket }>(series ? query("v1/depth", { series, levels: "5" }) : null)?.market;
  const { bids = [], offers = [], indicative } = market ?? {};
  const rows = Array.from({ length: Math.max(bids.length, offers.length) }, (_, i) => [bids[i], offers[i]]);
  return (
    <Panel
      title={`Depth of the ${shortName(series)}`}
      note={
        market && (
          <>
            Last <Cents of={market.last} />, volume {grouped(market.volume)}, open interest{" "}
            {grouped(market.open_interest)}
            {indicative && (
              <>
                . Would open {grouped(indicative.quantity)} at <Cents of={indicative.price} />
              </>
            )}
          </>
        )
      }
    >
      {rows.length === 0 ? (
        <Empty>No order rests in it.</Empty>
      ) : (
        <table class="chain" aria-label="Depth">
          <thead>
            <tr>
              {["Bid lots", "Bid", "Offer", "Offer lots"].map((title) => (
                <th key={title} scope="col">
                  {title}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(([bid, offer], i) => (
              <tr key={i}>
                <td>{bid?.quantity}</td>
                <td>{bid && <QuoteButton series={series} side="sell" level={bid} choose={choose} />}</td>
                <td>{offer && <QuoteButton series={series} side="buy" level={offer} choose={choose} />}</td>
                <td>{offer?.quantity}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </Panel>
  );
}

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

function Holdings({ account }: { account: string }) {
  const book = useBook();
  const positions = useLive<Rows<Position>>(query("v1/positions", { account }))?.rows ?? [];
  return (
    <Panel title={`Positions of ${account}`}>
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

function Screen({ chain, month }: { chain: MonthChain; month: string }) {
  const book = useBook();
  const priceText = usePriceText();
  const fields = ticketFields(
    useOwnAccounts(),
    month,
    chain.lines.map((line) => line.strike),
  );
  const first = chain.lines.find((line) => !line.call.in_the_money) ?? chain.lines[0];
  const [values, change] = useValues(fields, { series: first?.call.series ?? "", quantity: "1" });
  const { account = "", series = "" } = values;
  // An account is opened by its first order, and until then there is nothing to ask about it.
  const isOpen =
    book.accounts.rows.some(({ totals }) => totals.account === account) ||
    book.accounts.count > book.accounts.rows.length;
  const ticket = useRef<HTMLDivElement>(null);
  const choose: Choose = (chosen, side, price) => {
    change({ series: chosen, side, price: price ? priceText(price) : "" });
    ticket.current?.querySelector("input")?.select();
    ticket.current?.querySelector("input")?.focus();
  };
  return (
    <div class="floor">
      <Quotes chain={chain} month={month} account={account} chosen={series} choose={choose} />
      <div class="stack beside" ref={ticket}>
        <Ticket fields={fields} values={values} onChange={change} />
        <Depth series={series} choose={choose} />
        <Tape month={month} />
      </div>
      <div class="stack">
        <WorkingOrders path={query("v1/orders", { account: isOpen ? account : "" })} />
        {account && isOpen && <Holdings account={account} />}
      </div>
    </div>
  );
}

export function TradeView({ name }: { name: string }) {
  const months = useBook().months.rows.filter((line) => !line.expired);
  const line = chosenMonth(months, name);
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
      {chain ? <Screen chain={chain} month={line.month} /> : <Absent part={chain}>This month has expired.</Absent>}
    </View>
  );
}
