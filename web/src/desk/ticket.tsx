// The order ticket. The core says in words what the order is and what it costs, as it is typed.
import { grouped, typedPrice, type Money, type Price, type Sentence } from "../format";
import type { Instrument, Refusal } from "../parts";
import { Words } from "../ui/figures";
import { Empty, Panel } from "../ui/layout";
import { optionName, partsOf } from "../ui/names";
import { query, type Order, type Rows } from "./api";
import { useLive, useSession } from "./feed";
import { filled, HeldForm, named, verbatim, whole, withWarnings, type Field, type Values } from "./form";

interface TicketAnswer {
  ticket: { order: string; meaning: Sentence; gains: Sentence; cost: Sentence; premium: Money | null } | null;
  refusal: Refusal | null;
}

export const TIMES_IN_FORCE = [
  { value: "day", label: "The day" },
  { value: "gtc", label: "Till cancelled" },
  { value: "fak", label: "Fill and kill" },
  { value: "fok", label: "Fill or kill" },
  { value: "call", label: "The closing call" },
];

/** The accounts for which this token may send orders and instructions. */
export function useOwnAccounts(): string[] {
  const { holder } = useSession();
  const open = useLive<Rows<{ account: string; may_trade: boolean }>>("v1/accounts?limit=10000", { pauseMs: 2000 });
  const opened = open?.rows.filter((row) => row.may_trade).map((row) => row.account) ?? [];
  return [...new Set([...holder.accounts, ...opened])];
}

export function ticketFields(accounts: string[], month: string, strikes: Price[]): Field[] {
  const series = (right: string) =>
    strikes.map((strike) => ({
      value: `${month} ${right} ${strike}`,
      label: optionName(right, strike),
      group: right === "C" ? "Calls" : "Puts",
    }));
  return [
    { name: "account", label: "Account", choices: verbatim(accounts) },
    { name: "side", label: "Side", choices: named("buy", "sell") },
    {
      name: "series",
      alias: ["strike", "right", "month", "product"],
      label: "Option",
      choices: [...series("C"), ...series("P")],
    },
    { name: "quantity", label: "Lots" },
    { name: "price", label: "Price, cents", hint: "Market" },
    { name: "time_in_force", alias: ["tif"], label: "Good for", choices: TIMES_IN_FORCE },
  ];
}

export function fateOf({ filled, leaves, quantity }: Order): string {
  const fates = [
    filled > 0 && `${grouped(filled)} filled`,
    leaves > 0 && `${grouped(leaves)} working`,
    filled + leaves < quantity && `${grouped(quantity - filled - leaves)} cancelled`,
  ];
  return `${fates.filter(Boolean).join(", ")}.`;
}

export function Ticket({
  fields,
  values,
  onChange,
}: {
  fields: Field[];
  values: Values;
  onChange: (changes: Values) => void;
}) {
  const { api } = useSession().feed;
  const { side = "", quantity = "" } = values;
  const series: Instrument = values.series ?? "";
  const price = typedPrice(values.price ?? "");
  const answer = useLive<TicketAnswer>(
    series ? query("page/ticket", { series, side, quantity: quantity.trim(), price }) : null,
    { lingers: true, pauseMs: 2000 },
  );
  const send = async (_values: Values, key: string) => {
    const accepted = await api.post(
      "v1/orders",
      { ...filled({ ...values, price }), quantity: whole(quantity), client_id: `desk-${key}` },
      key,
    );
    return withWarnings(accepted.order ? fateOf(accepted.order) : "Accepted.", accepted);
  };
  const { right, strike } = partsOf(series);
  return (
    <Panel title="Order ticket">
      {values.account ? (
        <HeldForm
          label="Order ticket"
          button={`${side === "buy" ? "Buy" : "Sell"} the ${optionName(right, strike)}`}
          foreseen={quantity === "" ? null : answer?.refusal}
          {...{ fields, values, onChange, send }}
        >
          {answer?.ticket && (
            <div class="in-words" aria-live="polite">
              <strong>{answer.ticket.order}</strong>
              <p>
                <Words of={answer.ticket.meaning} /> <Words of={answer.ticket.gains} />
              </p>
              <p>
                <Words of={answer.ticket.cost} />
              </p>
            </div>
          )}
        </HeldForm>
      ) : (
        <Empty>This token trades for no account.</Empty>
      )}
    </Panel>
  );
}
