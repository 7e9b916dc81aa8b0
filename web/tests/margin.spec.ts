// The margin view of report.html.
import { expect } from "@playwright/test";
import { expectAccessible, hundredths, Report, rowsOf, table, test } from "./support";

test("each account's margin, shares and steps are those of the reports", async ({ page }) => {
  const report = new Report("examples/margin");
  await page.goto(report.url("margin"));
  const shown = await rowsOf(table(page, "Margin by account"));
  expect(Object.fromEntries(shown.map((row) => [row.Account, hundredths(row.Initial)]))).toEqual(
    Object.fromEntries(report.csv("equity").map((row) => [row.account, hundredths(row.initial)])),
  );
  await expectAccessible(page);

  await page.getByRole("link", { name: "THREE-GRAINS" }).click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Margin of THREE-GRAINS");
  const shares = await rowsOf(table(page, "Each position's share"));
  expect(shares.reduce((sum, row) => sum + hundredths(row.Share), 0)).toBe(602388);
  await expect(table(page, "Margin, line by line")).toContainText("75% of $1,425.00 a delta, on 2 deltas");
  await expectAccessible(page);
});

test("the days of a call are listed, and the last one asks for attention", async ({ page }) => {
  const prices = ["20,400", "21,395", "22,399", "26,390"].map((row) => `2020-05-${row},ZCZ2020\n`).join("");
  const report = Report.ofTables({
    settlements: `date,settle,contract\n${prices}`,
    opening: "date,account,product,month,quantity,price,balance\n2020-05-20,MILL,ZC,2020-12,1,400,1000\n",
    margin_rates: "product,maintenance\nZC,900\n",
  });
  await page.goto(report.url());
  await expect(page.getByText("$490.00 of margin is called")).toBeVisible();
  await page.goto(report.url("margin"));
  const calls = await rowsOf(table(page, "Days of a call"));
  expect(calls.map((row) => [row.Date, row.Call])).toEqual([
    ["2020-05-26", "$490.00"],
    ["2020-05-21", "$240.00"],
  ]);
  await expectAccessible(page);
});
