// report.html, opened from a file.
import { expect, type Page } from "@playwright/test";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expectAccessible, hundredths, openTab, Report, ROOT, rowsOf, summed, table, test, type Row } from "./support";

const SMALL_BOOK = "tests/support/small_book";
const BOOK_2011 = join(ROOT, "../shared/books/wheat-corn-2011");
const VIEWS = [
  "Overview",
  "Accounts",
  "Hedge",
  "Why it moved",
  "Margin",
  "Spreads",
  "Chain",
  "Expiries",
  "Limits",
  "Messages",
  "Rules",
];
const CASH_TITLES = {
  opening: "Carried in",
  deposit: "Deposits",
  premium: "Premium",
  settlement: "Settlement",
  variation: "Variation",
  fee: "Fees",
};

const option = (row: Row) => `${row.strike ?? ""} ${row.right === "C" ? "call" : "put"}`;
const ofMonth = (month: string) => (row: Row) => `${row.product ?? ""} ${row.month ?? ""}` === month;

async function checkAccounts(page: Page, report: Report) {
  await page.goto(report.url());
  // With no waiting: the opening view is there once the page has loaded.
  expect(await table(page, "Accounts").count()).toBe(1);
  const shown = await rowsOf(table(page, "Accounts"));
  const cash = report.csv("cash").filter(({ account = "" }) => account !== "MARKET" && !account.startsWith("HOUSE:"));
  const byAccount = (rows: Row[], column: string) => summed(rows, (row) => [row.Account ?? row.account], column);
  expect(shown.length).toBeGreaterThan(3);
  expect(byAccount(shown, "Cash")).toEqual(byAccount(cash, "amount"));
  for (const [kind, title] of Object.entries(CASH_TITLES))
    expect(byAccount(shown, title), kind).toEqual(
      byAccount(
        cash.filter((row) => row.kind === kind),
        "amount",
      ),
    );

  for (const { Account = "", Profit } of shown) {
    const own = (name: string) => report.csv(name).filter((row) => row.account === Account);
    expect(hundredths(Profit)).toBe(hundredths(own("pnl").at(-1)?.total));
    await page.goto(report.url("account", Account));
    await expect(page.getByRole("heading", { level: 1 })).toHaveText(Account);
    expect(summed(await rowsOf(table(page, "Cash")), (row) => [row.Date], "Amount")).toEqual(
      summed(own("cash"), (row) => [row.date], "amount"),
    );
    const positions = own("positions").length > 0 ? await rowsOf(table(page, "Positions")) : [];
    expect(positions.map((row) => Number(row.Lots)).sort()).toEqual(
      own("positions")
        .map((row) => Number(row.quantity))
        .sort(),
    );
  }
}

async function checkExpiries(page: Page, report: Report) {
  const expiries = report.csv("expiries");
  const delivered: Row[] = [];
  for (const month of new Set(expiries.map(({ product = "", month = "" }) => `${product} ${month}`))) {
    await page.goto(report.url("expiry", month));
    await expect(page.getByLabel("Expiry", { exact: true })).toHaveValue(month);
    const lines = (await rowsOf(table(page, "Outcomes"))).map((row) =>
      [row.Account, row.Option, Number(row.Lots)].join(),
    );
    expect(lines.sort()).toEqual(
      expiries
        .filter(ofMonth(month))
        .map((row) => [row.account, option(row), row.quantity].join())
        .sort(),
    );
    if ((await table(page, "Futures delivered").count()) > 0) {
      delivered.push(...(await rowsOf(table(page, "Futures delivered"))));
    } else {
      const paid = report
        .csv("cash")
        .filter((row) => row.kind === "settlement" && row.instrument?.startsWith(month) && row.account !== "MARKET");
      expect(summed(await rowsOf(table(page, "The expiry by account")), (row) => [row.Account], "Cash")).toEqual(
        summed(paid, (row) => [row.account], "amount"),
      );
    }
  }
  expect(delivered.length).toBeGreaterThan(0);
  expect(summed(delivered, (row) => [row.Account, row.Future, Number(row.Price)], "Lots")).toEqual(
    summed(report.csv("deliveries"), (row) => [row.account, row.contract, row.price], "quantity"),
  );
}

for (const book of [SMALL_BOOK, BOOK_2011]) {
  test(`the figures of ${book.split("/").at(-1) ?? ""} are those of its CSV reports`, async ({ page }) => {
    test.skip(
      book === BOOK_2011 && !existsSync(book),
      "needs the market data in ../shared, which cannot be redistributed",
    );
    const report = new Report(book);
    await checkAccounts(page, report);
    await checkExpiries(page, report);
  });
}

test("the chain, the ladder and the limits are those of the CSV reports", async ({ page }) => {
  const report = new Report(SMALL_BOOK);
  const month = "wheat-corn 2025-12";
  await page.goto(report.url("spread", month));
  expect((await rowsOf(table(page, "Strikes"))).map((row) => [row.Strike, row["Listed from"]].join()).sort()).toEqual(
    report
      .csv("strikes")
      .filter(ofMonth(month))
      .map((row) => [row.strike, row.listed_on].join())
      .sort(),
  );

  await openTab(page, "Chain");
  const marks = report.csv("marks").filter((row) => ofMonth(month)(row) && row.date === "2025-06-24");
  expect(marks.length).toBeGreaterThan(2);
  for (const { strike = "", right, mark } of marks) {
    const middle = page.getByRole("rowheader", { name: strike, exact: true });
    const cell = middle.locator(`xpath=${right === "C" ? "preceding" : "following"}-sibling::td[1]`);
    expect(Math.abs(Number(await cell.textContent()) - Number(mark))).toBeLessThan(0.00051);
  }

  await openTab(page, "Limits");
  const shown = (await rowsOf(table(page, "Position limits"))).map((row) => [row.Person, hundredths(row.Limit)].join());
  expect(shown.sort()).toEqual(
    report
      .csv("limits")
      .filter((row) => row.date === "2025-06-24")
      .map((row) => [row.person, hundredths(row.limit)].join())
      .sort(),
  );
});

