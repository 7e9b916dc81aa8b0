// What became of orders, with the price of each fill. It follows the venue's events, so it never stands out of date.
import { useRef } from "preact/hooks";
import { clockTime, dollars, grouped, inWords, PRICE_MARK, type Price, type Sentence } from "../format";
import { useBook } from "../source";
import { Words } from "../ui/figures";
import { Panel } from "../ui/layout";
import { instrumentColumn, shortName } from "../ui/names";
import { cents, count, Table, text } from "../ui/table";
import { isOfOrder, type Accepted, type Fill, type Order, type OrderEvent } from "./api";
import { useFeed } from "./feed";
import { withWarnings } from "./form";

const marked = (price: Price) => PRICE_MARK + price + PRICE_MARK;

/** Without those that the operator has undone. */
function standingFills(events: OrderEvent[]): Fill[] {
  const ofType = (wanted: string) => events.filter(({ type }) => type === wanted) as Fill[];
  const busted = new Set(ofType("fill-busted").map(({ match }) => match));
  return ofType("order-filled").filter(({ match }) => !busted.has(match));
}

function filledInWords(order: Order, fills: Fill[]): Sentence {
  const lotsAt = new Map<Price, number>();
  for (const { price, quantity } of fills) lotsAt.set(price, (lotsAt.get(price) ?? 0) + quantity);
  const levels = [...lotsAt];
  const prices = levels.map(([price, lots]) => (levels.length > 1 ? `${grouped(lots)} at ` : "at ") + marked(price));
  // Of an old order the desk may not have seen every fill.
  const seenAll = levels.reduce((sum, [, lots]) => sum + lots, 0) === order.filled;
  const at = !seenAll ? "" : levels.length > 1 ? ` (${prices.join(", ")})` : ` ${prices.join("")}`;
  return `${grouped(order.filled)} filled${at}, for ${dollars(order.filled_worth)}`;
}

/** `events` are the order's own, oldest first. */
function fateOf(order: Order, events: OrderEvent[]): Sentence {
  const { side, series, quantity, filled, leaves, price } = order;
  const fates = [
    filled > 0 && filledInWords(order, standingFills(events)),
    leaves > 0 && `${grouped(leaves)} working at ${marked(price)}`,
    filled + leaves < quantity && `${grouped(quantity - filled - leaves)} cancelled`,
  ];
  const name = `${inWords(side)} ${grouped(quantity)} of the ${shortName(series)}`;
  const undone = events.some(({ type }) => type === "fill-busted") ? " The operator has since undone a fill." : "";
  return `${name}: ${fates.filter(Boolean).join("; ")}.${undone}`;
}

/** Give it a key, since it keeps the events of one order. */
export function OrderResult({ accepted }: { accepted: Accepted }) {
  const latest = useFeed((feed) => feed.orderEvents);
  const seen = useRef(new Map<number, OrderEvent>());
  const answered = accepted.order;
  if (!answered) return <>Accepted.</>;
  for (const event of [...accepted.events.filter(isOfOrder), ...latest])
    if (event.order.id === answered.id) seen.current.set(event.sequence, event);
  const events = [...seen.current.values()].sort((a, b) => a.sequence - b.sequence);
  const order = events.filter(({ sequence }) => sequence > accepted.sequence).at(-1)?.order ?? answered;
  return <Words of={withWarnings(fateOf(order, events), accepted)} />;
}

export function LatestFills({ account }: { account: string }) {
  const book = useBook();
  const fills = standingFills(useFeed((feed) => feed.orderEvents)).filter(({ order }) => order.account === account);
  if (fills.length === 0) return null;
  return (
    <Panel title={`Latest fills of ${account}`}>
      <Table<Fill>
        label="Latest fills"
        rows={fills}
        first={6}
        columns={[
          text("Date", (fill) => fill.time.slice(0, 10), { minor: true }),
          text("Time", (fill) => fill.time, { cell: (fill) => clockTime(fill.time) }),
          text("Side", (fill) => (fill.order.side === "buy" ? "Bought" : "Sold")),
          instrumentColumn(book, (fill) => fill.order.series),
          count("Lots", (fill) => fill.quantity),
          cents("Price", (fill) => fill.price),
        ]}
      />
    </Panel>
  );
}
