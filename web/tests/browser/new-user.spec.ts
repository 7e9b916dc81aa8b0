// What a merchant does on a first visit. All the prices and trades here are made up.
import { expect } from "@playwright/test";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expectAccessible, openTab, Report, ROOT, rowsOf, table } from "../support";
import { cashOf, filesIn, folderOf, native, PRICES, test } from "./sheaf-page";

const OWN_WORDS = "Trade Date,Account,B/S,Qty,Symbol,Price\n06/16/2025,MILL,Paid,2,ZCN5,429\n";

test("a broker's file and prices, a question, the result, a trial trade and the workbook", async ({ sheaf, page }) => {
  await expectAccessible(page);
  const folder = folderOf("downloads", { "activity.csv": OWN_WORDS, "prices.csv": PRICES });
  await sheaf.drop(join(folder, "activity.csv"), join(folder, "prices.csv"));

  await expect(sheaf.heading('What does "Paid" mean?')).toBeVisible();
  await expect(table(page, "Rows of activity.csv")).toContainText("ZCN5");
  expect((await rowsOf(table(page, "Files"))).map((row) => row["Taken as"])).toEqual(["trades", "settlements"]);
  await expectAccessible(page);
  await page.getByLabel("A purchase").check();
  await sheaf.button("Use this answer").click();

  // Two contracts of 5,000 bushels, from 429 to 432.50.
  await sheaf.ended();
  await expect(table(page, "Accounts")).toContainText("$350.00");
  await expectAccessible(page);

  // Ten cents on the two held is $1,000, and three sold at the mark lose $1,500.
  await openTab(page, "What if");
  await page.getByLabel("Moves").fill("ZC=10");
  await page.getByLabel("Trades").fill("sell 3 ZCN2025");
  await sheaf.button("Work it out").click();
  await expect(page.getByText("Change for MILL").locator("..")).toContainText("-$500.00");

  await openTab(page, "Save");
  await expectAccessible(page);
  const read = "import openpyxl, sys; print([row for row in openpyxl.load_workbook(sys.argv[1])['positions'].values])";
  const workbook = await sheaf.save(sheaf.link("report.xlsx"));
  expect(execFileSync("/usr/bin/python3", ["-c", read, workbook], { encoding: "utf8" })).toContain(
    "('MILL', 'ZCN2025', 2)",
  );

  // The saved answers serve the installed program too.
  const [mapping, cash] = [await sheaf.text("mapping.toml"), await sheaf.text("cash.csv")];
  expect(mapping).toBe('[files."activity.csv"]\nsides.Paid = "buy"\n');
  folderOf("downloads", { "mapping.toml": mapping });
  expect(readFileSync(join(new Report(folder).folder, "cash.csv"), "utf8")).toBe(cash);

  await page.goto(pathToFileURL(await sheaf.save(sheaf.link("report.html"))).href);
  await expect(table(page, "Accounts")).toContainText("$350.00");
});

test("it works by keyboard alone", async ({ sheaf, page }) => {
  const tabTo = async (words: string) => {
    const focused = () => page.evaluate(() => document.activeElement?.textContent.trim());
    for (let presses = 0; (await focused()) !== words; ++presses) {
      expect(presses, `Tab reaches ${words}`).toBeLessThan(40);
      await page.keyboard.press("Tab");
    }
  };
  await tabTo("Try the example");
  await page.keyboard.press("Enter");
  await sheaf.ended();
  await tabTo("Save the reports");
  await page.keyboard.press("Enter");
  await expect(sheaf.heading("Save")).toBeVisible();
  await tabTo("The Excel workbook");
  const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("Enter")]);
  expect(download.suggestedFilename()).toBe("report.xlsx");
});

test("a folder and a zip are read as the command line reads them", async ({ sheaf, page }) => {
  const trades = OWN_WORDS.replace("Paid", "Buy");
  const folder = folderOf("june", { "activity.csv": trades, "prices/corn.csv": PRICES, ".hidden.csv": trades });
  await sheaf.pick("Choose a folder", folder);
  await sheaf.ended();
  await expect(page.getByRole("banner")).toContainText("june");
  await page.getByRole("link", { name: "See to them" }).click();
  await page.getByLabel("Part of the book").check();
  await sheaf.button("Use this answer").click();
  await openTab(page, "Save");
  expect(await sheaf.text("mapping.toml")).toBe('folders = ["prices"]\n');
  expect(cashOf(await sheaf.text("cash.csv"), "MILL")).toBe(350_00);

  const zip = test.info().outputPath("june.zip");
  execFileSync("python3", ["-m", "zipfile", "--create", zip, folder]);
  await sheaf.choose({ "june.zip": readFileSync(zip) });
  await expect(page.getByRole("banner")).toContainText("june.zip");
  expect(cashOf(await sheaf.text("cash.csv"), "MILL")).toBe(350_00);

  await sheaf.drop(folderOf("july", { "activity.csv": trades.replace(",2,", ",1,"), "corn.csv": PRICES }));
  await expect(page.getByRole("banner")).toContainText("july");
  expect(cashOf(await sheaf.text("cash.csv"), "MILL")).toBe(175_00);
});

