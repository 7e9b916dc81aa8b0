// Calls on the left and puts on the right of their strike, with the spread ruled in between two strikes.
import { Fragment, type ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import type { ChainSide, MonthChain } from "../parts";
import { Cents, Words } from "./figures";
import { Scroller } from "./layout";

export interface SideColumn {
  title: string;
  cell: (side: ChainSide) => ComponentChildren;
  style?: "source" | "held";
  minor?: boolean;
}

interface Props {
  chain: MonthChain;
  /** From the strike outward. The calls mirror them, unless they have their own. */
  columns: SideColumn[];
  callColumns?: SideColumn[];
  /** Strikes further than this from the spread show only if `matters`, until the reader asks for all. */
  reach: number;
  matters: (side: ChainSide) => boolean;
  /** The series on the ticket. */
  chosen?: string;
}

export function ChainTable({ chain, columns, callColumns = [...columns].reverse(), reach, matters, chosen }: Props) {
  const [whole, setWhole] = useState(false);
  const [falling, setFalling] = useState(false);
  const spread = Number(chain.spread);
  const above = chain.lines.filter((line) => Number(line.strike) <= spread).length;
  const near = chain.lines.filter(
    (line, i) => chain.spread === null || Math.abs(i + 0.5 - above) < reach || matters(line.call) || matters(line.put),
  );
  const lines = [...(whole ? chain.lines : near)];
  if (falling) lines.reverse();
  const ruledAt = chain.spread === null ? -1 : lines.findIndex((line) => Number(line.strike) > spread !== falling);

  const classOf = (column: SideColumn) => `${column.style ?? ""} ${column.minor ? "minor" : ""}`;
  const heads = (of: SideColumn[]) =>
    of.map((column) => (
      <th key={column.title} scope="col" class={column.minor ? "minor" : undefined}>
        {column.title}
      </th>
    ));
  const cells = (of: SideColumn[], side: ChainSide) =>
    of.map((column) => (
      <td
        key={column.title}
        class={`${classOf(column)} ${side.in_the_money ? "in-the-money" : ""} ${side.series === chosen ? "chosen" : ""}`}
      >
        {column.cell(side)}
      </td>
    ));

  return (
    <>
      <div class="sides">
        <p>
          <strong>Calls</strong> <Words of={chain.call_is} />
        </p>
        <p>
          <strong>Puts</strong> <Words of={chain.put_is} />
        </p>
      </div>
      <Scroller label="The chain">
        <table class="chain" aria-label="The chain: calls, then the strike, then puts">
          <thead>
            <tr>
              {heads(callColumns)}
              <th scope="col" class="strike" aria-sort={falling ? "descending" : "ascending"}>
                <button type="button" onClick={() => setFalling(!falling)}>
                  Strike
                </button>
              </th>
              {heads(columns)}
            </tr>
          </thead>
          <tbody>
            {lines.map((line, i) => (
              <Fragment key={line.strike}>
                {i === ruledAt && (
                  <tr class="spread">
                    {callColumns.map((column) => (
                      <td key={column.title} class={classOf(column)} />
                    ))}
                    <td>
                      <span>
                        {chain.leg2 ? "Spread" : chain.leg1} <Cents of={chain.spread} />
                      </span>
                    </td>
                    {columns.map((column) => (
                      <td key={column.title} class={classOf(column)} />
                    ))}
                  </tr>
                )}
                <tr>
                  {cells(callColumns, line.call)}
                  <th scope="row" class="strike">
                    {line.strike}
                  </th>
                  {cells(columns, line.put)}
                </tr>
              </Fragment>
            ))}
          </tbody>
        </table>
      </Scroller>
      {near.length < chain.lines.length && (
        <button type="button" class="more" onClick={() => setWhole(!whole)}>
          {whole ? "Show only those near the money" : `Show all ${chain.lines.length} strikes`}
        </button>
      )}
    </>
  );
}
