// Follows docs/start/browser.md, step by step.
import { expect } from "@playwright/test";
import { join } from "node:path";
import { openTab, ROOT, rowsOf, table } from "../support";
import { test } from "./sheaf-page";

const download = (name: string) => join(ROOT, "examples/downloads", name);

test("the manual's first page leads from a broker's file to a checked statement", async ({ sheaf, page }) => {
  await sheaf.drop(...["activity.csv", "ZWN25.csv", "CN2025.csv"].map(download));
  await sheaf.ended();

  await openTab(page, "Accounts");
  const positions = await rowsOf(table(page, "Positions"));
  expect(positions.map((row) => [row.Instrument, row.Lots])).toEqual([
    ["ZCN2025", "+8"],
    ["ZWN2025", "-8"],
  ]);
  await expect(page.getByRole("main")).toContainText("Profit so far $760.00");

  await openTab(page, "Reconcile");
  await sheaf.drop(download("statement.csv"));
  await expect(page.getByRole("main")).toContainText("1 difference in 2 positions and 1 balance");
  await expect(page.getByRole("main")).toContainText("by $0.50 on each of the 10 contracts traded");

  await openTab(page, "Save");
  await expect(sheaf.link("report.xlsx")).toBeVisible();
});
