// The book on the page: its files, what the user has said of them, and how far its run has come.
import { createContext } from "preact";
import { useContext, useEffect, useState } from "preact/hooks";
import type { Overview } from "../parts";
import { go } from "../route";
import type { Source } from "../source";
import { EXAMPLE, type Dropped } from "./dropped";
import { engine, unlessStopped } from "./engine";
import { forget, isKept, keep, keptPapers } from "./kept";
import {
  NO_AMENDMENTS,
  onlyErrors,
  type Amendments,
  type MappingAnswer,
  type NamedFile,
  type Progress,
  type RunAnswer,
  type TypedSettlement,
} from "./protocol";

export interface Papers extends Amendments {
  name: string;
  files: NamedFile[];
  /** The run's options, by field. */
  typed: Record<string, string>;
}

export interface Ended extends RunAnswer {
  kind: "ended";
  /** mapping.toml, and the files that were corrected or typed. */
  changed: NamedFile[];
  report?: { overview: Overview; source: Source };
  /** Undefined while they are being packed. */
  reports?: NamedFile[];
}

export type Stage = { kind: "empty" } | ({ kind: "running" } & Progress) | { kind: "halted"; why: string } | Ended;

export interface SessionState {
  papers?: Papers;
  stage: Stage;
  /** What went wrong outside a run. */
  notice?: string;
  /** The files that the last to be added took the place of. */
  replaced?: string[];
  /** The papers that are stored, or true where they are not those on the page. */
  kept: Papers | boolean;
}

/** A later answer to the same question takes the earlier one's place. */
export function amended<T extends Amendments>(before: T, more: Partial<Amendments>): T {
  const merged = <Item>(old: Item[], added: Item[] = [], key: (item: Item) => string[]) => [
    ...new Map([...old, ...added].map((item) => [JSON.stringify(key(item)), item])).values(),
  ];
  const setting = ({ setting }: MappingAnswer) => (setting === "values" ? "columns" : setting);
  return {
    ...before,
    answers: merged(before.answers, more.answers, (answer) => [answer.file, setting(answer), answer.name]),
    settlements: merged(before.settlements, more.settlements, (each: TypedSettlement) => [each.contract, each.date]),
    corrections: [...before.corrections, ...(more.corrections ?? [])],
  };
}

/** Asks for each part once, when a view first wants it. */
function sourceOfParts(onError: (error: unknown) => void): Source {
  const asked = new Map<string, Promise<unknown>>();
  const known = new Map<string, unknown>();
  const fetchPart = (key: string, typed: Record<string, string>) => {
    if (!asked.has(key)) {
      const coming = engine.ask("part", { typed }).then(({ answer }) => known.set(key, answer), onError);
      asked.set(key, coming);
    }
    return asked.get(key);
  };
  return {
    live: false,
    filesAre: "under Save",
    usePart: function usePart(kind, name) {
      const key = `${kind} ${name}`;
      const [, drawAgain] = useState(0);
      useEffect(() => {
        void fetchPart(key, { kind, name })?.then(() => drawAgain((count) => count + 1));
      }, [key, kind, name]);
      return known.get(key);
    },
  };
}

export class Session {
  state: SessionState = { stage: { kind: "empty" }, kept: isKept() };
  onChange?: (state: SessionState) => void;
  /** Tells one book from the next, as their names may not. */
  booksBegun = 0;

  constructor() {
    engine.onLost = (why) => this.set({ stage: { kind: "halted", why } });
  }

  private set(changes: Partial<SessionState>): void {
    this.state = { ...this.state, ...changes };
    this.onChange?.(this.state);
  }

  private readonly tell = (error: unknown) =>
    this.set({ notice: error instanceof Error ? error.message : String(error) });

  readonly tellUnlessStopped = unlessStopped(([problem]) => this.set({ notice: problem?.reason }));

