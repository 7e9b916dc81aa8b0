// The order ticket. The core says what the order is, and what it would do to the account, as it is typed.
import { useRef, useState } from "preact/hooks";
import { typedPrice, type Price } from "../format";
import { Empty, Panel } from "../ui/layout";
import { optionName, shortName } from "../ui/names";
import { query, type Accepted, type Rows } from "./api";
import { useLatest, useLive, useSession } from "./feed";
import { OrderResult } from "./fills";
import { HeldForm, named, ungrouped, verbatim, whole, type Field, type Values } from "./form";
import { longOrShort, Outlook, useReview, type TicketAnswer } from "./outlook";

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

interface TicketProps {
  fields: Field[];
  values: Values;
  onChange: (changes: Values) => void;
  /** The account's lots of the option. */
  held: number | undefined;
  /** On a narrow screen the ticket lies at its foot, and only its heading shows until it is raised. */
  raised: boolean;
  onRaise: (raised: boolean) => void;
}

export function Ticket({ fields, values, onChange, held, raised, onRaise }: TicketProps) {
  const { feed } = useSession();
  const { dialog, review } = useReview();
  const { account = "", side = "", series = "" } = values;
  const order = { ...values, quantity: ungrouped(values.quantity), price: typedPrice(values.price ?? "") };
  const path = account && series && order.quantity ? query("page/ticket", order) : null;
  const latest = useLatest<TicketAnswer>(path, { pauseMs: 500 });
  const isCurrent = latest?.path === path;

  // The result stands only until the ticket is next changed.
  const [sent, setSent] = useState<{ accepted: Accepted; leaving: string }>();
  if (sent && sent.leaving !== JSON.stringify(values)) setSent(undefined);
  const shown = useRef(values);
  shown.current = values;
  const send = async (_values: Values, key: string) => {
    const price = await review(order, key);
    if (price === null) return "";
    const body = { ...order, price, quantity: whole(order.quantity), client_id: `desk-${key}` };
    const accepted = await feed.api.post("v1/orders", body, key);
    // With no lots, a second Enter cannot send it twice.
    onChange({ quantity: "" });
    setSent({ accepted, leaving: JSON.stringify({ ...shown.current, quantity: "" }) });
    return "";
  };

  const position = held === 0 ? "holds none" : `is ${longOrShort(held ?? 0).toLowerCase()}`;
  return (
    <>
      <div class={`ticket ${raised ? "raised" : ""}`} onKeyDown={({ key }) => key === "Escape" && onRaise(false)}>
        <Panel
          title="Order ticket"
          note={account && series && held !== undefined && `${account} ${position} of the ${shortName(series)}.`}
          tools={
            <button type="button" class="raise" aria-expanded={raised} onClick={() => onRaise(!raised)}>
              {raised ? "Hide" : "Show"}
              <span class="unseen"> the ticket</span>
            </button>
          }
        >
          {account ? (
            <HeldForm
              label="Order ticket"
              button={`${side === "buy" ? "Buy" : "Sell"} the ${shortName(series)}`}
              foreseen={isCurrent ? latest.value.refusal : null}
              status={sent && <OrderResult key={sent.accepted.sequence} accepted={sent.accepted} />}
              {...{ fields, values, onChange, send }}
            >
              {path && latest?.value.ticket && (
                <div class="foreseen" aria-busy={!isCurrent}>
                  <Outlook ticket={latest.value.ticket} />
                </div>
              )}
            </HeldForm>
          ) : (
            <Empty>This token trades for no account.</Empty>
          )}
        </Panel>
      </div>
      {dialog}
    </>
  );
}
