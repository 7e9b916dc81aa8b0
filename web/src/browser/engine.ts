// The page's side of the worker. Requests are answered one at a time, in the order asked.
import { Refused } from "../desk/api";
import type { Problem } from "../parts";
import { NO_AMENDMENTS, type NamedFile, type Progress, type Request, type Sent } from "./protocol";

export const TOO_LARGE =
  "This book is too large for a browser, which gives a page at most 2 GB of memory. Run fewer accounts or months at a " +
  "time, or use the installed program, which has no such limit.";

/** The engine said no to what it was given. */
export class BadInput extends Refused {
  constructor(readonly problems: Problem[]) {
    super(400, problems[0] ?? { reason: "it was refused" });
  }
}

/** The engine was stopped, and its book went with it. */
export class Stopped extends Error {}

export interface Answered<T> {
  answer: T;
  files: NamedFile[];
}

interface Waiting {
  files: NamedFile[];
  onProgress?: (progress: Progress) => void;
  resolve: (answered: Answered<unknown>) => void;
  reject: (error: Error) => void;
}

export function blockOf(id: string): string {
  return document.getElementById(id)?.textContent ?? "";
}

function cannotGoOn(why: string): string {
  return `Sheaf cannot go on in this browser. It needs Edge or Chrome 100, Firefox 113 or Safari 16.4, or a later one, with WebAssembly allowed. The browser said: ${why}`;
}

class Engine {
  private worker?: Worker;
  private waiting: Waiting[] = [];
  private script?: string;
  /** Told why, where the engine stops of itself. */
  onLost?: (why: string) => void;

  /** It takes a moment, which is best spent while the user finds the files. */
  start(): Worker {
    if (this.worker) return this.worker;
    this.script ??= URL.createObjectURL(new Blob([blockOf("worker")], { type: "text/javascript" }));
    const worker = new Worker(this.script);
    worker.onmessage = ({ data }: MessageEvent<Sent>) => this.receive(data);
    worker.onerror = (error) => this.lose(cannotGoOn(error.message));
    worker.postMessage(blockOf("engine"));
    return (this.worker = worker);
  }

  get busy(): boolean {
    return this.waiting.length > 0;
  }

  stop(): void {
    if (this.worker) this.worker.onmessage = null;
    this.worker?.terminate();
    this.worker = undefined;
    for (const { reject } of this.waiting.splice(0)) reject(new Stopped());
  }

  ask<T>(ask: Request["ask"], given: Partial<Request> = {}, onProgress?: Waiting["onProgress"]): Promise<Answered<T>> {
    return new Promise<Answered<unknown>>((resolve, reject) => {
      this.start().postMessage({ ...NO_AMENDMENTS, typed: {}, files: [], ...given, ask } satisfies Request);
      this.waiting.push({ files: [], onProgress, resolve, reject });
    }) as Promise<Answered<T>>;
  }

  private lose(why: string): void {
    this.stop();
    this.onLost?.(why);
  }

  private receive(sent: Sent): void {
    const [first] = this.waiting;
    switch (sent.kind) {
      case "no-memory":
      case "broken":
        this.lose(sent.kind === "broken" ? cannotGoOn(sent.text) : TOO_LARGE);
        break;
      case "file":
        first?.files.push(sent.file);
        break;
      case "progress":
        first?.onProgress?.(JSON.parse(sent.text) as Progress);
        break;
      case "fault": {
        const reason = `Sheaf could not finish: ${sent.text}`;
        this.waiting.shift()?.reject(new BadInput([{ file: null, line: null, reason, mend: "please report this" }]));
        break;
      }
      case "answer": {
        this.waiting.shift();
        const answer = JSON.parse(sent.text) as { refused?: Problem[] } | null;
        if (answer?.refused) first?.reject(new BadInput(answer.refused));
        else first?.resolve({ answer, files: first.files });
      }
    }
  }
}

export const engine = new Engine();

/** For a request whose stop the session tells of. Any other failure goes to `show`. */
export function unlessStopped(show: (problems: Problem[]) => void): (error: unknown) => void {
  return (error) => {
    if (error instanceof Stopped) return;
    show(error instanceof BadInput ? error.problems : [{ file: null, line: null, reason: String(error) }]);
  };
}
