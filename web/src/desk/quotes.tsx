// A month's best prices, and one option's depth. Each price is a button that fills the ticket.
import { grouped, inWords, type Price } from "../format";
import type { ChainSide, Instrument, MonthChain } from "../parts";
import { ChainTable, type SideColumn } from "../ui/chain-table";
import { Cents } from "../ui/figures";
import { Empty, Panel } from "../ui/layout";
import { shortName } from "../ui/names";
import { heldBy, positionColumn } from "../views/chain";
import { query, type PriceLevel, type SeriesMarket, type Side } from "./api";
import { useLive } from "./feed";

/** Fills the ticket with the order that would trade against a price. */
export type Choose = (series: Instrument, side: Side, price?: Price) => void;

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

export function Quotes({
  chain,
  markets,
  account,
  chosen,
  choose,
}: {
  chain: MonthChain;
  markets: SeriesMarket[];
  account: string;
  chosen: Instrument;
  choose: Choose;
}) {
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

export function Depth({ series, choose }: { series: Instrument; choose: Choose }) {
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
