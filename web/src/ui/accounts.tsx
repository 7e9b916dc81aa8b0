// Which account a view is about: the one named, or all the reader's together.
import { go } from "../route";
import { useBook } from "../source";
import { Picker } from "./layout";

export const TOO_LARGE =
  "This book is too large for the page to hold every account in full. Its statement is in statements/, and its rows are in the CSV reports.";

/** `name` is empty for all accounts. `picker` goes among the view's tools. */
export function useAccount(view: string, asked: string) {
  const { accounts, sees_all } = useBook();
  const together = sees_all && accounts.count > 1;
  const name = asked || (together ? "" : (accounts.rows[0]?.totals.account ?? ""));
  const names = accounts.rows.map(({ totals }) => ({ value: totals.account, label: totals.account }));
  const choices = together ? [{ value: "", label: "All accounts" }, ...names] : names;
  const picker = choices.length > 1 && (
    <Picker label="Account" value={name} choices={choices} onChange={(next) => go(view, next)} />
  );
  const known = accounts.rows.some(({ totals }) => totals.account === name);
  return { name, picker, absent: known ? TOO_LARGE : "There is no such account here." };
}
