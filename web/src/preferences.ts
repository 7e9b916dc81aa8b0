import { createContext } from "preact";
import { useContext, useState } from "preact/hooks";
import { inEighths, type Price, type PriceStyle } from "./format";

export type Theme = "light" | "dark";

export const Preferences = createContext<{ prices: PriceStyle; theme: Theme }>({ prices: "decimals", theme: "light" });

/** sheaf.html stores nothing until its user asks. */
export const storing = { allowed: true };

/** A choice that the browser remembers where it may: a mail reader's preview has no storage. */
export function useRemembered<T extends string>(key: string, choices: readonly T[], first: T): [T, (next: T) => void] {
  const [value, setValue] = useState(() => {
    try {
      return choices.find((choice) => choice === localStorage.getItem(`sheaf.${key}`)) ?? first;
    } catch {
      return first;
    }
  });
  const choose = (next: T) => {
    setValue(next);
    try {
      if (storing.allowed) localStorage.setItem(`sheaf.${key}`, next);
    } catch {
      // It still holds for this visit.
    }
  };
  return [value, choose];
}

const asItIs = (price: Price) => price;

export function usePriceText(): (price: Price) => string {
  return useContext(Preferences).prices === "eighths" ? inEighths : asItIs;
}
