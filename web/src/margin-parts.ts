// The margin view's data, as src/output/page/margin_page.hpp writes it.
import type { Day, Money } from "./format";
import type { Instrument, Listing } from "./parts";

export type MarginSource = "span-file" | "rates" | "history";

export interface MarginLine {
  account: string;
  account_class: string;
  has_funds: boolean;
  standing: Record<"cash" | "option_value" | "equity" | "maintenance" | "initial" | "excess" | "call", Money> & {
    date: Day;
    /** Null where there is no figure. */
    source: MarginSource | null;
  };
  notes: string[];
}

export interface MarginOverview {
  date: Day;
  accounts: Listing<MarginLine>;
  notice: string;
}

export interface CommodityMargin {
  commodity: string;
  amounts: Record<"scan" | "calendar" | "delivery" | "credit" | "minimum" | "maintenance" | "initial", Money>;
  source: MarginSource;
  flags: string[];
}

export interface MarginStep {
  commodity: string;
  kind: string;
  words: string;
  amount: Money;
}

export interface PositionMargin extends Record<"alone" | "share" | "if_closed", Money> {
  instrument: Instrument;
  quantity: number;
}

export interface MarginPoint extends Record<"equity" | "maintenance" | "initial" | "call", Money> {
  date: Day;
  source: MarginSource;
}

export interface MarginPage {
  margin: {
    line: MarginLine;
    commodities: CommodityMargin[];
    working: { steps: MarginStep[]; scenarios: { commodity: string; losses: Money[] }[] };
    alone: Money;
    saved: Money;
  };
  positions: Listing<PositionMargin>;
  days: MarginPoint[];
  scenarios: string[];
}
