// Follows the venue's events. They say when to read again; the figures themselves always come from the core.
import { createContext } from "preact";
import { useContext, useEffect, useRef, useState } from "preact/hooks";
import {
  isOfOrder,
  Refused,
  type Api,
  type Clock,
  type Holder,
  type MarketTrade,
  type OrderEvent,
  type VenueEvent,
} from "./api";

const EVENTS_REPLAYED = 5000;
const TRADES_KEPT = 200;
const ORDER_EVENTS_KEPT = 1000;
const RETRY_MS = 1000;
/** The venue sends a heartbeat every ten seconds. */
const SILENCE_MS = 25_000;
const QUICK_PAUSE_MS = 150;

const pause = (milliseconds: number) => new Promise((resolve) => setTimeout(resolve, milliseconds));

export type Connection = "connecting" | "live" | "lost" | "revoked";

export class Feed {
  connection: Connection = "connecting";
  /** The latest first. */
  trades: MarketTrade[] = [];
  /** What has happened to orders since they were taken, likewise. */
  orderEvents: OrderEvent[] = [];
  private after: number | undefined;
  private stopped = false;
  private attempt = new AbortController();
  private readonly listeners = new Set<() => void>();

  constructor(readonly api: Api) {}

  /** Calls back whenever anything may have changed, and returns how to stop. */
  listen(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** After a change that makes no event, such as a token's. */
  refresh(): void {
    this.tell(this.connection);
  }

  private tell(connection: Connection) {
    this.connection = connection;
    for (const listener of [...this.listeners]) listener();
  }

  private take(events: VenueEvent[]) {
    this.after = events.at(-1)?.sequence ?? this.after;
    const trades = events.filter((event) => event.type === "market-traded") as (VenueEvent & MarketTrade)[];
    if (trades.length > 0) this.trades = [...trades.reverse(), ...this.trades].slice(0, TRADES_KEPT);
    const ofOrders = events.filter(isOfOrder).reverse();
    if (ofOrders.length > 0) this.orderEvents = [...ofOrders, ...this.orderEvents].slice(0, ORDER_EVENTS_KEPT);
    if (events.length > 0 || this.connection !== "live") this.tell("live");
  }

  private async connect() {
    const attempt = (this.attempt = new AbortController());
    const giveUpLater = () => setTimeout(() => attempt.abort(), SILENCE_MS);
    let silence = giveUpLater();
    try {
      this.after ??= Math.max(0, (await this.api.get<Clock>("v1/clock")).sequence - EVENTS_REPLAYED);
      await this.api.stream(this.after, attempt.signal, (events) => {
        clearTimeout(silence);
        silence = giveUpLater();
        this.take(events);
      });
    } finally {
      clearTimeout(silence);
    }
  }

  async follow(): Promise<void> {
    while (!this.stopped) {
      const failure: unknown = await this.connect().catch((error: unknown) => error);
      const status = failure instanceof Refused ? failure.status : 0;
      if (status === 401) {
        this.tell("revoked");
        return;
      }
      // The venue is on a shorter ledger than before, such as a backup.
      if (status === 409) [this.after, this.trades, this.orderEvents] = [undefined, [], []];
      if (this.connection !== "lost") this.tell("lost");
      await pause(RETRY_MS);
    }
  }

  stop(): void {
    this.stopped = true;
    this.attempt.abort();
  }
}

export interface Session {
  feed: Feed;
  holder: Holder;
  /** The demonstration's own token, with which its trader too may move the clock. */
  demoToken?: string;
}

export const SignedIn = createContext<Session | null>(null);

export function useSession(): Session {
  const session = useContext(SignedIn);
  if (!session) throw new Error("the desk was drawn before signing in");
  return session;
}

/** Something of the feed's own, kept current. */
export function useFeed<T>(read: (feed: Feed) => T): T {
  const { feed } = useSession();
  const [value, setValue] = useState(() => read(feed));
  const reader = useRef(read);
  useEffect(() => {
    const update = () => setValue(reader.current(feed));
    update();
    return feed.listen(update);
  }, [feed]);
  return value;
}

interface Reading {
  /** The least time between two readings. */
  pauseMs?: number;
}

/** A route's latest answer, read again after each event, one request at a time. It may be an earlier path's. */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- the caller names what its route answers
export function useLatest<T>(
  path: string | null,
  { pauseMs = QUICK_PAUSE_MS }: Reading = {},
): { path: string; value: T } | undefined {
  const { feed } = useSession();
  const [answer, setAnswer] = useState<{ path: string; value: T }>();
  useEffect(() => {
    if (path === null) return undefined;
    const reading = { wanted: true, stale: false, busy: false };
    const read = async () => {
      reading.stale = true;
      if (reading.busy) return;
      reading.busy = true;
      while (reading.stale && reading.wanted && feed.connection !== "lost") {
        reading.stale = false;
        await feed.api.get<T>(path).then(
          (value) => reading.wanted && setAnswer({ path, value }),
          // A refusal stands until something changes, but a busy venue is worth asking again.
          (error: unknown) => (reading.stale ||= !(error instanceof Refused) || error.status >= 429) && pause(RETRY_MS),
        );
        await pause(pauseMs);
      }
      reading.busy = false;
    };
    void read();
    const stop = feed.listen(() => void read());
    return () => {
      reading.wanted = false;
      stop();
    };
  }, [feed, path, pauseMs]);
  return answer;
}

/** The same, but undefined until this path's own answer comes. */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- the caller names what its route answers
export function useLive<T>(path: string | null, reading: Reading = {}): T | undefined {
  const answer = useLatest<T>(path, reading);
  return answer?.path === path ? answer.value : undefined;
}