  async resume(): Promise<void> {
    const papers = this.state.kept ? await keptPapers().catch(this.tell) : undefined;
    if (!papers || this.state.papers) return;
    this.set({ kept: papers });
    this.run(papers);
  }

  /** A new book, or with `adding` more files for this one. A folder is always a new book. */
  take(coming: Promise<Dropped>, adding: boolean): void {
    coming.then(({ folder, files }) => {
      const { papers } = this.state;
      go("overview");
      if (!adding || !papers || folder !== undefined) {
        const name = folder ?? (files.length === 1 ? files[0]?.name : undefined) ?? "Your files";
        ++this.booksBegun;
        this.run({ ...NO_AMENDMENTS, name, files, typed: {} });
        return;
      }
      const names = files.map(({ name }) => name);
      const rest = withoutFiles(papers, names);
      const replaced = papers.files.filter((file) => !rest.files.includes(file)).map(({ name }) => name);
      this.run({ ...rest, answers: papers.answers, files: [...rest.files, ...files] }, replaced);
    }, this.tell);
  }

  run(papers: Papers, replaced: string[] = []): void {
    if (engine.busy && this.state.stage.kind !== "empty") engine.stop();
    if (papers.files.length === 0) {
      this.set({ papers: undefined, replaced, stage: { kind: "empty" } });
      return;
    }
    this.set({
      papers,
      replaced,
      notice: undefined,
      stage: { kind: "running", doing: "Starting", share: 0, files: [] },
    });
    const failed = unlessStopped((errors) =>
      this.set({ stage: { kind: "ended", cleared: false, files: [], matters: onlyErrors(errors), changed: [] } }),
    );
    this.clear(papers).catch(failed);
  }

  private async clear(papers: Papers): Promise<void> {
    let read: Progress["files"] = [];
    const onProgress = (progress: Progress) => {
      if (progress.files.length > 0) read = progress.files;
      this.set({ stage: { kind: "running", ...progress, files: read } });
    };
    const typed = { ...papers.typed, book: papers.name };
    const { answer, files } = await engine.ask<RunAnswer>("run", { ...papers, typed }, onProgress);
    const ended: Ended = { kind: "ended", ...answer, changed: files };
    if (answer.cleared) {
      const { answer: overview } = await engine.ask<Overview>("part", { typed: { kind: "overview" } });
      ended.report = { overview, source: sourceOfParts(this.tellUnlessStopped) };
    }
    this.set({ stage: ended });
  }

  /** Called once the report is drawn, so that its parts do not wait behind the workbook. */
  packReports(): void {
    const { stage } = this.state;
    if (stage.kind !== "ended" || !stage.report) return;
    engine.ask("reports").then(({ files }) => {
      if (this.state.stage === stage) this.set({ stage: { ...stage, reports: files } });
    }, this.tellUnlessStopped);
  }

  cancel(): void {
    engine.stop();
    this.set({ stage: { kind: "halted", why: "You cancelled it. Your files and answers are still here." } });
  }

  keep(papers: Papers): void {
    keep(papers).then(
      () => this.set({ kept: papers }),
      (error: unknown) => this.set({ kept: isKept(), notice: `The browser would not keep it: ${String(error)}` }),
    );
  }

  forget(): void {
    forget().then(() => this.set({ kept: false }), this.tell);
  }
}

/** Not the example, whose made-up trades and prices would be mixed with the user's own. */
export function takesDrops(papers?: Papers): boolean {
  return papers !== undefined && papers.name !== EXAMPLE;
}

export function withoutFiles(papers: Papers, names: string[]): Papers {
  const isOf = ({ file }: { file: string }) => names.some((name) => file === name || file.startsWith(`${name}[`));
  return {
    ...papers,
    files: papers.files.filter(({ name }) => !names.includes(name)),
    answers: papers.answers.filter((answer) => !isOf(answer)),
    corrections: papers.corrections.filter((row) => !isOf(row)),
  };
}

export const session = new Session();
export const Standing = createContext(session.state);
export const useStanding = () => useContext(Standing);