test("an open expiry day leads with its deadline, and previews what the close then does", async ({ page }) => {
  const report = new Report(SMALL_BOOK, "--through", "2025-06-20", "--intraday");
  await page.goto(report.url());
  const item = page.getByRole("listitem").filter({ hasText: "Wheat-Corn July 2025 expires today" });
  await expect(item).toContainText("17:30");
  await expect(page.getByText("too close to call")).toBeVisible();
  await item.getByRole("link").click();
  // ELEVATOR's 30 puts at a spread of -12.25: 10 x 42.25 x $50.
  expect(await rowsOf(table(page, "Option by option"))).toContainEqual(
    expect.objectContaining({ Account: "ELEVATOR", Option: "30 put", Cash: "$21,125.00" }),
  );
  await expectAccessible(page);
});

for (const [colorScheme, width] of [
  ["light", 1280],
  ["dark", 375],
] as const) {
  test(`every view is accessible in ${colorScheme}, ${width} pixels wide`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    await page.goto(new Report(SMALL_BOOK).url());
    for (const view of VIEWS) {
      await openTab(page, view);
      await expectAccessible(page);
    }
  });
}

test("prices respell, tables sort and filter, and the rules follow the date, by keyboard", async ({ page }) => {
  const report = new Report(SMALL_BOOK);
  await page.goto(report.url("expiry", "wheat-corn 2025-07"));
  await expect(page.getByText("452.25 - 464.5 = -12.25")).toBeVisible();
  await page.getByRole("button", { name: "Eighths" }).press("Enter");
  await expect(page.getByText("452'2 - 464'4 = -12'2")).toBeVisible();

  await openTab(page, "Overview");
  const column = async (title: string) => (await rowsOf(table(page, "Accounts"))).map((row) => row[title]);
  const falling = (await column("Profit")).sort((a, b) => hundredths(b) - hundredths(a));
  await page.getByRole("button", { name: "Profit" }).press("Enter");
  await expect.poll(() => column("Profit")).toEqual(falling);
  await page.getByLabel("Filter: Accounts").fill("lakeside mak");
  await expect.poll(() => column("Account")).toEqual(["MAKER"]);

  await page.goto(report.url("spread", "wheat-corn 2025-07"));
  await page.getByRole("img", { name: "The spread" }).press("ArrowLeft");
  await expect(page.getByRole("figure")).toContainText("2025-06-18");

  await page.goto(report.url("rules", "wheat-corn"));
  const limit = page.getByRole("row", { name: "Premium limit" });
  await page.getByLabel("Date").fill("2014-04-30");
  await expect(limit).toContainText("sum-of-legs");
  await page.getByLabel("Date").fill("2014-05-01");
  await expect(limit).toContainText("none");
});

test("print has every row and no controls", async ({ page }) => {
  await page.goto(new Report(SMALL_BOOK).url("account", "MAKER"));
  const last = table(page, "Cash").locator("tbody tr").last();
  await expect(last).toBeHidden();
  await page.emulateMedia({ media: "print" });
  await expect(last).toBeVisible();
  await expect(page.getByRole("navigation")).toBeHidden();
});

test("a user's text stays text, and the policy allows no other script", async ({ page, expected }) => {
  const names = ["</script><b>bold</b>", "<!--<script>", "A&amp;B 'q' %41 #?=+", "__proto__", "Müller 麦"];
  const report = Report.ofTables({
    settlements: "date,contract,settle\n2025-06-20,ZWN2025,450\n2025-06-20,ZCN2025,460\n",
    trades: [
      "date,account,side,quantity,product,month,right,strike,price",
      ...names.map((name) => `2025-06-20,${name},buy,1,wheat-corn,2025-07,P,0,9`),
    ].join("\n"),
  });
  for (const name of names) {
    await page.goto(report.url());
    await table(page, "Accounts").getByRole("link", { name, exact: true }).click();
    await expect(page.getByRole("heading", { level: 1 })).toHaveText(name);
    await expect(table(page, "Positions")).toContainText("ZWN2025");
  }
  await expect(page.locator("b")).toHaveCount(0);

  expected.push(/Content Security Policy/);
  await page.evaluate(() =>
    document.head.append(Object.assign(document.createElement("script"), { text: "window.ran = true" })),
  );
  expect(await page.evaluate(() => "ran" in window)).toBe(false);
});

test("a book of prices alone has every view", async ({ page }) => {
  await page.goto(
    Report.ofTables({ settlements: "date,contract,settle\n2025-06-02,ZWN2025,450\n2025-06-02,ZCN2025,460\n" }).url(),
  );
  for (const view of VIEWS) {
    await openTab(page, view);
    await expect(page.getByRole("heading", { level: 1 })).toBeAttached();
  }
});
