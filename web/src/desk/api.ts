// The venue's HTTP API, as the desk uses it. /openapi.json describes all of it.
import type { Day, Money, Price, Time } from "../format";
import type { Instrument, ProductMonth, Refusal } from "../parts";

export type Side = "buy" | "sell";

export interface Rows<Row> {
  total: number;
  rows: Row[];
}

export interface Holder {
  id: number;
  name: string;
  roles: ("trader" | "member" | "operator" | "approver")[];
  accounts: string[];
  member: string;
  revoked: boolean;
}

export interface NewToken {
  secret: string;
}

export interface Clock {
  sequence: number;
  time: Time | null;
  real_time: boolean;
  demo: boolean;
  open_day: Day | null;
  coming: { time: Time; what: string }[];
}

export interface ListedMonth {
  month: ProductMonth;
  leg1: string;
  leg2: string;
  last_trading_day: Day;
  exercise_deadline: Time | null;
  state: { phase: string };
}

export interface PriceLevel {
  price: Price;
  quantity: number;
}

export interface SeriesMarket {
  series: Instrument;
  bids: PriceLevel[];
  offers: PriceLevel[];
  indicative: PriceLevel | null;
  last: Price | null;
  volume: number;
  open_interest: number;
}

export interface Order {
  id: number;
  client_id: string;
  account: string;
  side: Side;
  time_in_force: string;
  series: Instrument;
  price: Price;
  quantity: number;
  filled: number;
  leaves: number;
  filled_worth: Money;
}

export interface Position {
  account: string;
  instrument: Instrument;
  quantity: number;
}

export interface MarketTrade {
  sequence: number;
  time: Time;
  series: Instrument;
  price: Price;
  quantity: number;
}

export interface VenueEvent {
  sequence: number;
  type: string;
}

export interface OrderEvent extends VenueEvent {
  time: Time;
  order: Order;
}

export interface Fill extends OrderEvent {
  match: number;
  quantity: number;
  price: Price;
}

export function isOfOrder(event: VenueEvent): event is OrderEvent {
  return ["order-filled", "order-replaced", "order-cancelled", "fill-busted"].includes(event.type);
}

export interface Accepted {
  /** Of its last event. */
  sequence: number;
  order: Order | null;
  events: (VenueEvent & { problem?: Refusal })[];
}

/** The venue answered, and said no. Any other error leaves it unknown whether a command arrived. */
export class Refused extends Error {
  constructor(
    readonly status: number,
    readonly refusal: Refusal,
  ) {
    super(refusal.reason);
  }
}

export function query(path: string, parameters: Record<string, string>): string {
  const given = Object.entries(parameters).filter(([, value]) => value !== "");
  return `${path}?${given.map(([name, value]) => `${name}=${encodeURIComponent(value)}`).join("&")}`;
}

export function randomName(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(6)), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** Paths are relative, so that the desk also works under a proxy's prefix. */
export class Api {
  constructor(private readonly token: string) {}

  private async ask(path: string, init: RequestInit = {}, headers: Record<string, string> = {}): Promise<Response> {
    const response = await fetch(path, { ...init, headers: { ...headers, Authorization: `Bearer ${this.token}` } });
    if (response.ok) return response;
    throw new Refused(response.status, ((await response.json()) as { error: Refusal }).error);
  }

  async get<T>(path: string): Promise<T> {
    return (await (await this.ask(path)).json()) as T;
  }

  async file(path: string): Promise<Blob> {
    return (await this.ask(path)).blob();
  }

  /** Sent again with the same key, it takes effect once. */
  async post<T = Accepted>(path: string, body: object, key = randomName()): Promise<T> {
    const headers = { "Content-Type": "application/json", "Idempotency-Key": key };
    return (await (await this.ask(path, { method: "POST", body: JSON.stringify(body) }, headers)).json()) as T;
  }

  /** Reports each piece of the event stream, heartbeats too, until it ends. EventSource could not send the token. */
  async stream(after: number, signal: AbortSignal, onEvents: (events: VenueEvent[]) => void): Promise<void> {
    const { body } = await this.ask(`v1/events/stream?after=${after}`, { signal });
    const reader = body?.getReader();
    const decoder = new TextDecoder();
    let unfinished = "";
    for (let piece = await reader?.read(); piece && !piece.done; piece = await reader?.read()) {
      const lines = (unfinished + decoder.decode(piece.value, { stream: true })).split("\n");
      unfinished = lines.pop() ?? "";
      onEvents(
        lines.filter((line) => line.startsWith("data: ")).map((line) => JSON.parse(line.slice(6)) as VenueEvent),
      );
    }
  }
}
