// An account before a what-if, and after it.
import { dollars, fixed, grouped, inWords, percent, signed, withSign, type Money } from "../format";
import type { AccountStanding, AccountWhatIf, WhatIf } from "../hedging-parts";
import type { Overview } from "../parts";
import { useBook } from "../source";
import { Dollars } from "../ui/figures";
import { Fact, Facts, Panel } from "../ui/layout";
import { fullName, instrumentColumn } from "../ui/names";
import { cents, lots, Table, text } from "../ui/table";

function figuresOf(standing: AccountStanding): Map<string, string> {
  const margin = (amount: Money | null) => (amount === null ? "Unknown" : dollars(amount));
  const figures = new Map([
    ["Value, without grain", dollars(standing.value)],
    ["Initial margin", margin(standing.initial)],
    ["Maintenance margin", margin(standing.maintenance)],
    ["Margin from", inWords(standing.margin_source) || "–"],
    ["Vega, a point of volatility", dollars(standing.vega)],
    ["Theta, a day", dollars(standing.theta)],
  ]);
  for (const { contract, unit, delta_bushels, gamma_bushels } of standing.greeks) {
    figures.set(`Delta in ${contract}, ${unit}s`, signed(delta_bushels));
    if (gamma_bushels !== 0) figures.set(`Gamma in ${contract}, ${unit}s`, signed(gamma_bushels));
  }
  for (const { name, cover } of standing.hedges)
    if (cover.hedged !== null) figures.set(`${inWords(name)} hedged`, percent(cover.hedged));
  // The test that is nearest its limit comes last, and so stands for its commodity.
  const uses = standing.limits
    .flatMap((row) => (row.limit ? [{ row, used: Math.abs(Number(row.position)) / row.limit }] : []))
    .sort((a, b) => a.used - b.used);
  for (const { row, used } of uses) {
    const status = row.status === "ok" ? "" : `, ${row.status}`;
    figures.set(`${row.person}'s ${row.commodity} limit used`, `${fixed(used * 100, 1)}%${status}`);
  }
  return figures;
}

function questionOf(book: Overview, answer: WhatIf): string {
  const parts = [
    ...answer.moves.map(({ contract, by, to }) => `${contract} ${withSign(by)}${to === null ? "" : ` to ${to}`}`),
    ...(answer.volatility ? [answer.volatility] : []),
    ...answer.trades.map(
      ({ quantity, instrument, price }) =>
        `${quantity > 0 ? "buy" : "sell"} ${grouped(Math.abs(quantity))} ${fullName(book, instrument)} at ${price}`,
    ),
    ...(answer.on === answer.date ? [] : [`at the close of ${answer.on}`]),
  ];
  return `From the marks of ${answer.date}: ${parts.join("; ") || "nothing changes"}.`;
}

function Expiry({ account }: { account: AccountWhatIf }) {
  const book = useBook();
  return (
    <Panel title="What would expire">
      <Table<AccountWhatIf["expiries"][number]>
        label="Options that would expire"
        rows={account.expiries}
        columns={[
          text("Date", (row) => row.date, { minor: true }),
          instrumentColumn(book, (row) => row.series),
          lots("Lots", (row) => row.quantity),
          text("Would be", (row) => inWords(row.outcome)),
        ]}
      />
      <Table<AccountWhatIf["deliveries"][number]>
        label="Futures that would be delivered"
        rows={account.deliveries}
        filterFrom={Infinity}
        empty="No future would be delivered."
        columns={[
          text("Delivered", (row) => row.contract),
          lots("Lots", (row) => row.quantity),
          cents("Price", (row) => row.price),
        ]}
      />
    </Panel>
  );
}

export function WhatIfAnswer({ answer, account }: { answer: WhatIf; account: AccountWhatIf }) {
  const book = useBook();
  const [before, after] = [figuresOf(account.before), figuresOf(account.after)];
  const parts = { "Futures and options": account.positions, "Trial trades": account.trades, Grain: account.grain };
  return (
    <>
      <Facts>
        <Fact label={`Change for ${account.account}`}>
          <Dollars of={account.change} tone />
        </Fact>
        {Object.entries(parts).map(([label, amount]) => (
          <Fact key={label} label={label}>
            <Dollars of={amount} tone />
          </Fact>
        ))}
      </Facts>
      {answer.notes.length > 0 && <p class="banner">{answer.notes.join(" ")}</p>}
      <Panel title="Before and after" note={questionOf(book, answer)}>
        <Table<string>
          label="Before and after"
          rows={[...new Set([...before.keys(), ...after.keys()])]}
          first={100}
          filterFrom={Infinity}
          columns={[
            text("Figure", (title) => title, { kind: "phrase" }),
            text("Before", (title) => before.get(title) ?? "–", { kind: "number" }),
            text("After", (title) => after.get(title) ?? "–", { kind: "number" }),
          ]}
        />
      </Panel>
      {account.expiries.length > 0 && <Expiry account={account} />}
    </>
  );
}
