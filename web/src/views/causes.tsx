// Why the profit moved, and the Greeks that say how it would move next.
import { dollars, withSign, type Money } from "../format";
import { CAUSES, type CausesPage, type ContractGreeks, type DayCauses } from "../hedging-parts";
import { usePart } from "../source";
import { useAccount } from "../ui/accounts";
import { Dollars } from "../ui/figures";
import { Empty, Fact, Facts, Footnote, Panel, View } from "../ui/layout";
import { Absent, Listed } from "../ui/names";
import { lots, money, Table, text } from "../ui/table";

const TITLES = {
  price: "Prices",
  volatility: "Volatility",
  correlation: "Correlation",
  time: "Time",
  trades: "New trades",
  fees: "Fees",
  remainder: "Remainder",
};

interface Cause {
  title: string;
  amount: Money;
}

/** A bar to each side of a middle line. The figure beside it says the same. */
function Bars({ label, causes, total }: { label: string; causes: Cause[]; total: Money }) {
  const shown = causes.filter(({ amount }) => Number(amount) !== 0);
  const largest = Math.max(...shown.map(({ amount }) => Math.abs(Number(amount))));
  if (shown.length === 0) return <Empty>Nothing moved.</Empty>;
  return (
    <table class="bars" aria-label={label}>
      <tbody>
        {shown.map(({ title, amount }) => (
          <tr key={title}>
            <th scope="row">{title}</th>
            <td class="bar">
              <span
                class={Number(amount) < 0 ? "down" : "up"}
                style={{ width: `${(Math.abs(Number(amount)) / largest) * 50}%` }}
              />
            </td>
            <td class="number">
              <Dollars of={amount} tone />
            </td>
          </tr>
        ))}
      </tbody>
      <tfoot>
        <tr>
          <td colSpan={2}>Profit</td>
          <td class="number">
            <Dollars of={total} tone />
          </td>
        </tr>
      </tfoot>
    </table>
  );
}

function causesOf(day: DayCauses): Cause[] {
  return CAUSES.map((cause) => ({ title: TITLES[cause], amount: day[cause] }));
}

function Greeks({ greeks }: Pick<CausesPage, "greeks">) {
  return (
    <Panel title="What would move it next" note="The Greeks of the futures and options, without the grain.">
      <Table<ContractGreeks>
        label="Greeks"
        rows={greeks.contracts}
        filterFrom={20}
        empty="Nothing is open."
        columns={[
          text("Future", (row) => row.contract + (row.unit === "bushel" ? "" : `, in ${row.unit}s`), {
            kind: "phrase",
            total: "All",
          }),
          lots("Delta, bushels", (row) => row.delta_bushels),
          money("Delta", (row) => row.delta, { minor: true }),
          lots("Gamma, bushels", (row) => row.gamma_bushels, { minor: true }),
          money("Gamma", (row) => row.gamma, { minor: true }),
          money("Vega", (row) => row.vega, { total: dollars(greeks.vega) }),
          money("Theta", (row) => row.theta, { total: dollars(greeks.theta) }),
        ]}
      />
      {greeks.contracts.length > 0 && (
        <Footnote>
          <strong>Delta</strong> is gained when the future rises a cent (for meal, a dollar), and <strong>gamma</strong>{" "}
          is what that rise adds to the delta. <strong>Vega</strong> is gained when volatility rises from 30% to 31%,
          and <strong>theta</strong> as a day passes.
        </Footnote>
      )}
    </Panel>
  );
}

function Causes({ page: { causes, days, greeks } }: { page: CausesPage }) {
  const { day, period, grain } = causes;
  const months = causes.prices.map(({ contract, move, amount }) => ({
    title: move === null ? contract : `${contract} ${withSign(move)}`,
    amount,
  }));
  return (
    <>
      <Facts>
        <Fact label={`Profit on ${day.date}`}>
          <Dollars of={day.change} tone />
        </Fact>
        {grain !== null && (
          <>
            <Fact label="The grain that day">
              <Dollars of={grain} tone />
            </Fact>
            <Fact label="The two together">
              <Dollars of={(Number(day.change) + Number(grain)).toFixed(2)} tone />
            </Fact>
          </>
        )}
        <Fact label="Profit on all the days">
          <Dollars of={period.change} tone />
        </Fact>
      </Facts>
      <div class="halves">
        <Panel title="The last day" note="Each future is shown with its move.">
          <Bars label="The last day's causes" causes={[...months, ...causesOf(day).slice(1)]} total={day.change} />
        </Panel>
        <Panel title="All the days" note="New trades count against the marks of their own day.">
          <Bars label="All the days' causes" causes={causesOf(period)} total={period.change} />
        </Panel>
      </div>
      <Greeks greeks={greeks} />
      <Panel title="Day by day">
        <Listed<DayCauses>
          label="Causes by day"
          of={days}
          first={10}
          empty="Nothing has been traded."
          columns={[
            text("Date", (row) => row.date),
            ...CAUSES.map((cause) =>
              money<DayCauses>(TITLES[cause], (row) => row[cause], { optional: true, minor: cause !== "price" }),
            ),
            money("Profit", (row) => row.change, { tone: true }),
          ]}
        />
      </Panel>
    </>
  );
}

export function CausesView({ name: asked }: { name: string }) {
  const { name, picker, absent } = useAccount("causes", asked);
  const page = usePart("causes", name);
  return (
    <View title="Why it moved" note={name || "All accounts together"} tools={picker}>
      {!page ? (
        <Absent part={page}>{absent}</Absent>
      ) : page.days.count === 0 && page.causes.grain === null ? (
        <Empty>Nothing has been traded.</Empty>
      ) : (
        <Causes key={name} page={page} />
      )}
    </View>
  );
}
