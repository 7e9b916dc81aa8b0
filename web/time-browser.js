// node time-browser.js SHEAF.HTML PROGRAM BOOK: the figures of bench/browser. Each is the median of three.
import { chromium } from "@playwright/test";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { launchOptions } from "./chromium.js";

const [html = "", program = "", book = ""] = process.argv.slice(2);

/**
 * In a browser of its own, so that no compiled code is left from the last time.
 * @param {(page: import("@playwright/test").Page) => Promise<number>} time
 */
async function onNewPage(time) {
  const browser = await chromium.launch(launchOptions);
  try {
    const page = await browser.newPage();
    await page.goto(pathToFileURL(html).href);
    return await time(page);
  } finally {
    await browser.close();
  }
}

/** Runs in the page: the seconds from its opening until this is painted. @param {string} selector */
async function secondsUntil(selector) {
  const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  while (!document.querySelector(selector)) await new Promise((resolve) => setTimeout(resolve, 5));
  await painted();
  return performance.now() / 1000;
}

const timeExample = () =>
  onNewPage(async (page) => {
    await page.getByRole("button", { name: "Try the example" }).dispatchEvent("click");
    return page.evaluate(secondsUntil, "table[aria-label=Accounts]");
  });

const timeBook = () =>
  onNewPage(async (page) => {
    const start = await page.evaluate(secondsUntil, "input[type=file]");
    const input = page.locator("input[type=file]").first();
    await input.setInputFiles(readdirSync(book).map((name) => join(book, name)));
    return (await page.evaluate(secondsUntil, 'a[download="report.xlsx"]')) - start;
  });

/** On one processor, so that its threads gain it nothing. */
function timeProgram() {
  const [, processor = "0"] = /Cpus_allowed_list:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8")) ?? [];
  const scratch = mkdtempSync(join(tmpdir(), "sheaf-"));
  const start = performance.now();
  execFileSync("taskset", ["-c", processor, program, "run", book, "--out", join(scratch, "out")], { stdio: "ignore" });
  const seconds = (performance.now() - start) / 1000;
  rmSync(scratch, { recursive: true });
  return seconds;
}

const rounds = [];
for (let round = 0; round < 3; ++round)
  rounds.push({ example: await timeExample(), page: await timeBook(), program: timeProgram() });

/** @param {number[]} times */
const median = (times) => times.sort((a, b) => a - b)[1] ?? NaN;
/** @param {string} what @param {string} figure @param {string} target @param {boolean} met */
const show = (what, figure, target, met) => console.log([what, figure, target, met ? "met" : "MISSED"].join("\t"));

const megabytes = statSync(html).size / 1e6;
const example = median(rounds.map((round) => round.example));
const [page, native] = [median(rounds.map((round) => round.page)), median(rounds.map((round) => round.program))];
show("the file's size", `${megabytes.toFixed(2)} MB`, "under 6 MB", megabytes < 6);
show("from opening it until the example's report is painted", `${example.toFixed(2)} s`, "at most 2 s", example <= 2);
show(
  "100,000 trades and every report, over the program on one processor",
  `${(page / native).toFixed(2)}x (${page.toFixed(2)} s)`,
  "at most 3x",
  page <= 3 * native,
);
