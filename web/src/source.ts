// Where the views get their parts: from blocks inside the report, or from the server.
import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Overview, Parts } from "./parts";

/** Undefined while it is on its way, and null where there is no such part. */
export type Coming<T> = T | null | undefined;

export interface Source {
  live: boolean;
  /** Where the reader finds the files that hold a table whole, if not beside the report. */
  filesAre?: string;
  /** A hook: the view is drawn again when the part changes. */
  usePart: (kind: keyof Parts, name: string) => unknown;
}

const parsed = new Map<HTMLElement, unknown>();
const blocks = [...document.querySelectorAll<HTMLElement>("script[data-part]")];

export const isReport = blocks.length > 0;

function embeddedPart(kind: keyof Parts, name: string): unknown {
  const block = blocks.find(({ dataset }) => dataset.part === kind && dataset.name === name);
  if (!block) return null;
  if (!parsed.has(block)) parsed.set(block, JSON.parse(block.textContent));
  return parsed.get(block);
}

export const PartSource = createContext<Source>({ live: false, usePart: embeddedPart });

export function usePart<Kind extends keyof Parts>(kind: Kind, name = ""): Coming<Parts[Kind]> {
  return useContext(PartSource).usePart(kind, name) as Coming<Parts[Kind]>;
}

export const Book = createContext<Overview | null>(null);

export function useBook(): Overview {
  const book = useContext(Book);
  if (!book) throw new Error("a view was drawn before the overview");
  return book;
}
