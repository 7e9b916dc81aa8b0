// The data of the hedge, the day's causes, the lots and a what-if. Each name here is that of the C++ struct.
import type { Day, Money, Price } from "./format";
import type { Instrument, LimitRow, Listing } from "./parts";

/** `bushel`, `ton` or `pound` */
export type Measure = string;

export interface Cover {
  bushels: number;
  hedge: number;
  open: number;
  hedged: number | null;
}

export interface CommodityCover {
  commodity: string;
  name: string;
  unit: Measure;
  cover: Cover;
}

export interface AccountCover {
  account: string;
  commodity: CommodityCover;
}

export interface HedgeLine {
  account: string;
  contract: string;
  unit: Measure;
  cover: Cover;
  futures: number;
  options: number;
  /** Owned, bought, sold and expected. */
  kinds: number[];
  settlement: Price | null;
  basis: Price | null;
  value: Money | null;
  gain: Money;
  unmodelled: number;
}

export interface HedgePage {
  commodities: Listing<AccountCover>;
  months: Listing<HedgeLine>;
  gain: Money;
  change: Money;
}

export interface PriceCurve {
  name: string;
  contract: string;
  alone: boolean;
  price: Price;
  points: { price: Price; today: Money; expiry: Money; grain: Money }[];
}

export const CAUSES = ["price", "volatility", "correlation", "time", "trades", "fees", "remainder"] as const;

export type DayCauses = { date: Day } & Record<(typeof CAUSES)[number] | "change", Money>;

export interface ContractGreeks extends Record<"delta" | "gamma" | "vega" | "theta", Money> {
  contract: string;
  unit: Measure;
  delta_bushels: number;
  gamma_bushels: number;
}

export interface CausesPage {
  causes: {
    day: DayCauses;
    prices: { contract: string; move: Price | null; amount: Money }[];
    grain: Money | null;
    period: DayCauses;
  };
  days: Listing<DayCauses>;
  greeks: { contracts: ContractGreeks[]; vega: Money; theta: Money };
}

interface LotEnd {
  date: Day;
  cause: string;
  price: Price | null;
}

export interface LotLine {
  account: string;
  instrument: Instrument;
  quantity: number;
  opened: LotEnd;
  closed: LotEnd | null;
  profit: Money;
}

export interface AccountStanding extends Record<"value" | "vega" | "theta", Money> {
  maintenance: Money | null;
  initial: Money | null;
  margin_source: string;
  greeks: ContractGreeks[];
  hedges: CommodityCover[];
  limits: LimitRow[];
}

export interface AccountWhatIf extends Record<"change" | "positions" | "trades" | "grain", Money> {
  account: string;
  before: AccountStanding;
  after: AccountStanding;
  expiries: { date: Day; series: Instrument; outcome: string; quantity: number }[];
  deliveries: { date: Day; series: Instrument; contract: string; quantity: number; price: Price }[];
}

export interface WhatIf {
  date: Day;
  on: Day;
  moves: { contract: string; by: Price; to: Price | null }[];
  volatility: string;
  trades: { instrument: Instrument; quantity: number; price: Price }[];
  accounts: AccountWhatIf[];
  notes: string[];
}
