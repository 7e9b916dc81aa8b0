// What the page asks of the engine, and what it answers. src/apps/wasm has the other half.
import type { Day, Money } from "../format";
import type { Messages, Problem, RowOf } from "../parts";

export interface NamedFile {
  name: string;
  blob: Blob;
}

export interface MappingAnswer {
  file: string;
  setting: string;
  name: string;
  value: string;
}

/** With no cells, the row is left out. */
export interface CorrectedRow {
  file: string;
  line: number;
  cells: string[];
}

export interface TypedSettlement {
  date: Day;
  contract: string;
  settle: string;
}

export interface Amendments {
  answers: MappingAnswer[];
  corrections: CorrectedRow[];
  settlements: TypedSettlement[];
}

export const NO_AMENDMENTS: Amendments = { answers: [], corrections: [], settlements: [] };

export interface Request extends Amendments {
  ask: "run" | "part" | "reports" | "zip" | "what-if" | "reconcile" | "calculate" | "products";
  typed: Record<string, string>;
  files: NamedFile[];
}

/** In the order of the door's `Sent`. After the last, the engine cannot go on. */
export const SENT = ["answer", "progress", "file", "no-memory", "fault", "broken"] as const;

export type Sent = { kind: "file"; file: NamedFile } | { kind: Exclude<(typeof SENT)[number], "file">; text: string };

export type BookFile = RowOf<Messages["files"]>;

export interface Progress {
  doing: string;
  share: number;
  files: BookFile[];
}

export interface Excerpt {
  file: string;
  can_correct: boolean;
  rows: { line: number; is_heading: boolean; cells: string[] }[];
}

export interface Blank {
  setting: string;
  name: string;
  label: string;
  is_needed: boolean;
  offers: { value: string; label: string }[];
}

export interface Question {
  file: string;
  asked: string;
  because: Problem;
  blanks: Blank[];
  rows: Excerpt;
}

export interface RowFault {
  problem: Problem;
  column: number | null;
}

export interface Matters {
  questions: Question[];
  settlements: { contract: string; date: Day; unit: string; because: Problem }[];
  bad_rows: { rows: Excerpt; faults: RowFault[] }[];
  errors: Problem[];
  errors_not_shown: number;
}

export function onlyErrors(errors: Problem[]): Matters {
  return { questions: [], settlements: [], bad_rows: [], errors, errors_not_shown: 0 };
}

export interface RunAnswer {
  cleared: boolean;
  files: BookFile[];
  matters: Matters;
}

export interface Finding {
  cause: string;
  amount: Money;
  explanation: string;
}

export interface Difference<Amount> {
  date: Day;
  account: string;
  instrument: string | null;
  book: Amount;
  statement: Amount;
  difference: Amount;
  cause: string;
  explanation: string;
  figure: string | null;
  causes: Finding[];
  or_else: { as_likely: boolean; causes: Finding[] }[];
}

export interface MarginComparison {
  date: Day;
  account: string;
  figure: string;
  book: Money | null;
  statement: Money;
  difference: Money | null;
  differs: boolean;
  explanation: string;
}

export interface Reconciliation {
  agrees: boolean;
  positions_compared: number;
  balances_compared: number;
  positions: Difference<number>[];
  cash: Difference<Money>[];
  accounts_not_stated: string[];
  balances_not_stated: string[];
  warnings: Problem[];
  margin: MarginComparison[];
}

export interface ReconcileAnswer {
  found: Reconciliation | null;
  matters: Matters;
}

export interface Calculation {
  last_trading_day: Day | null;
  figures: { name: string; value: number }[];
}

export interface CalculableProduct {
  id: string;
  name: string;
  kind: string;
  has_two_legs: boolean;
}
