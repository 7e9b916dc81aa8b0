// Working orders, with replace and cancel.
import { useState } from "preact/hooks";
import { grouped, inWords, typedPrice } from "../format";
import { usePriceText } from "../preferences";
import { useBook } from "../source";
import { Footnote, Panel } from "../ui/layout";
import { fullName, instrumentColumn } from "../ui/names";
import { account, cents, count, Table, text } from "../ui/table";
import type { Accepted, Order, Rows } from "./api";
import { useLive, useSession } from "./feed";
import { OrderResult } from "./fills";
import { Form, RefusalNote, ungrouped, useCommand, whole } from "./form";
import { useReview } from "./outlook";
import { TIMES_IN_FORCE } from "./ticket";

function Replacement({ order, onDone }: { order: Order; onDone: (accepted: Accepted) => void }) {
  const { api } = useSession().feed;
  const book = useBook();
  const priceText = usePriceText();
  const { dialog, review } = useReview();
  const { account, client_id, series, side } = order;
  return (
    <div class="replacing">
      <h3>
        Replace {account}'s order to {order.side} {fullName(book, order.series)}
      </h3>
      <Form
        label="Replace the order"
        button="Replace the order"
        fields={[
          { name: "quantity", label: "Lots in all, with those filled" },
          { name: "price", label: "Price, cents" },
        ]}
        defaults={{ quantity: String(order.quantity), price: priceText(order.price) }}
        send={async (typed, key) => {
          const change = { quantity: ungrouped(typed.quantity), price: typedPrice(typed.price ?? "") };
          const price = await review({ account, series, side, replaces: client_id, ...change }, key);
          const body = { account, client_id, quantity: whole(change.quantity), price };
          if (price !== null) onDone(await api.post("v1/orders/replace", body, key));
          return "";
        }}
      />
      {dialog}
    </div>
  );
}

export function WorkingOrders({ path }: { path: string }) {
  const { feed, holder } = useSession();
  const book = useBook();
  const orders = useLive<Rows<Order>>(path);
  const [replacing, setReplacing] = useState<number>();
  const [changed, setChanged] = useState<Accepted>();
  const command = useCommand();
  const rows = orders?.rows ?? [];
  const replaced = rows.find(({ id }) => id === replacing);
  const mayReplace = holder.roles.includes("trader") || holder.roles.includes("member");
  const cancel = ({ account, client_id }: Order) =>
    command.run(async () => {
      setChanged(await feed.api.post("v1/orders/cancel", { account, client_id }));
      return "";
    });
  const actions = (order: Order) => (
    <span class="actions">
      {mayReplace && (
        <button
          type="button"
          aria-expanded={order === replaced}
          onClick={() => setReplacing(order === replaced ? undefined : order.id)}
        >
          Replace
        </button>
      )}
      <button type="button" onClick={() => cancel(order)}>
        Cancel
      </button>
    </span>
  );
  return (
    <Panel
      title="Working orders"
      note={<span role="status">{changed && <OrderResult key={changed.sequence} accepted={changed} />}</span>}
    >
      <Table<Order>
        label="Working orders"
        rows={rows}
        rowKey={({ id }) => String(id)}
        first={10}
        empty="No order is working."
        columns={[
          { ...account((order: Order) => order.account), minor: true },
          text("Side", (order) => inWords(order.side)),
          instrumentColumn(book, (order) => order.series),
          count("Working", (order) => order.leaves),
          count("Filled", (order) => order.filled, { minor: true }),
          cents("Price", (order) => order.price),
          text("Good for", (order) => TIMES_IN_FORCE.find(({ value }) => value === order.time_in_force)?.label ?? "", {
            minor: true,
          }),
          count("Change", (order) => order.id, { cell: actions }),
        ]}
      />
      {orders && orders.total > rows.length && (
        <Footnote>
          These are the oldest {grouped(rows.length)} of {grouped(orders.total)}.
        </Footnote>
      )}
      {command.refusal && <RefusalNote of={command.refusal} />}
      {replaced && (
        <Replacement
          key={replaced.id}
          order={replaced}
          onDone={(accepted) => {
            setChanged(accepted);
            setReplacing(undefined);
          }}
        />
      )}
    </Panel>
  );
}