test("a workbook is read, and prices that are dropped later join it", async ({ sheaf, page }) => {
  const folder = folderOf("late", { "corn.csv": PRICES });
  const write = `import openpyxl, sys
book = openpyxl.Workbook()
for row in ["date", "account", "side", "quantity", "symbol", "price"], ["2025-06-16", "MILL", "buy", 2, "ZCN5", 429.25]:
    book.active.append(row)
book.save(sys.argv[1])`;
  execFileSync("/usr/bin/python3", ["-c", write, join(folder, "trades.xlsx")]);
  await sheaf.drop(join(folder, "trades.xlsx"));
  await expect(page.getByText("These figures may change")).toBeVisible();
  await sheaf.drop(join(folder, "corn.csv"));
  await expect(table(page, "Accounts")).toContainText("$325.00");
});

test("a statement is reconciled, and a difference gets its cause", async ({ sheaf, page }) => {
  const downloads = filesIn(join(ROOT, "examples/downloads"));
  await sheaf.choose(downloads);
  await openTab(page, "Reconcile");
  await sheaf.button("Compare with statement.csv").click();
  await expect(page.getByRole("status")).toContainText("1 difference in 2 positions and 1 balance");
  expect(await rowsOf(table(page, "Differences in money"))).toMatchObject([
    { Account: "MILL", Book: "$760.00", Statement: "$755.00", Difference: "-$5.00" },
  ]);
  await expect(table(page, "Differences in money")).toContainText("Fee");
  await expectAccessible(page);

  const agreeing = String(downloads["statement.csv"]).replace("755.00", "760.00");
  await sheaf.drop(join(folderOf("mended", { "june.csv": agreeing }), "june.csv"));
  await expect(page.getByRole("status")).toContainText("No difference");
  await sheaf.pick("Choose a statement", { "short.csv": agreeing.replace(",-8,", ",-7,") });
  await expect(table(page, "Differences in positions")).toContainText("-8-7+1");
  await sheaf.pick("Choose a statement", { "bad.csv": agreeing.replace(",-8,", ",eight,") });
  await expect(sheaf.heading("1 bad row in bad.csv")).toBeVisible();
});

test("margin is the program's, before a trial trade and after it", async ({ sheaf, page }) => {
  interface Tried {
    accounts: { account: string; before: { initial: string }; after: { initial: string } }[];
  }
  const { accounts } = native("whatif", "examples/book", "--account", "FARM", "--trade", "sell 5 ZCZ2025") as Tried;
  const [before, after] = [accounts[0]?.before.initial, accounts[0]?.after.initial].map((amount) =>
    Number(amount).toLocaleString("en-US", { style: "currency", currency: "USD" }),
  );
  expect(after).not.toBe(before);
  await sheaf.example();
  await openTab(page, "Margin");
  await page.getByLabel("Account", { exact: true }).selectOption("FARM");
  await expect(page.getByRole("main")).toContainText(before ?? "");

  await openTab(page, "What if");
  await page.getByLabel("Account").selectOption("FARM");
  await page.getByLabel("Trades").fill("sell five ZCZ2025");
  await sheaf.button("Work it out").click();
  await expect(page.getByLabel("Trades")).toHaveAttribute("aria-invalid", "true");
  await page.getByLabel("Trades").fill("sell 5 ZCZ2025");
  await sheaf.button("Work it out").click();
  await expect(table(page, "Before and after")).toBeVisible();
  expect(await rowsOf(table(page, "Before and after"))).toContainEqual({
    Figure: "Initial margin",
    Before: before,
    After: after,
  });
});

test("the calculator needs no book", async ({ page, sheaf }) => {
  const fill = async (values: Record<string, string>) => {
    for (const [label, value] of Object.entries(values)) await page.getByLabel(label, { exact: true }).fill(value);
  };
  const figure = (label: string) => page.getByRole("term").getByText(label, { exact: true }).locator("..");
  await openTab(page, "Calculator");

  // With no interest it is Black's, which at the money is F(2N(vol/2) - 1): N(0.1) is 0.5398278.
  await fill({
    "Futures price": "100",
    Strike: "100",
    Volatility: "20%",
    "Interest rate": "0",
    "Days to expiry": "365",
  });
  await expect(figure("Premium")).toContainText("7.9656");
  await expect(table(page, "Greeks")).toContainText("0.5398");
  await fill({ Volatility: "", "Or a premium, to find its volatility": "7.96557" });
  await expect(figure("Implied volatility")).toContainText("20.00%");
  await fill({ "Or a premium, to find its volatility": "200" });
  await expect(page.getByRole("alert")).toContainText("no volatility gives a premium over");

  // At a strike of nothing it is Margrabe's, and these legs' ratio has a volatility of 20% too.
  await sheaf.button("On a spread").click();
  await fill({ "Leg 1's price": "100", "Leg 2's price": "100", Strike: "0", Correlation: "0.5", "Interest rate": "0" });
  await fill({ "Leg 1's volatility": "20%", "Leg 2's volatility": "0.2", "Days to expiry": "365" });
  await expect(figure("Premium")).toContainText("7.9656");
  await page.getByLabel("Expires").selectOption("wheat-corn");
  await fill({ Month: "2011-07", "Valued on": "2011-06-14" });
  await expect(figure("Days to expiry")).toContainText("10on 2011-06-24");
  await expectAccessible(page);
});

test("every view draws, at a phone's width too", async ({ sheaf, page }) => {
  await page.setViewportSize({ width: 375, height: 700 });
  await sheaf.example();
  for (const name of await page.getByRole("navigation").getByRole("link").allTextContents()) {
    await openTab(page, name);
    await expect(page.getByRole("heading", { level: 1 })).toBeVisible();
    await expect(page.getByText("Loading…")).toHaveCount(0);
    expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth), name).toBe(0);
  }
});
