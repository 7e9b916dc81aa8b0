// Tries moves, trades and a later day on an account.
import { useState } from "preact/hooks";
import { Form, verbatim } from "../desk/form";
import type { WhatIf } from "../hedging-parts";
import { useBook } from "../source";
import { Panel, View } from "../ui/layout";
import { WhatIfAnswer } from "../views/what-if-answer";
import { engine } from "./engine";

export function TryView() {
  const { rows, count } = useBook().accounts;
  const names = rows.map(({ totals }) => totals.account);
  const [answer, setAnswer] = useState<WhatIf>();
  const account = answer?.accounts[0];
  return (
    <View title="What if" note="Your book is not changed.">
      <Panel title="Try" note="Put a semicolon between several moves or trades. A trade with no price is at the mark.">
        <Form
          label="What if"
          button="Work it out"
          defaults={{ account: names[0] ?? "" }}
          fields={[
            { name: "account", label: "Account", choices: count > rows.length ? undefined : verbatim(names) },
            { name: "move", label: "Moves", hint: "ZW=37; ZC=-10", wide: true },
            { name: "trade", label: "Trades", hint: "sell 3 ZWZ2026 @ 615", wide: true },
            { name: "vol", label: "Points of volatility", hint: "5" },
            { name: "on", label: "On a later day", type: "date" },
          ]}
          send={async (typed) => {
            setAnswer(undefined);
            setAnswer((await engine.ask<WhatIf>("what-if", { typed })).answer);
            return "";
          }}
        />
      </Panel>
      {answer && account && <WhatIfAnswer answer={answer} account={account} />}
    </View>
  );
}
