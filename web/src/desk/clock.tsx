// The venue's clock: what it shows, how long is left, and the operator's steps forward.
import { createContext } from "preact";
import { useContext, useEffect, useState } from "preact/hooks";
import { counted, dayAndTime, secondsOf, type Time } from "../format";
import { Api, type Clock } from "./api";
import { useSession } from "./feed";
import { useCommand } from "./form";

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
  const { feed, demoToken } = useSession();
  const api = demoToken ? new Api(demoToken) : feed.api;
  const command = useCommand();
  const moveTo = (time: Time) =>
    command.run(() => api.post("v1/clock", { time }).then(() => `The clock shows ${dayAndTime(time)}.`));
  return { ...command, moveTo };
}
