// Runs the program, and holds every page to the same terms: no console error, no outside request, nothing serious from axe.
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import axe from "axe-core";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath, pathToFileURL } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const PROGRAM = process.env.SHEAF_PROGRAM ?? join(ROOT, "build/sheaf");

export type Row = Record<string, string>;

export class Report {
  readonly folder = base.info().outputPath("out");

  constructor(book: string, ...options: string[]) {
    execFileSync(PROGRAM, ["run", book, "--out", this.folder, ...options], { cwd: ROOT, stdio: "pipe" });
  }

  static ofTables(tables: Record<string, string>): Report {
    const book = base.info().outputPath("book");
    mkdirSync(book, { recursive: true });
    for (const [name, text] of Object.entries(tables)) writeFileSync(join(book, `${name}.csv`), text);
    return new Report(book);
  }

  url(view = "", name = ""): string {
    return `${pathToFileURL(join(this.folder, "report.html")).href}#/${view}?name=${encodeURIComponent(name)}`;
  }

  /** Of a report that has no quoted cell. */
  csv(name: string): Row[] {
    const [header = [], ...lines] = readFileSync(join(this.folder, `${name}.csv`), "utf8")
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(","));
    return lines.map((cells) => Object.fromEntries(header.map((title, i) => [title, cells[i] ?? ""])));
  }
}

export interface Venue {
  url: string;
  port: number;
  token: string;
  link: string;
  stop: () => Promise<void>;
}

interface Fixtures {
  /** Console errors that a test brings about on purpose. Chromium logs each refusal's status as one. */
  expected: RegExp[];
  serve: (...options: string[]) => Promise<Venue>;
}

export const test = base.extend<Fixtures>({
  expected: [
    async ({ page }, run) => {
      const expected: RegExp[] = [];
      const faults: string[] = [];
      page.on("console", (message) => ["error", "warning"].includes(message.type()) && faults.push(message.text()));
      page.on("pageerror", (error) => faults.push(String(error.stack)));
      page.on("request", (request) => {
        const own = page.url().startsWith("http") && request.url().startsWith(`${new URL(page.url()).origin}/`);
        if (!own && !request.isNavigationRequest() && !request.url().startsWith("data:")) faults.push(request.url());
      });
      await run(expected);
      expect(faults.filter((fault) => !expected.some((pattern) => pattern.test(fault)))).toEqual([]);
    },
    { auto: true },
  ],
  serve: async ({ page }, run) => {
    const stops: Venue["stop"][] = [];
    await run(async (...options) => {
      const port = options.includes("--port") ? [] : ["--port", "0"];
      const server = spawn(PROGRAM, ["serve", ...options, ...port, "--json"], { stdio: ["ignore", "pipe", "ignore"] });
      const ended = once(server, "exit");
      const stop = async () => {
        server.kill();
        await ended;
      };
      stops.push(stop);
      for await (const line of createInterface(server.stdout)) return { ...(JSON.parse(line) as Venue), stop };
      throw new Error("sheaf serve did not start");
    });
    await page.close();
    await Promise.all(stops.map((stop) => stop()));
  },
});

export function table(page: Page, label: string): Locator {
  return page.getByRole("table", { name: label, exact: true });
}

/** A table's rows by column title, with those behind "Show all". */
export function rowsOf(shown: Locator): Promise<Row[]> {
  return shown.evaluate((element: HTMLTableElement) => {
    const texts = (row?: HTMLTableRowElement) => [...(row?.cells ?? [])].map((cell) => cell.textContent.trim());
    const titles = texts(element.rows[0]);
    return [...(element.tBodies[0]?.rows ?? [])].map((row) =>
      Object.fromEntries(texts(row).map((text, i) => [titles[i] ?? "", text])),
    );
  });
}

/** `-$2,125.00` and `-2125.00` alike, in hundredths. */
export function hundredths(figure = "0"): number {
  return Math.round(Number(figure.replace(/[$,]/g, "")) * 100);
}

/** Sums by key, without the zeros. */
export function summed(
  rows: Row[],
  key: (row: Row) => (string | number | undefined)[],
  column: string,
): Record<string, number> {
  const sums: Record<string, number> = {};
  for (const row of rows) sums[key(row).join(" ")] = (sums[key(row).join(" ")] ?? 0) + hundredths(row[column]);
  return Object.fromEntries(Object.entries(sums).filter(([, sum]) => sum !== 0));
}

export async function expectAccessible(page: Page): Promise<void> {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() =>
    (window as unknown as { axe: typeof axe }).axe.run({ resultTypes: ["violations"], preload: false }),
  );
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(
    serious.map(({ id, nodes }) => `${id}: ${nodes[0]?.html ?? ""} ${nodes[0]?.failureSummary ?? ""}`),
    page.url(),
  ).toEqual([]);
  expect(
    await page.evaluate(() => document.documentElement.scrollWidth - innerWidth),
    `${page.url()} fits the window`,
  ).toBe(0);
}

export async function openTab(page: Page, name: string): Promise<void> {
  const tab = page.getByRole("navigation").getByRole("link", { name, exact: true });
  await tab.click();
  await expect(tab).toHaveAttribute("aria-current", "page");
}
