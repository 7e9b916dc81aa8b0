// One account, or all together: positions, cash, profit, payoff, stress and limits.
import type { ComponentChildren } from "preact";
import { dollars, fixed, grouped, inWords } from "../format";
import {
  CASH_KINDS,
  type AccountLine,
  type AccountPage,
  type CashKind,
  type CashShown,
  type LegDelta,
  type PositionShown,
} from "../parts";
import { useBook, usePart } from "../source";
import { TOO_LARGE, useAccount } from "../ui/accounts";
import { Dollars } from "../ui/figures";
import { Fact, Facts, Footnote, Panel, View } from "../ui/layout";
import { Absent, instrumentColumn, Listed, Mark, SourceKey, SourceName, SOURCES, tradeColumns } from "../ui/names";
import { account, cents, count, lots, money, Table, text } from "../ui/table";
import { LimitsPanel } from "./limits";
import { LotsPanel } from "./lots";
import { CASH_TITLES } from "./overview";
import { PayoffPanel } from "./payoff";
import { ProfitPanel, StressPanel } from "./risk";

function Totals({ line: { totals, profit, worth } }: { line: AccountLine }) {
  return (
    <Facts>
      <Fact label="Worth">
        <Dollars of={worth} />
      </Fact>
      <Fact
        label="Cash"
        note={
          Number(totals.premium_due) > 0 && (
            <strong class="loss">{dollars(totals.premium_due)} of premium is due</strong>
          )
        }
      >
        <Dollars of={totals.balance} />
      </Fact>
      <Fact label="Options at their marks">
        <Dollars of={profit.option_value} />
      </Fact>
      <Fact label="Profit so far">
        <Dollars of={profit.total} tone />
      </Fact>
      <Fact label="Profit on the latest day">
        <Dollars of={profit.change} tone />
      </Fact>
    </Facts>
  );
}

export function Positions({ positions }: Pick<AccountPage, "positions">) {
  const book = useBook();
  return (
    <Panel title="Positions">
      <Listed<PositionShown>
        label="Positions"
        of={positions}
        empty="Nothing is open."
        columns={[
          instrumentColumn(book, ({ value }) => value.instrument),
          lots("Lots", ({ value }) => value.quantity),
          text("Entered", ({ value }) => value.entered, { optional: true, minor: true }),
          cents("Entry", ({ value }) => value.entry, { optional: true, minor: true }),
          cents("Mark", (row) => row.mark, { cell: (row) => <Mark of={row} /> }),
          text("Marked at", ({ value }) => SOURCES[value.source][0], {
            minor: true,
            cell: ({ value }) => <SourceName of={value.source} />,
          }),
          count("Delta", ({ value }) => value.delta1, { minor: true, cell: ({ value }) => fixed(value.delta1, 1) }),
          money("Cost", ({ value }) => value.cost, { minor: true }),
          money("Value", ({ value }) => value.value, { minor: true }),
          money("Open profit", ({ value }) => value.open, { tone: true }),
        ]}
      />
      {positions.rows.length > 0 && (
        <Footnote>
          <SourceKey used={positions.rows.map(({ value }) => value.source)} />
          The open profit on futures is already in the cash.
        </Footnote>
      )}
    </Panel>
  );
}

function Details({ page, name }: { page: AccountPage; name: string }) {
  const book = useBook();
  const { totals } = page.line;
  const whose = name ? [] : [account((row: { account: string }) => row.account)];
  const contracts = (title: string, key: "options" | "futures" | "contracts") =>
    count<LegDelta>(title, (row) => row[key], { cell: (row) => fixed(row[key], 1) });
  return (
    <>
      <div class="halves">
        <ProfitPanel page={page} />
        <PayoffPanel account={name} payoffs={page.payoffs} />
      </div>
      <StressPanel page={page} />
      <div class="halves">
        <Panel title="Exposure by future" note="In contracts, with options at their deltas.">
          <Table<LegDelta>
            label="Exposure by future"
            rows={page.deltas}
            empty="Nothing is open."
            columns={[
              text("Future", (row) => row.contract),
              contracts("Options", "options"),
              contracts("Futures", "futures"),
              contracts("Net", "contracts"),
              count("Bushels", (row) => row.bushels),
            ]}
          />
        </Panel>
        <Panel title="Where the cash came from" note="Positive is received.">
          <Table<CashKind>
            label="Cash by kind"
            rows={CASH_KINDS.filter((kind) => Number(totals[kind]) !== 0)}
            empty="No cash has moved."
            columns={[
              text("Kind", (kind) => CASH_TITLES[kind], { total: "Cash" }),
              money("Amount", (kind) => totals[kind], { total: dollars(totals.balance) }),
            ]}
          />
        </Panel>
      </div>
      <LimitsPanel uses={page.limits} first={8} />
      <Panel title="Cash, day by day">
        <Listed<CashShown>
          label="Cash"
          of={page.cash}
          first={10}
          empty="No cash has moved."
          columns={[
            text("Date", (row) => row.date),
            ...whose,
            text("Kind", (row) => inWords(row.kind)),
            instrumentColumn(book, (row) => row.instrument),
            money("Amount", (row) => row.amount),
          ]}
        />
      </Panel>
      <LotsPanel name={name} />
      <Panel title="Trades">
        <Listed
          label="Trades"
          of={page.trades}
          first={10}
          columns={tradeColumns([...whose, instrumentColumn(book, (trade) => trade.instrument)])}
        />
      </Panel>
    </>
  );
}

/** `toolsOf` gives further controls for one account. */
export function AccountView({
  name: asked,
  toolsOf,
}: {
  name: string;
  toolsOf?: (account: string) => ComponentChildren;
}) {
  const { accounts } = useBook();
  const { name, picker, absent } = useAccount("account", asked);
  const page = usePart("account", name);
  if (accounts.count === 0) return <View title="Accounts" note="No account has traded yet." />;

  const line = page?.line ?? accounts.rows.find(({ totals }) => totals.account === name);
  const member = line && line.totals.member !== name ? `Cleared by ${line.totals.member}` : "Account";
  return (
    <View
      title={name || "All accounts"}
      note={
        name ? member : `${grouped(accounts.count)} accounts together, so what one holds against another cancels out`
      }
      tools={toolsOf && name && line ? [picker, toolsOf(name)] : picker}
    >
      {line && <Totals line={line} />}
      {page?.brief && <p class="banner">{TOO_LARGE}</p>}
      {page ? (
        <div class="stack" key={name}>
          <Positions positions={page.positions} />
          {page.brief ? <LimitsPanel uses={page.limits} /> : <Details page={page} name={name} />}
        </div>
      ) : (
        <Absent part={page}>{absent}</Absent>
      )}
    </View>
  );
}
