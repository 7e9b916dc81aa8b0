// A month's calls and puts, with their marks and Greeks and the reader's position.
import { useState } from "preact/hooks";
import { fixed, grouped, signed } from "../format";
import type { ChainSide, MonthChain } from "../parts";
import { useBook, usePart } from "../source";
import { ChainTable, type SideColumn } from "../ui/chain-table";
import { Cents, Nothing, Words } from "../ui/figures";
import { Fact, Facts, Footnote, Panel, Picker, Switch, View } from "../ui/layout";
import { Absent, chosenMonth, Mark, MonthPicker, partsOf, SourceKey, SOURCES } from "../ui/names";

/** The lots of one account, or with no name of all the reader's together. */
export function heldBy(chain: MonthChain, account: string): (side: ChainSide) => number {
  const held = chain.holders.find((holder) => holder.account === account)?.held ?? [];
  return (side) => {
    if (!account) return side.held;
    const { right, strike } = partsOf(side.series);
    return held.find((each) => each.right === right && each.strike === strike)?.quantity ?? 0;
  };
}

export function positionColumn(held: (side: ChainSide) => number): SideColumn {
  return { title: "Held", style: "held", cell: (side) => (held(side) === 0 ? "" : signed(held(side))) };
}

function Chain({ chain }: { chain: MonthChain }) {
  const [account, setAccount] = useState("");
  const [onPhone, setOnPhone] = useState<"marks" | "greeks">("marks");
  const held = heldBy(chain, account);
  const greek = (
    title: string,
    key: "delta1" | "delta2" | "gamma" | "vega" | "theta",
    places: number,
    minor: boolean,
  ): SideColumn => ({
    title,
    minor,
    cell: (side) => (side.modelled ? fixed(side[key], places) : <Nothing />),
  });
  const marks = onPhone === "marks";
  const sides = chain.lines.flatMap((line) => [line.call, line.put]);
  return (
    <>
      <Facts>
        <Fact label={`Spread on ${chain.priced_on ?? "no day yet"}`} note={<Words of={chain.standing} />}>
          <Cents of={chain.spread} />
        </Fact>
        <Fact label={chain.leg1} note="leg 1">
          <Cents of={chain.leg1_price} />
        </Fact>
        <Fact label={chain.leg2} note="leg 2">
          <Cents of={chain.leg2_price} />
        </Fact>
      </Facts>
      <Panel
        title="Calls and puts"
        note={<Words of={chain.ends} />}
        tools={
          <>
            {chain.holders.length > 0 && (
              <Picker
                label="Held by"
                value={account}
                onChange={setAccount}
                choices={[
                  { value: "", label: "All accounts, net" },
                  ...chain.holders.map((holder) => ({ value: holder.account, label: holder.account })),
                ]}
              />
            )}
            <span class="phone-only">
              <Switch
                label="Columns"
                value={onPhone}
                onChange={setOnPhone}
                choices={[
                  { value: "marks", label: "Marks" },
                  { value: "greeks", label: "Greeks" },
                ]}
              />
            </span>
          </>
        }
      >
        <ChainTable
          chain={chain}
          reach={11}
          matters={(side) => held(side) !== 0}
          columns={[
            { title: "Mark", minor: !marks, cell: (side) => <Mark of={side} /> },
            { title: "Source", minor: !marks, style: "source", cell: (side) => SOURCES[side.source][0] },
            { ...positionColumn(held), minor: !marks },
            greek("Delta 1", "delta1", 2, marks),
            greek("Delta 2", "delta2", 2, true),
            greek("Gamma", "gamma", 4, true),
            greek("Vega", "vega", 3, marks),
            greek("Theta", "theta", 3, marks),
            {
              title: "Open int.",
              minor: true,
              cell: (side) => (side.open_interest === 0 ? "" : grouped(side.open_interest)),
            },
          ]}
        />
        <Footnote>
          Marks are cents a bushel. <SourceKey used={sides.map((side) => side.source)} />
          Shaded options are in the money: calls at strikes below the spread, puts above. Each delta is in contracts of
          its leg; gamma is for a cent of leg 1, vega for a hundredth of the volatility, and theta for a day.
        </Footnote>
      </Panel>
    </>
  );
}

export function ChainView({ name }: { name: string }) {
  const months = useBook().months.rows.filter((line) => !line.expired);
  const line = chosenMonth(months, name);
  const chain = usePart("chain", line?.month);
  if (!line)
    return (
      <View
        title="Chain"
        note="No month is open on the last day. Expiries tells what became of those that were held."
      />
    );
  return (
    <View title={line.title} note="The chain" tools={<MonthPicker view="chain" months={months} chosen={line} />}>
      {chain ? (
        <Chain key={line.month} chain={chain} />
      ) : (
        <Absent part={chain}>The command sheaf chain shows this month.</Absent>
      )}
    </View>
  );
}
