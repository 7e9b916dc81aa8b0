// What was on the page before must not pass for part of what the user does next. All the figures here are made up.
import { expect } from "@playwright/test";
import { join } from "node:path";
import { openTab, ROOT, table } from "../support";
import { filesIn, folderOf, PRICES, test } from "./sheaf-page";

const TRADES = "date,account,side,quantity,symbol,price\n2025-06-16,MILL,buy,2,ZCN5,429\n";
const BOOK = { "activity.csv": TRADES, "corn.csv": PRICES };

test("files that are dropped on the example are not mixed with it", async ({ sheaf, page }) => {
  await sheaf.example();
  const folder = folderOf("own", BOOK);
  await sheaf.drop(...Object.keys(BOOK).map((name) => join(folder, name)));
  await expect(page.getByRole("banner")).toContainText("Your files");
  expect(await sheaf.text("positions.csv")).toBe("account,instrument,quantity\nMARKET,ZCN2025,-2\nMILL,ZCN2025,2\n");
});

test("the page says when a file takes the place of another", async ({ sheaf, page }) => {
  await sheaf.choose(BOOK);
  await sheaf.ended();
  await sheaf.drop(join(folderOf("later", { "activity.csv": TRADES.replace(",2,", ",1,") }), "activity.csv"));
  await expect(table(page, "Accounts")).toContainText("$175.00");
  await expect(page.getByRole("main")).toContainText("Replaced by a new file of the same name: activity.csv.");
});

test("a what-if's figures go when its question is changed", async ({ sheaf, page }) => {
  await sheaf.choose(BOOK);
  await openTab(page, "What if");
  await expect(page.getByLabel("Points of volatility")).toHaveAttribute("placeholder", "e.g. 5");
  await page.getByLabel("Moves").fill("ZC=10");
  await sheaf.button("Work it out").click();
  const change = page.getByText("Change for MILL").locator("..");
  await expect(change).toContainText("$1,000.00");
  await page.getByLabel("Moves").fill("ZC=-50");
  await expect(change).toHaveCount(0);
  await sheaf.button("Work it out").click();
  await expect(change).toContainText("-$5,000.00");
});

test("a new book is not compared with the last one's statement", async ({ sheaf, page }) => {
  await sheaf.choose(filesIn(join(ROOT, "examples/downloads")));
  await openTab(page, "Reconcile");
  await sheaf.button("Compare with statement.csv").click();
  await expect(page.getByRole("status")).toContainText("1 difference");
  await openTab(page, "Overview");
  await openTab(page, "Reconcile");
  await expect(page.getByRole("status")).toContainText("1 difference");

  await sheaf.choose(BOOK);
  await expect(table(page, "Accounts")).toContainText("$350.00");
  await openTab(page, "Reconcile");
  await expect(sheaf.heading("Reconcile")).toBeVisible();
  expect(await page.getByRole("main").innerText()).not.toContain("statement.csv");
});

test("a typed price that a later file contradicts is to be undone", async ({ sheaf, page }) => {
  await sheaf.choose({ ...BOOK, "corn.csv": `${PRICES}2025-06-20,ZCN2025,433\n` });
  await page.getByRole("link", { name: "See to it" }).click();
  await page.getByLabel("ZCN2025 on 2025-06-18").fill("433");
  await sheaf.button("Use these prices").click();
  await expect(sheaf.link("typed-settlements.csv")).toBeVisible();
  await sheaf.drop(
    join(folderOf("late", { "more.csv": "date,contract,settle\n2025-06-18,ZCN2025,434\n" }), "more.csv"),
  );
  await expect(page.getByRole("main")).toContainText("Press Undo beside the wrong one");
  await sheaf.button("Undo: ZCN2025 settled at 433 on 2025-06-18").click();
  await sheaf.ended();
});
