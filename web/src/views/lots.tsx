// Purchases matched with sales, first in, first out. A run at average cost has none.
import { inWords } from "../format";
import type { LotLine } from "../hedging-parts";
import { useBook, usePart } from "../source";
import { Panel } from "../ui/layout";
import { instrumentColumn, Listed } from "../ui/names";
import { account, cents, lots, money, text } from "../ui/table";

export function LotsPanel({ name }: { name: string }) {
  const book = useBook();
  const lines = usePart("lots", name);
  if (!lines) return null;
  return (
    <Panel title="Lots" note="First in, first out. An open lot's profit is at its mark.">
      <Listed<LotLine>
        label="Lots"
        of={lines}
        first={10}
        columns={[
          ...(name ? [] : [account((row: LotLine) => row.account)]),
          instrumentColumn(book, (row) => row.instrument),
          lots("Lots", (row) => row.quantity),
          text("Opened", (row) => row.opened.date, { minor: true }),
          cents("Entry", (row) => row.opened.price, { minor: true }),
          text("Closed", (row) => row.closed?.date ?? "Still open"),
          text("By", (row) => row.closed && inWords(row.closed.cause), { minor: true }),
          cents("Exit", (row) => row.closed?.price ?? null, { minor: true }),
          money("Profit", (row) => row.profit, { tone: true }),
        ]}
      />
    </Panel>
  );
}
