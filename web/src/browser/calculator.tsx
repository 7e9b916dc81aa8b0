// One option's price and Greeks, or what its premium implies, worked out as the user types.
import { useEffect, useState } from "preact/hooks";
import { HeldForm, useValues, type Field } from "../desk/form";
import { fixed, inWords } from "../format";
import type { Refusal } from "../parts";
import { Fact, Facts, Footnote, Panel, Switch, View } from "../ui/layout";
import { Table, text } from "../ui/table";
import { engine, unlessStopped } from "./engine";
import type { CalculableProduct, Calculation } from "./protocol";

const KINDS = [
  { value: "american", label: "On a future" },
  { value: "exact", label: "On a spread" },
] as const;
type Model = (typeof KINDS)[number]["value"];

const FIRST_VALUES: Record<Model, Record<string, string>> = {
  american: { f1: "450", strike: "460", vol1: "25%", rate: "4%", days: "60" },
  exact: { f1: "540", f2: "450", strike: "90", vol1: "30%", vol2: "25%", corr: "0.6", rate: "4%", days: "60" },
};

/** The engine's figures are for a whole unit of each input; a trader's are for a point or a day. */
const GREEKS: { name: string; title: string; leg?: number; per: string; parts?: number }[] = [
  { name: "delta1", title: "Delta", leg: 1, per: "of the premium, as the future rises by 1" },
  { name: "delta2", title: "Delta", leg: 2, per: "of the premium, as the future rises by 1" },
  { name: "gamma11", title: "Gamma", leg: 1, per: "of its delta, as the future rises by 1" },
  { name: "gamma22", title: "Gamma", leg: 2, per: "of its delta, as the future rises by 1" },
  { name: "gamma12", title: "Cross gamma", per: "of one leg's delta, as the other leg rises by 1" },
  { name: "vega1", title: "Vega", leg: 1, per: "of the premium, for a point of volatility", parts: 100 },
  { name: "vega2", title: "Vega", leg: 2, per: "of the premium, for a point of volatility", parts: 100 },
  { name: "dcorr", title: "Correlation", per: "of the premium, for 0.01 of correlation", parts: 100 },
  { name: "theta", title: "Theta", per: "of the premium, for a day that passes", parts: 365 },
  { name: "rho", title: "Rho", per: "of the premium, for a point of the rate", parts: 100 },
];

function fieldsOf(isSpread: boolean, products: CalculableProduct[], isNamed: boolean): Field[] {
  const ofLegs = (name: string, what: string, alone: string): Field[] =>
    isSpread
      ? [1, 2].map((leg) => ({ name: `${name}${leg}`, label: `Leg ${leg}'s ${what}` }))
      : [{ name: `${name}1`, label: alone }];
  const named = products.filter(({ has_two_legs }) => has_two_legs === isSpread);
  const rights = [
    { value: "C", label: "Call" },
    { value: "P", label: "Put" },
  ];
  const expiries = [
    { value: "", label: "In so many days" },
    ...named.map(({ id, name, kind }) => ({ value: id, label: `${name} (${id})`, group: inWords(kind) })),
  ];
  const expiry: Field[] = isNamed
    ? [
        { name: "month", label: "Month", hint: "2026-12" },
        { name: "date", label: "Valued on", type: "date" },
      ]
    : [{ name: "days", label: "Days to expiry" }];
  return [
    { name: "right", label: "Call or put", choices: rights },
    { name: "strike", label: "Strike" },
    ...ofLegs("f", "price", "Futures price"),
    ...ofLegs("vol", "volatility", "Volatility"),
    ...(isSpread ? [{ name: "corr", label: "Correlation" }] : []),
    { name: "rate", label: "Interest rate" },
    { name: "product", label: "Expires", choices: expiries, wide: true },
    ...expiry,
    { name: "price", label: `Or a premium, to find its ${isSpread ? "correlation" : "volatility"}`, wide: true },
  ];
}

