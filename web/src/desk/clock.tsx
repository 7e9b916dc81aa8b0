// The venue's clock: what it shows, how long is left, and the operator's steps forward.
import { createContext } from "preact";
import { useContext, useEffect, useState } from "preact/hooks";
import { clockTime, counted, dayAndTime, secondsOf, type Time } from "../format";
import { href } from "../route";
import { useBook } from "../source";
import type { Clock } from "./api";
import { useSession } from "./feed";
import { RefusalNote, useCommand } from "./form";

export const VenueClock = createContext<Clock | null>(null);

export function useClock(): Clock {
  const clock = useContext(VenueClock);
  if (!clock) throw new Error("a view was drawn before the clock was read");
  return clock;
}

/** The clock's time, which between readings runs on only if it follows real time. */
export function useNow(): Time | null {
  const { time, real_time } = useClock();
  const [ticked, setTicked] = useState<{ from: Time; to: Time }>();
  useEffect(() => {
    if (time === null || !real_time) return undefined;
    const began = Date.now();
    const tick = () =>
      setTicked({ from: time, to: new Date(secondsOf(time) * 1000 + Date.now() - began).toISOString().slice(0, 19) });
    const timer = setInterval(tick, 1000);
    return () => clearInterval(timer);
  }, [time, real_time]);
  return ticked?.from === time ? ticked.to : time;
}

export function timeLeft(now: Time, until: Time): string {
  const seconds = Math.floor(secondsOf(until) - secondsOf(now));
  const [minutes, hours] = [Math.floor(seconds / 60), Math.floor(seconds / 3600)];
  if (seconds < 0) return "Passed";
  if (hours >= 48) return `${counted(Math.floor(hours / 24), "day")} left`;
  return hours > 0 ? `${hours} h ${minutes % 60} min left` : `${minutes} min ${seconds % 60} s left`;
}

export function useClockMover() {
  const { api } = useSession().feed;
  const command = useCommand();
  const moveTo = (time: Time) =>
    command.run(() => api.post("v1/clock", { time }).then(() => `The clock shows ${dayAndTime(time)}.`));
  return { ...command, moveTo };
}

/** For `sheaf serve --demo`: the few steps from a first trade to a delivery. */
export function DemoGuide() {
  const { coming } = useClock();
  const { months } = useBook();
  const { holder } = useSession();
  const { refusal, moveTo } = useClockMover();
  const told = months.rows.find((line) => line.has_story);
  const [next] = coming;
  const last = coming.at(-1);
  return (
    <aside class="banner guide" aria-label="The demonstration">
      <span>
        <strong>Every price here is made up.</strong> You trade for {holder.accounts.join(", ")}.
      </span>
      <ol>
        <li>
          <a href={href("trade")}>Trade</a>
        </li>
        <li>
          <a href={href("exercise")}>Exercise or abandon</a>
        </li>
        <li class="tools">
          {next && next !== last && (
            <button type="button" onClick={() => moveTo(next.time)}>
              Step to {clockTime(next.time)}: {next.what}
            </button>
          )}
          {last && !told && (
            <button type="button" class="primary" onClick={() => moveTo(last.time)}>
              Pass the expiry
            </button>
          )}
        </li>
        <li>{told ? <a href={href("expiry", told.month)}>Read what the expiry did</a> : "Read what the expiry did"}</li>
      </ol>
      {refusal && <RefusalNote of={refusal} />}
    </aside>
  );
}
