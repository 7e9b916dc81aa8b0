// node time-report.js FILE: how long a report takes to open, and then to answer. For bench/page.
import { chromium } from "@playwright/test";
import { pathToFileURL } from "node:url";
import { launchOptions } from "./chromium.js";

const TARGET_MS = 2000;
const browser = await chromium.launch(launchOptions);

async function openOnce() {
  const page = await browser.newPage();
  await page.goto(pathToFileURL(process.argv[2] ?? "").href);
  const times = await page.evaluate(async () => {
    const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    const links = document.querySelectorAll("table[aria-label=Accounts] tbody a");
    if (links.length < 1000) throw new Error("the opening view lacks accounts");
    await painted();
    const usable = performance.now();
    location.hash = "#/account";
    while (!document.querySelector("canvas")) await painted();
    await painted();
    return { usable, next: performance.now() - usable };
  });
  await page.close();
  return times;
}

const rounds = [await openOnce(), await openOnce(), await openOnce()];
await browser.close();

/** @param {string} what @param {number[]} times */
function show(what, times) {
  const [, median = NaN] = times.sort((a, b) => a - b);
  console.log(
    [what, `${(median / 1000).toFixed(2)} s`, "at most 2 s", median <= TARGET_MS ? "met" : "MISSED"].join("\t"),
  );
}
show(
  "from opening it until the opening view is painted",
  rounds.map(({ usable }) => usable),
);
show(
  "from there to the charts of all accounts together",
  rounds.map(({ next }) => next),
);
