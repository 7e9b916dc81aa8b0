// The page's data, as src/page writes it. Each name here is that of the C++ struct.
import type { Day, Money, Price, Sentence, Time } from "./format";
import type { CausesPage, HedgePage, LotLine, PriceCurve } from "./hedging-parts";
import type { MarginOverview, MarginPage } from "./margin-parts";

/** `wheat-corn 2011-07 P -30`, or `ZWN2011`. */
export type Instrument = string;
/** `wheat-corn 2011-07` */
export type ProductMonth = string;
export type Right = "C" | "P";
export type Urgency = "act" | "watch" | "note";
export type MarkSource =
  "settlement" | "model-settlements" | "model-trades" | "model-volatilities" | "model-history" | "intrinsic" | "none";

export interface Listing<Row> {
  rows: Row[];
  count: number;
  rest_in: string;
}

export type RowOf<Rows> = Rows extends Listing<infer Row> ? Row : never;

export interface Attention {
  urgency: Urgency;
  headline: Sentence;
  detail: Sentence;
  rule: string;
  link: { view: string; name: string; label: string } | null;
  lines: Sentence[];
  more: number;
}

export const CASH_KINDS = [
  "brought_forward",
  "opening",
  "deposit",
  "premium",
  "settlement",
  "variation",
  "fee",
] as const;

export type CashKind = (typeof CASH_KINDS)[number];

export interface AccountLine {
  totals: { account: string; member: string; open_positions: number } & Record<
    CashKind | "balance" | "premium_due",
    Money
  >;
  profit: Record<"realised" | "open" | "fees" | "total" | "change" | "option_value", Money>;
  worth: Money;
}

export interface MonthLine {
  month: ProductMonth;
  title: string;
  last_trading_day: Day;
  expired: boolean;
  traded: boolean;
  longs: number;
  shorts: number;
  spread: Price | null;
  change: Price | null;
  recent: Price[];
  has_story: boolean;
  has_preview: boolean;
  outcomes: string;
}

export interface Overview {
  book: string;
  first_day: Day;
  last_day: Day;
  intraday: boolean;
  sees_all: boolean;
  attention: Attention[];
  accounts: Listing<AccountLine>;
  total: AccountLine;
  months: Listing<MonthLine>;
  products: { id: string; name: string; chapter: string }[];
}

export interface Refusal {
  rule?: string | null;
  reason: string;
  mend?: string | null;
  field?: string | null;
}

export interface Problem extends Refusal {
  file: string | null;
  line: number | null;
}

export interface Restatement {
  time: Time;
  reason: string;
  as_of: Day;
  rows: Listing<string>;
  effects: string[];
}

export interface Messages {
  restatements: Restatement[];
  refusals: Listing<Problem>;
  warnings: Listing<Problem>;
  files: Listing<{
    name: string;
    taken_as: string;
    units: string;
    rows_used: number;
    rows_passed_over: number;
    note: string;
  }>;
}

export interface LimitRow {
  date: Day;
  person: string;
  commodity: string;
  scope: "spot" | "single" | "all";
  month: string | null;
  position: string;
  limit: number | null;
  status: string;
  relief: string;
}

export interface LimitUse {
  row: LimitRow;
  commodity_name: string;
  percent: number | null;
  urgency: Urgency | null;
}

export interface Limits {
  latest: Listing<LimitUse>;
  excesses: Listing<{ first_day: Day; last_day: Day; worst: LimitRow }>;
}

export interface TermInForce extends Record<
  "subject" | "term" | "value" | "meaning" | "rule" | "source" | "note",
  string
> {
  since: Day | null;
}

export interface RuleHistory {
  terms: TermInForce[];
  periods: { from: Day | null; terms: number[] }[];
}

export interface TradeShown {
  date: Day;
  account: string;
  instrument: Instrument;
  quantity: number;
  price: Price | null;
  carried_in: boolean;
}

export interface SpreadHistory {
  terms: { leg1: string; leg2: string; last_trading_day: Day };
  leg1_title: string;
  leg2_title: string;
  standing: Sentence;
  ladder: Sentence;
  ladder_rule: string;
  days: { date: Day; leg1: Price; leg2: Price; spread: Price }[];
  strikes: { strike: Price; listed_on: Day; reason: string }[];
  trades: Listing<TradeShown>;
}

export interface Marked {
  mark: Price | null;
  tick: Price | null;
}

