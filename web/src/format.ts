// How figures are written. The core sends exact decimal text, which is respelled here and never rounded.

/** Cents per bushel such as `-34.25`, or a cabinet price such as `$3`. */
export type Price = string;
/** Dollars such as `-2125.00`. */
export type Money = string;
/** `2011-06-24` */
export type Day = string;
/** `2011-06-24T18:00:00`, in Chicago. */
export type Time = string;
/** Words from the core, in which each price stands between two unit separators. */
export type Sentence = string;

export type PriceStyle = "decimals" | "eighths";

const EIGHTHS = ["", "125", "25", "375", "5", "625", "75", "875"];
const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
export const PRICE_MARK = "\u001f";

/** `635'6`. A cabinet, or a price between eighths, has no such spelling and stays as it is. */
export function inEighths(price: Price): string {
  const [, whole, fraction = ""] = /^(-?\d+)(?:\.(\d*?)0*)?$/.exec(price) ?? [];
  const eighths = EIGHTHS.indexOf(fraction);
  return whole === undefined || eighths < 0 ? price : `${whole}'${eighths}`;
}

/** Adds zeros until a price has `places` decimals. */
export function toPlaces(price: Price, places = 0): Price {
  const [whole = "", fraction = ""] = price.split(".");
  return places === 0 || price.startsWith("$") ? price : `${whole}.${fraction.padEnd(places, "0")}`;
}

/** What a trader typed, in either style, as the core reads it. What is neither goes on for the core to refuse. */
export function typedPrice(text: string): Price {
  const [, whole, eighths] = /^(-?\d+)['’]([0-7])$/.exec(text.trim()) ?? [];
  if (whole === undefined) return text.trim();
  const fraction = EIGHTHS[Number(eighths)];
  return fraction ? `${whole}.${fraction}` : whole;
}

export function grouped(digits: string | number): string {
  return String(digits).replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
}

/** `-$2,125.00` */
export function dollars(amount: Money): string {
  return amount.startsWith("-") ? `-$${grouped(amount.slice(1))}` : `$${grouped(amount)}`;
}

/** `-$2,125` */
export function wholeDollars(amount: Money | number): string {
  return dollars(String(Math.round(Number(amount))));
}

/** `+4.25` for a rise. */
export function withSign(move: Price): string {
  return Number(move) > 0 ? `+${move}` : move;
}

/** `25%` for 0.25. */
export function percent(fraction: number): string {
  return `${fixed(fraction * 100, 0)}%`;
}

/** `+15` for a long, `-15` for a short. */
export function signed(quantity: number): string {
  return (quantity > 0 ? "+" : "") + grouped(quantity);
}

/** A model's value, with no minus sign on what rounds to zero. */
export function fixed(value: number, places: number): string {
  return grouped(value.toFixed(places).replace(/^-(?=[0.]*$)/, ""));
}

/** `-$12.5k`, for an axis. */
export function briefDollars(value: number): string {
  const size = Math.abs(value);
  const [unit, letter] = size >= 1e6 ? [1e6, "M"] : size >= 1e3 ? [1e3, "k"] : [1, ""];
  return `${value < 0 ? "-" : ""}$${Number((size / unit).toPrecision(3))}${letter}`;
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** `cash-settled` becomes `Cash settled`. */
export function inWords(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1).replace(/[-_]/g, " ");
}

export function clockTime(time: Time): string {
  return time.slice(11, 19).replace(/^(\d\d:\d\d):00$/, "$1");
}

export function dayAndTime(time: Time): string {
  return `${time.slice(0, 10)} ${clockTime(time)}`;
}

/** Seconds on a clock with no time zone, which is how the core keeps Chicago time. */
export function secondsOf(dayOrTime: Day): number {
  return Date.parse(dayOrTime.length > 10 ? `${dayOrTime}Z` : dayOrTime) / 1000;
}

/** `Jun 24`, or with `byMonth` `Jun 2011`. */
export function axisDay(seconds: number, byMonth: boolean): string {
  const date = new Date(seconds * 1000);
  return `${MONTHS[date.getUTCMonth()] ?? ""} ${byMonth ? date.getUTCFullYear() : date.getUTCDate()}`;
}

/** `2011-07` becomes `Jul 2011`. */
export function monthInWords(month: string): string {
  return axisDay(secondsOf(`${month}-01`), true);
}
