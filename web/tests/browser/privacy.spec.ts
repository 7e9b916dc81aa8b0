// Nothing leaves the machine, nothing is kept unasked, and a long or huge run leaves the page in the user's hands.
import { expect, type Page } from "@playwright/test";
import { once } from "node:events";
import { truncateSync } from "node:fs";
import { createServer, type AddressInfo } from "node:net";
import { join } from "node:path";
import { openTab } from "../support";
import { folderOf, PRICES, test } from "./sheaf-page";

const manyTrades = (rows: number) =>
  "date,account,side,quantity,symbol,price\n" +
  Array.from({ length: rows }, (_, i) => `2025-06-16,A${i % 500},buy,1,ZCN5,429\n`).join("");

function stored(page: Page): Promise<unknown[]> {
  return page.evaluate(async () => [
    ...Object.keys(localStorage),
    ...Object.keys(sessionStorage),
    ...(await indexedDB.databases()),
    ...(document.cookie ? [document.cookie] : []),
  ]);
}

test("it works offline, and neither the page nor its worker may connect", async ({
  sheaf,
  page,
  context,
  expected,
}) => {
  await context.setOffline(true);
  await sheaf.example();
  await context.setOffline(false);

  let connections = 0;
  const server = createServer((socket) => void (++connections, socket.destroy())).listen(0, "127.0.0.1");
  await once(server, "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  expected.push(/Content Security Policy/, new RegExp(`^${url}`));
  const attempt = (address: string) =>
    new Promise((resolve) => {
      addEventListener("securitypolicyviolation", (event) => resolve(event.effectiveDirective));
      fetch(address, { mode: "no-cors" }).then(resolve, () => setTimeout(resolve, 2000));
    });
  expect(await page.evaluate(attempt, url)).toBe("connect-src");
  expect(await page.workers()[0]?.evaluate(attempt, url)).toBe("connect-src");
  server.close();
  expect(connections).toBe(0);
});

test("nothing is kept until the user asks, and one button forgets it", async ({ sheaf, page }) => {
  await sheaf.example();
  await sheaf.button("Dark").click();
  expect(await stored(page)).toEqual([]);
  await sheaf.open();
  await sheaf.example();

  await openTab(page, "Save");
  await sheaf.button("Keep it in this browser").click();
  await expect(page.getByRole("status")).toContainText("It is kept");
  await sheaf.button("Eighths").click();
  await sheaf.open();
  await sheaf.ended();
  await expect(sheaf.button("Eighths")).toHaveAttribute("aria-pressed", "true");

  await sheaf.button("Forget what is kept").click();
  await expect(sheaf.button("Forget what is kept")).toHaveCount(0);
  expect(await stored(page)).toEqual([]);
  await sheaf.open();
  await expect(sheaf.button("Try the example")).toBeVisible();
});

test("a run shows its progress, and can be cancelled and started again", async ({ sheaf, page }) => {
  // The worker is held as soon as it reports, so that the run cannot end before the button is pressed.
  await expect.poll(() => page.workers().length).toBe(1);
  await page.workers()[0]?.evaluate(() => {
    const send = postMessage.bind(self) as (message: unknown) => void;
    Object.assign(self, {
      postMessage: (message: { text?: string }) => {
        send(message);
        while (message.text?.includes("Clearing"));
      },
    });
  });
  await sheaf.choose({ "trades.csv": manyTrades(1000), "corn.csv": PRICES });
  await expect(page.getByRole("progressbar")).toHaveAttribute("value", "0.15");
  await expect(page.getByRole("table", { name: "Files" })).toContainText("1,000");
  await sheaf.button("Cancel").click();
  await expect(page.getByRole("alert")).toContainText("You cancelled it");
  await sheaf.button("Start again").click();
  await sheaf.ended();
});

test("a book that outgrows the browser's memory gets a clear message", async ({ sheaf, page }) => {
  await expect.poll(() => page.workers().length).toBe(1);
  await page.workers()[0]?.evaluate(() => {
    WebAssembly.Memory.prototype.grow = () => {
      throw new RangeError("Maximum memory size exceeded");
    };
  });
  await sheaf.choose({ "trades.csv": manyTrades(200_000), "corn.csv": PRICES });
  await expect(page.getByRole("alert")).toContainText("too large for a browser");
  await sheaf.choose({ "trades.csv": manyTrades(10), "corn.csv": PRICES });
  await sheaf.ended();
});

test("files that could never fit are refused unread", async ({ sheaf, page }) => {
  const huge = join(folderOf("huge", { "trades.csv": "" }), "trades.csv");
  truncateSync(huge, 900e6);
  await sheaf.drop(huge);
  await expect(page.getByRole("alert")).toContainText("too large for a browser");
});
