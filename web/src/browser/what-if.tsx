// Tries moves, trades and a later day on an account.
import { useState } from "preact/hooks";
import { HeldForm, useValues, verbatim, type Field } from "../desk/form";
import type { WhatIf } from "../hedging-parts";
import { useBook } from "../source";
import { Panel, View } from "../ui/layout";
import { WhatIfAnswer } from "../views/what-if-answer";
import { engine } from "./engine";

export function TryView() {
  const { rows, count } = useBook().accounts;
  const names = rows.map(({ totals }) => totals.account);
  const fields: Field[] = [
    { name: "account", label: "Account", choices: count > rows.length ? undefined : verbatim(names) },
    { name: "move", label: "Moves", hint: "e.g. ZW=37; ZC=-10", wide: true },
    { name: "trade", label: "Trades", hint: "e.g. sell 3 ZWZ2026 @ 615", wide: true },
    { name: "vol", label: "Points of volatility", hint: "e.g. 5" },
    { name: "on", label: "On a later day", type: "date" },
  ];
  const [values, onChange] = useValues(fields, { account: names[0] ?? "" });
  const [last, setLast] = useState<{ asked: string; answer: WhatIf }>();
  // Or one question's figures would stand under the next.
  const answer = last?.asked === JSON.stringify(values) ? last.answer : undefined;
  const account = answer?.accounts[0];
  return (
    <View title="What if" note="Your book is not changed.">
      <Panel title="Try" note="Put a semicolon between several moves or trades. A trade with no price is at the mark.">
        <HeldForm
          label="What if"
          button="Work it out"
          fields={fields}
          values={values}
          onChange={onChange}
          send={async (typed) => {
            setLast(undefined);
            const answered = await engine.ask<WhatIf>("what-if", { typed });
            setLast({ asked: JSON.stringify(typed), answer: answered.answer });
            return "";
          }}
        />
      </Panel>
      {answer && account && <WhatIfAnswer answer={answer} account={account} />}
    </View>
  );
}
