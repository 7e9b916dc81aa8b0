// Tries moves, trades and a later day on an account. Nothing is sent to the market.
import { useState } from "preact/hooks";
import type { WhatIf } from "../hedging-parts";
import { useBook } from "../source";
import { Panel, View } from "../ui/layout";
import { WhatIfAnswer } from "../views/what-if-answer";
import { query } from "./api";
import { useSession } from "./feed";
import { Form, verbatim } from "./form";

export function WhatIfView() {
  const { api } = useSession().feed;
  const names = useBook().accounts.rows.map(({ totals }) => totals.account);
  const [answer, setAnswer] = useState<WhatIf>();
  const account = answer?.accounts[0];
  return (
    <View title="What if" note="Nothing here is sent to the market.">
      <Panel title="Try" note="Put a semicolon between several moves or trades. A trade with no price is at the mark.">
        <Form
          label="What if"
          button="Work it out"
          fields={[
            { name: "account", label: "Account", choices: verbatim(names) },
            { name: "move", label: "Moves", hint: "ZW=37; ZC=-10", wide: true },
            { name: "trade", label: "Trades", hint: "sell 3 ZWZ2026 @ 615", wide: true },
            { name: "vol", label: "Points of volatility", hint: "5" },
            { name: "on", label: "On a later day", type: "date" },
          ]}
          send={async (values) => {
            setAnswer(undefined);
            setAnswer(await api.get<WhatIf>(query("v1/what-if", values)));
            return "";
          }}
        />
      </Panel>
      {answer && account && <WhatIfAnswer answer={answer} account={account} />}
    </View>
  );
}
