// One engine: the page's files are the installed program's.
import { expect } from "@playwright/test";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Report, ROOT } from "../support";
import { filesIn, test, type SheafPage } from "./sheaf-page";

const SHARED = join(ROOT, "../shared");
const CLEARING = ["strikes", "expiries", "deliveries", "cash", "positions", "refusals"].map((name) => `${name}.csv`);
const DECIMAL = /-?\d[\d,]*\.\d+/g;
const CSV_DECIMAL = /-?\d+\.\d+/g;

function textsUnder(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => /\.(csv|txt)$/.test(name))
    .sort();
}

/** The lines that differ by more than one in the last printed digit of a decimal. */
function linesApart(ours: string, theirs: string, decimal: RegExp): string[] {
  const [own, other] = [ours.split("\n"), theirs.split("\n")];
  const digits = (line: string) => (line.match(decimal) ?? []).map((figure) => BigInt(figure.replace(/[,.]/g, "")));
  const isNear = (a: string, b = "") =>
    a === b ||
    (a.replace(decimal, "#") === b.replace(decimal, "#") &&
      digits(a).every((figure, i) => [-1n, 0n, 1n].includes(figure - (digits(b)[i] ?? 0n))));
  const apart = own.flatMap((line, i) => (isNear(line, other[i]) ? [] : `${line} against ${other[i] ?? ""}`));
  return own.length === other.length ? apart : [...apart, `${own.length} lines against ${other.length}`];
}

async function expectSameFiles(sheaf: SheafPage, book: string): Promise<void> {
  const theirs = new Report(book).folder;
  await sheaf.ended();
  const ours = await sheaf.everything();
  expect(textsUnder(ours)).toEqual(textsUnder(theirs));
  expect(textsUnder(ours)).toEqual(expect.arrayContaining(CLEARING));
  for (const name of textsUnder(ours)) {
    const [own = "", other = ""] = [ours, theirs].map((folder) => readFileSync(join(folder, name), "latin1"));
    if (CLEARING.includes(name)) expect(own, name).toBe(other);
    else expect(linesApart(own, other, name.endsWith(".csv") ? CSV_DECIMAL : DECIMAL), name).toEqual([]);
  }
}

test("the example gives the program's files, by their links as in the zip", async ({ sheaf }) => {
  await sheaf.example();
  await expectSameFiles(sheaf, "examples/book");
  for (const name of ["cash.csv", "positions.csv", "statements/MILL.txt"]) {
    const saved = await sheaf.text(name.replace("statements/", ""));
    expect(saved).toBe(readFileSync(test.info().outputPath("everything", name), "utf8"));
  }
});

const foldersIn = (folder: string) =>
  readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => join(folder, name));

const SHELVES = {
  "the other examples": () => ["starter", "margin", "downloads"].map((name) => join(ROOT, "examples", name)),
  "the worked books of ../shared": () => foldersIn(join(SHARED, "books")),
  "the exports of ../shared": () => foldersIn(join(SHARED, "exports")),
};

// One book after another on one page, which also shows that a book leaves nothing behind for the next.
for (const [shelf, booksOn] of Object.entries(SHELVES)) {
  test(`${shelf} give the program's files`, async ({ sheaf }) => {
    test.skip(shelf.includes("shared") && !existsSync(SHARED), "../shared is absent, and may not be redistributed");
    test.slow();
    expect(booksOn().length).toBeGreaterThan(2);
    let earlier = "";
    for (const book of booksOn()) {
      await test.step(book, async () => {
        await sheaf.choose(filesIn(book));
        await expect(sheaf.link("cash.csv")).not.toHaveAttribute("href", earlier, { timeout: 60_000 });
        await expectSameFiles(sheaf, book);
        earlier = (await sheaf.link("cash.csv").getAttribute("href")) ?? "";
      });
    }
  });
}
