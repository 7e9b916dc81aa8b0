// For `sheaf serve --demo`: who the visitor is, and the few steps from a first trade to a delivery.
import { useRef } from "preact/hooks";
import { clockTime, grouped } from "../format";
import { href } from "../route";
import { useBook } from "../source";
import { fullName } from "../ui/names";
import { useClock, useClockMover } from "./clock";
import { useLongs } from "./exercise";
import { useSession } from "./feed";
import { RefusalNote } from "./form";
import type { Seat } from "./sign-in";

/** The holder's largest long position that expires today. The guide stays with it while any of it is held. */
function useExpiring() {
  const { accounts } = useSession().holder;
  const today = useClock().time?.slice(0, 10);
  const months = useBook().months.rows.filter((line) => !line.expired && line.last_trading_day === today);
  const longs = useLongs()
    .filter((long) => accounts.includes(long.account))
    .filter((long) => months.some(({ month }) => long.instrument.startsWith(`${month} `)))
    .sort((a, b) => b.quantity - a.quantity);
  const followed = useRef<string>();
  const long = longs.find(({ instrument }) => instrument === followed.current) ?? longs[0];
  followed.current = long?.instrument;
  return long;
}

export function DemoGuide({ onSeat }: { onSeat: (seat: Seat) => void }) {
  const { coming } = useClock();
  const book = useBook();
  const { holder, demoToken } = useSession();
  const { refusal, moveTo } = useClockMover();
  const expiring = useExpiring();
  const operates = holder.roles.includes("operator");
  const told = book.months.rows.find((line) => line.has_story);
  const [next, last] = [coming[0], coming.at(-1)];
  const month = expiring?.instrument.split(" ", 2).join(" ");
  const passed = "Read what the expiry did";
  return (
    <aside class="banner guide" aria-label="The demonstration">
      <p>
        <strong>Every price here is made up.</strong>{" "}
        {operates
          ? "You are the operator, and see every account."
          : holder.accounts.length > 0 && `You trade for ${holder.accounts.join(", ")}.`}{" "}
        {expiring &&
          !operates &&
          `You are long ${grouped(expiring.quantity)} of the ${fullName(book, expiring.instrument)}, which expires today.`}
      </p>
      {demoToken && (
        <button type="button" onClick={() => onSeat(operates ? "trader" : "operator")}>
          {operates ? "Be the trader" : "Be the operator"}
        </button>
      )}
      {(demoToken ?? operates) && (
        <ol>
          <li>
            <a href={href("trade", month)}>{expiring && !operates ? "Sell some, or buy more" : "Trade"}</a>
          </li>
          <li>
            <a href={href("exercise", month)}>Exercise or abandon</a>
          </li>
          <li>
            {next && next !== last && (
              <button type="button" class={told ? "" : "minor"} onClick={() => moveTo(next.time)}>
                Step to {clockTime(next.time)}: {next.what}
              </button>
            )}
            {last && !told && (
              <button type="button" onClick={() => moveTo(last.time)}>
                Pass the expiry
              </button>
            )}
          </li>
          <li>{told ? <a href={href("expiry", told.month)}>{passed}</a> : passed}</li>
        </ol>
      )}
      {refusal && <RefusalNote of={refusal} />}
    </aside>
  );
}
