// A month's calls and puts, with their marks and Greeks and the reader's position.
import { useState } from "preact/hooks";
import { fixed, grouped, signed } from "../format";
import type { ChainSide, MonthChain } from "../parts";
import { useBook, usePart } from "../source";
import { ChainTable, type SideColumn } from "../ui/chain-table";
import { Cents, Nothing, Words } from "../ui/figures";
import { Fact, Facts, Footnote, Panel, Picker, Switch, View } from "../ui/layout";
import { Absent, chosenMonth, Mark, MonthPicker, partsOf, SourceKey, SourceName } from "../ui/names";

/** The lots of one account, or with no name the longs and shorts of all the reader's; empty for none. */
export function heldBy(chain: MonthChain, account: string): (side: ChainSide) => string {
  const held = chain.holders.find((holder) => holder.account === account)?.held ?? [];
  return (side) => {
    const { right, strike } = partsOf(side.series);
    const lots = account
      ? [held.find((each) => each.right === right && each.strike === strike)?.quantity ?? 0]
      : [side.longs, -side.shorts];
    return lots.filter(Boolean).map(signed).join(" / ");
  };
}

export function positionColumn(held: (side: ChainSide) => string): SideColumn {
  return { title: "Held", style: "held", cell: held };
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
  const modelled = sides.some((side) => side.modelled);
  const greeks: SideColumn[] = [
    greek(chain.leg2 ? "Delta 1" : "Delta", "delta1", 2, marks),
    ...(chain.leg2 ? [greek("Delta 2", "delta2", 2, true)] : []),
    greek("Gamma", "gamma", 4, true),
    greek("Vega", "vega", 3, marks),
    greek("Theta", "theta", 3, marks),
    { title: "Open int.", minor: true, cell: (side) => (side.open_interest === 0 ? "" : grouped(side.open_interest)) },
  ];
  return (
    <>
      <Facts>
        <Fact
          label={`${chain.leg2 ? "Spread" : chain.leg1} on ${chain.priced_on ?? "no day yet"}`}
          note={<Words of={chain.standing} />}
        >
          <Cents of={chain.spread} />
        </Fact>
        {chain.leg2 && (
          <>
            <Fact label={chain.leg1} note="leg 1">
              <Cents of={chain.leg1_price} />
            </Fact>
            <Fact label={chain.leg2} note="leg 2">
              <Cents of={chain.leg2_price} />
            </Fact>
          </>
        )}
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
                  { value: "", label: "All accounts" },
                  ...chain.holders.map((holder) => ({ value: holder.account, label: holder.account })),
                ]}
              />
            )}
            <span class="phone-only" hidden={!modelled}>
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
          matters={(side) => held(side) !== ""}
          columns={[
            { title: "Mark", minor: !marks, cell: (side) => <Mark of={side} /> },
            { title: "Source", minor: !marks, style: "source", cell: (side) => <SourceName of={side.source} /> },
            { ...positionColumn(held), minor: !marks },
            ...(modelled ? greeks : []),
          ]}
        />
        <Footnote>
          <SourceKey used={sides.map((side) => side.source)} />
          Shading marks what is in the money.{" "}
          {modelled &&
            "Each delta is in contracts of its future; gamma is for a cent (for meal, a dollar) of the first future, vega for a hundredth of the volatility, and theta for a day."}
        </Footnote>
      </Panel>
    </>
  );
}

export function ChainView({ name }: { name: string }) {
  const months = useBook().months.rows.filter((line) => !line.expired || line.has_story);
  const line = chosenMonth(months, name);
  const chain = usePart("chain", line?.month);
  if (!line) return <View title="Chain" note="No month is listed." />;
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
