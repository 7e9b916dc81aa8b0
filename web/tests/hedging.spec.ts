// The hedge, the day's causes and the what-if. Every price is made up.
import { expect } from "@playwright/test";
import { expectAccessible, openTab, Report, rowsOf, table, test } from "./support";

/** Short 4 of December wheat against 50,000 bushels, on a day when wheat gains 10. */
const MILL = {
  settlements: "date,contract,settle\n2026-08-31,ZWZ2026,590\n2026-09-01,ZWZ2026,600\n",
  trades: "date,account,side,quantity,product,month,price\n2026-08-31,MILL,sell,4,ZW,2026-12,592\n",
  physical: "date,account,commodity,bushels,month\n2026-08-31,MILL,ZW,50000,2026-12\n",
};

test("the hedge, the payoff and the causes count the futures and the grain", async ({ page }) => {
  await page.goto(Report.ofTables(MILL).url("hedge"));
  expect(await rowsOf(table(page, "Hedge by month"))).toEqual([
    expect.objectContaining({ Grain: "+50,000", Hedge: "-20,000", Open: "+30,000", Hedged: "40%" }),
  ]);
  await page.getByRole("img", { name: "by the price of ZWZ2026" }).press("ArrowRight");
  await expect(page.getByRole("figure")).toContainText("ZWZ2026 at 605Today $1,500");
  await expectAccessible(page);

  await openTab(page, "Why it moved");
  await expect(table(page, "The last day's causes").getByRole("row", { name: "ZWZ2026 +10" })).toContainText(
    "-$2,000.00",
  );
  await expect(page.getByText("The two together")).toBeVisible();
  await expectAccessible(page);
});

test("a phone shows the whole stress map, of the hedge, the grain or both", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 800 });
  await page.goto(Report.ofTables(MILL).url("account"));
  const map = page.getByRole("group", { name: "The change in worth" });
  expect(await map.evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);
  const corner = map.locator("tbody td").first();
  for (const [part, brief] of Object.entries({ Together: "-15k", Hedge: "10k", Grain: "-25k" })) {
    await page.getByRole("button", { name: part, exact: true }).click();
    await expect(corner).toHaveAttribute("data-brief", brief);
  }
});

test("the desk tries a trade and sends nothing", async ({ page, serve, expected }) => {
  await page.goto((await serve("--demo")).link);
  await openTab(page, "What if");
  const form = page.getByRole("form", { name: "What if" });
  await form.getByLabel("Moves").fill("ZW=10");
  await form.getByLabel("Trades").fill("sell 3 ZWN2025");
  await form.getByRole("button").click();
  await expect(page.locator(".facts > div").filter({ hasText: "Trial trades" })).toContainText("-$1,500.00");
  await expectAccessible(page);

  expected.push(/status of 400/);
  await form.getByLabel("Trades").fill("sell wheat");
  await form.getByRole("button").click();
  await expect(form.getByLabel("Trades")).toHaveAttribute("aria-invalid", "true");
  await expect(table(page, "Before and after")).toHaveCount(0);
});
