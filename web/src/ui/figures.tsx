// Figures and words as they stand in a line of text.
import {
  clockTime,
  dollars,
  PRICE_MARK,
  signed,
  toPlaces,
  type Money,
  type Price,
  type Sentence,
  type Time,
} from "../format";
import { usePriceText } from "../preferences";
import { href } from "../route";

export const Nothing = () => <span class="faint">–</span>;

export function Cents({ of, places }: { of: Price | null; places?: number }) {
  const text = usePriceText();
  return of === null ? <Nothing /> : <span class="figure">{text(toPlaces(of, places))}</span>;
}

/** With `tone` a gain and a loss differ in colour too; the sign always tells. */
export function Dollars({ of, tone = false }: { of: Money | null; tone?: boolean }) {
  if (of === null) return <Nothing />;
  const shade = Number(of) === 0 ? "faint" : !tone ? "" : Number(of) < 0 ? "loss" : "gain";
  return <span class={`figure ${shade}`}>{dollars(of)}</span>;
}

export function Lots({ of }: { of: number }) {
  return of === 0 ? <Nothing /> : <span class="figure">{signed(of)}</span>;
}

export function Words({ of }: { of: Sentence }) {
  return <>{of.split(PRICE_MARK).map((piece, i) => (i % 2 === 1 ? <Cents key={i} of={piece} /> : piece))}</>;
}

export function When({ time }: { time: Time }) {
  return (
    <>
      <span class="figure">{time.slice(0, 10)}</span> {clockTime(time)}
    </>
  );
}

export function Rule({ number }: { number: string }) {
  return number ? <span class="rule">Rule {number}</span> : null;
}

export function AccountLink({ name }: { name: string }) {
  // MARKET stands for everyone else, and has no page.
  if (name === "MARKET") return <span class="name faint">{name}</span>;
  return (
    <a class="name" href={href("account", name)}>
      {name}
    </a>
  );
}
