// What an order would do, and the question before one that is large or far from the market. The core works out both.
import { useRef } from "preact/hooks";
import { dollars, grouped, type Money, type Price, type Sentence } from "../format";
import type { Refusal } from "../parts";
import { Words } from "../ui/figures";
import { query, Refused } from "./api";
import { useSession } from "./feed";
import type { Values } from "./form";
import { useQuestion } from "./question";

interface Standing {
  position: number;
  cash: Money;
  initial: Money | null;
  excess: Money | null;
}

/** As in src/output/page/ticket.hpp. */
export interface TicketWords {
  order: string;
  meaning: Sentence;
  gains: Sentence;
  cost: Sentence;
  outlook: {
    limit: Price;
    fate: Sentence;
    before: Standing;
    after: Standing;
    margin: Sentence;
    margin_notes: string[];
    cautions: Sentence[];
  };
}

export type TicketAnswer = { ticket: TicketWords; refusal: null } | { ticket: null; refusal: Refusal };

export function longOrShort(lots: number): string {
  return lots === 0 ? "None" : `${lots > 0 ? "Long" : "Short"} ${grouped(Math.abs(lots))}`;
}

function BeforeAndAfter({ outlook: { before, after, margin, margin_notes } }: Pick<TicketWords, "outlook">) {
  const known = (amount: Money | null) => (amount === null ? "Unknown" : dollars(amount));
  const rows: [string, (standing: Standing) => string][] = [
    ["Position", ({ position }) => longOrShort(position)],
    ["Cash", ({ cash }) => dollars(cash)],
    ["Initial margin", ({ initial }) => known(initial)],
  ];
  if (before.excess !== null || after.excess !== null) rows.push(["Equity over it", ({ excess }) => known(excess)]);
  return (
    <div class="outlook">
      <table aria-label="Before and after the order">
        <thead>
          <tr>
            <td />
            <th scope="col">Now</th>
            <th scope="col">After</th>
          </tr>
        </thead>
        <tbody>
          {rows.map(([title, of]) => (
            <tr key={title}>
              <th scope="row">{title}</th>
              <td>{of(before)}</td>
              <td>{of(after)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <details class="faint">
        <summary>{margin}</summary>
        {[...margin_notes, "The account's other working orders are not counted."].join(" ")}
      </details>
    </div>
  );
}

export function Outlook({ ticket }: { ticket: TicketWords }) {
  return (
    <>
      <div class="in-words" aria-live="polite">
        <strong>{ticket.order}</strong>
        <p>
          <Words of={ticket.meaning} /> <Words of={ticket.gains} />
        </p>
        <p>
          <Words of={ticket.outlook.fate} /> <Words of={ticket.cost} />
        </p>
      </div>
      <BeforeAndAfter outlook={ticket.outlook} />
    </>
  );
}

/**
 * `review` tries an order afresh, and asks the trader where the core has a caution. It resolves to the limit to send,
 * or to null if the trader went back. So an order with no price goes at the one that was tried, and at no other.
 */
export function useReview() {
  const { api } = useSession().feed;
  const { dialog, ask } = useQuestion();
  const passed = useRef<{ key: string; limit: Price }>();
  const review = async (order: Values, key: string): Promise<Price | null> => {
    // An order that got no answer may have filled, and must go again just as it was.
    if (passed.current?.key === key) return passed.current.limit;
    const { ticket, refusal } = await api.get<TicketAnswer>(query("page/ticket", order));
    if (!ticket) throw new Refused(422, refusal);
    const { cautions, limit } = ticket.outlook;
    const body = (
      <>
        <ul class="cautions">
          {cautions.map((caution) => (
            <li key={caution}>
              <Words of={caution} />
            </li>
          ))}
        </ul>
        <Outlook ticket={ticket} />
      </>
    );
    const title = `Send this order for ${order.account ?? ""}?`;
    if (cautions.length > 0 && !(await ask({ title, body, yes: "Send the order" }))) return null;
    passed.current = { key, limit };
    return limit;
  };
  return { dialog, review };
}