function Figures({ of, isSpread }: { of: Calculation; isSpread: boolean }) {
  const figures = new Map(of.figures.map(({ name, value }) => [name, value]));
  const fact = (name: string, label: string, show: (value: number) => string, note?: string) => {
    const value = figures.get(name);
    return (
      value !== undefined && (
        <Fact label={label} note={note}>
          {show(value)}
        </Fact>
      )
    );
  };
  return (
    <>
      <div role="status">
        <Facts>
          {fact("price", "Premium", (value) => fixed(value, 4), "in the unit of the prices")}
          {fact("vol1", "Implied volatility", (value) => `${fixed(value * 100, 2)}%`)}
          {fact("corr", "Implied correlation", (value) => fixed(value, 4))}
          {fact("normal_vol", "The spread's own volatility", (value) => fixed(value, 2), "a year, in the same unit")}
          {fact("exercise_at", "Exercise early at", (value) => fixed(value, 2), "or past this futures price")}
          {of.last_trading_day && fact("days", "Days to expiry", String, `on ${of.last_trading_day}`)}
        </Facts>
      </div>
      <Panel title="Greeks">
        <Table<(typeof GREEKS)[number]>
          label="Greeks"
          filterFrom={Infinity}
          rows={GREEKS.filter(({ name }) => figures.has(name))}
          columns={[
            text("Greek", ({ title, leg }) => (isSpread && leg ? `${title}, leg ${leg}` : title)),
            text("Value", ({ name, parts = 1 }) => fixed((figures.get(name) ?? NaN) / parts, 4), { kind: "number" }),
            text("The change", ({ per }) => per, { kind: "prose" }),
          ]}
        />
        <Footnote>
          {isSpread
            ? "A European option on leg 1 less leg 2, with each leg lognormal."
            : "An American option on a lognormal future, as the Exchange's standard and weekly options are."}
        </Footnote>
      </Panel>
    </>
  );
}

function Calculator({ model, products }: { model: Model; products: CalculableProduct[] }) {
  const isSpread = model === "exact";
  const [isNamed, setNamed] = useState(false);
  const fields = fieldsOf(isSpread, products, isNamed);
  const [values, onChange] = useValues(fields, FIRST_VALUES[model]);
  const [outcome, setOutcome] = useState<{ answer?: Calculation; refusal?: Refusal }>({});
  const asked = JSON.stringify({ ...values, model });
  useEffect(() => {
    engine.ask<Calculation>("calculate", { typed: JSON.parse(asked) as typeof values }).then(
      ({ answer }) => setOutcome({ answer }),
      unlessStopped(([refusal]) => setOutcome({ refusal })),
    );
  }, [asked]);
  return (
    <div class="halves calculator">
      <Panel title="The option" note="Write a volatility or a rate as 25% or as 0.25.">
        <HeldForm
          label="The option"
          button="Work it out"
          fields={fields}
          values={values}
          foreseen={outcome.refusal}
          onChange={(changes) => {
            if ("product" in changes) setNamed(changes.product !== "");
            onChange(changes);
          }}
          send={() => Promise.resolve("")}
        />
      </Panel>
      <div class="stack">{outcome.answer && <Figures of={outcome.answer} isSpread={isSpread} />}</div>
    </div>
  );
}

export function CalculatorView() {
  const [model, setModel] = useState<Model>("american");
  const [products, setProducts] = useState<CalculableProduct[]>([]);
  useEffect(() => {
    // Without them, an expiry can still be given in days.
    const listed = engine.ask<CalculableProduct[]>("products");
    listed.then(({ answer }) => setProducts(answer)).catch(() => undefined);
  }, []);
  return (
    <View
      title="Calculator"
      tools={<Switch label="Kind of option" value={model} choices={KINDS} onChange={setModel} />}
    >
      <Calculator key={model} model={model} products={products} />
    </View>
  );
}