export interface ChainSide
  extends
    Marked,
    Record<"delta1" | "delta2" | "gamma" | "vega" | "theta" | "open_interest" | "longs" | "shorts", number> {
  series: Instrument;
  source: MarkSource;
  in_the_money: boolean;
  modelled: boolean;
}

export interface ChainLine {
  strike: Price;
  call: ChainSide;
  put: ChainSide;
}

export interface MonthChain extends Record<"standing" | "ends" | "call_is" | "put_is", Sentence> {
  leg1: string;
  leg2: string;
  leg1_price: Price | null;
  leg2_price: Price | null;
  spread: Price | null;
  priced_on: Day | null;
  lines: ChainLine[];
  holders: { account: string; held: { right: Right; strike: Price; quantity: number }[] }[];
}

export interface StoryStep {
  title: string;
  rule: string;
  words: Sentence;
  arithmetic: Sentence;
}

interface Chapter<Row> {
  step: StoryStep;
  table: Listing<Row>;
}

interface Told {
  account: string;
  series: Instrument;
}

export interface Story {
  date: Day;
  leg1: string;
  leg2: string;
  settlements: StoryStep;
  verdicts: Chapter<{ series: Instrument; in_the_money_by: Price; words: Sentence; arithmetic: Sentence }>;
  instructions: Chapter<{ time: Time; account: string; words: string; rule: string; refused: boolean }> | null;
  outcomes: Chapter<Told & { outcome: string; quantity: number; words: string }>;
  futures: Chapter<
    Told & { outcome: string; contract: string; quantity: number; price: Price; arithmetic: Sentence }
  > | null;
  cash: Chapter<Told & { arithmetic: Sentence; amount: Money }>;
  net: Listing<{ account: string; leg1: number; leg2: number; cash: Money }>;
}

export interface PreviewCase {
  spread: Price;
  exercised: number;
  assigned: number;
  futures: number;
  cash: Money;
  /** Of the whole account, after delivery. */
  initial_margin: Money | null;
  lines: {
    right: Right;
    strike: Price;
    outcome: string;
    by_lot: boolean;
    quantity: number;
    futures: number;
    cash: Money;
  }[];
}

export interface Forecast extends Record<"terms" | "basis" | "caution", Sentence> {
  leg1: string;
  leg2: string;
  delivers: boolean;
  rule: string;
  too_close: Price[];
  accounts: Listing<{ account: string; cases: PreviewCase[]; initial_margin: Money | null }>;
}

export interface PositionShown extends Marked {
  value: {
    instrument: Instrument;
    quantity: number;
    source: MarkSource;
    cost: Money;
    value: Money;
    open: Money;
    delta1: number;
    entry: Price | null;
    entered: Day | null;
  };
}

export interface Payoff {
  month: ProductMonth;
  last_trading_day: Day;
  spread: Price | null;
  points: { spread: Price; value: Money; profit: Money }[];
  break_evens: number[];
}

/** What the futures and options would gain in each case, and what the grain would. */
export type StressCases = Record<"changes" | "grain", Money[]>;

export interface StressMap extends StressCases {
  leg1: string;
  leg2: string;
  moves: Price[];
  across: Price[];
}

export interface StressRow extends StressCases {
  subject: string;
  moves: string[];
}

export type LegDelta = AccountPage["deltas"][number];
export type CashShown = RowOf<AccountPage["cash"]>;

export interface AccountPage {
  line: AccountLine;
  brief: boolean;
  positions: Listing<PositionShown>;
  deltas: { contract: string; options: number; futures: number; contracts: number; bushels: number }[];
  limits: Listing<LimitUse>;
  profits: { date: Day; total: Money; change: Money }[];
  payoffs: Payoff[];
  stress: { maps: StressMap[]; rows: StressRow[]; unmodelled: number };
  cash: Listing<{ date: Day; account: string; kind: string; instrument: Instrument; amount: Money }>;
  trades: Listing<TradeShown>;
}

export interface Parts {
  overview: Overview;
  messages: Messages;
  limits: Limits;
  rules: RuleHistory;
  spread: SpreadHistory;
  chain: MonthChain;
  story: Story;
  forecast: Forecast;
  account: AccountPage;
  hedge: HedgePage;
  curves: PriceCurve[];
  causes: CausesPage;
  lots: Listing<LotLine>;
  margins: MarginOverview;
  margin: MarginPage;
}
