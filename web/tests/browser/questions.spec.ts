// Each thing that the command line would ask for is asked on the page, and the answer gives the right figure.
import { expect, type Page } from "@playwright/test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expectAccessible, openTab, Report, table } from "../support";
import { cashOf, folderOf, PRICES, test, type Texts } from "./sheaf-page";

const HEADINGS = "date,account,side,quantity,symbol,price";
const BOUGHT = "2025-06-16,MILL,buy,2,ZCN5,429";
const SPREAD_PRICES = `${PRICES}2025-06-16,ZWN2025,540\n2025-06-17,ZWN2025,540\n`;
const NINJA_TRADER = `Instrument,Action,Quantity,Price,Time,ID,E/X,Position,Order ID,Name,Commission,Rate,Account,Connection,
ZC 07-25,Buy,1,429,6/16/2025 4:30:00 PM,1,Entry,1 L,11,,$0.00,1,MILL,Live,
ZC 07-25,Buy,1,429,6/16/2025 8:00:00 PM,2,Entry,2 L,12,,$0.00,1,MILL,Live,
`;

interface Case {
  asked: string;
  files: Texts;
  answer: (page: Page) => Promise<unknown>;
  /** What MILL then has in cents, or a row of its positions. */
  gives: number | string;
}

const check = (label: string) => (page: Page) => page.getByLabel(label).check();

const CASES: Case[] = [
  {
    asked: "How are its dates written?",
    files: { "trades.csv": `${HEADINGS}\n06/05/2025,MILL,buy,2,ZCN5,429\n`, "corn.csv": "" },
    answer: check("Day first"),
    gives: "MILL,ZCN2025,2",
  },
  {
    asked: "What marks its decimals?",
    files: { "deposits.csv": "date;account;amount\n2025-06-16;MILL;1,250\n" },
    answer: check("A point"),
    gives: 1250_00,
  },
  {
    asked: "What are its prices in?",
    files: { "fills.csv": `${HEADINGS}\n2025-06-16,MILL,buy,1,OZCZ5 C450,0.2\n` },
    answer: check("Dollars a bushel"),
    gives: -1000_00,
  },
  {
    asked: 'What is "Maize July"?',
    files: { "trades.csv": `${HEADINGS}\n${BOUGHT}\n2025-06-16,MILL,buy,5,Maize July,429\n` },
    answer: (page) => page.getByLabel("It is").selectOption("ignore"),
    gives: 350_00,
  },
  {
    asked: "Which account are these rows for?",
    files: { "fills.csv": "date,side,quantity,symbol,price\n2025-06-16,buy,2,ZCN5,429\n" },
    answer: (page) => page.getByLabel("Account", { exact: true }).fill("MILL"),
    gives: 350_00,
  },
  {
    asked: 'Is "Desk Fee" a fee?',
    files: { "fills.csv": `${HEADINGS},Desk Fee\n${BOUGHT},3\n` },
    answer: check("A fee, to be counted"),
    gives: 347_00,
  },
  {
    asked: "Whose clock are its times on?",
    files: { "grid.csv": NINJA_TRADER },
    answer: (page) => page.getByLabel("Time zone").selectOption("Central Europe"),
    gives: 350_00,
  },
  {
    asked: "Which way round is this spread?",
    files: {
      "trades.csv": `date,account,side,quantity,product,month,right,strike,price\n2025-06-16,MILL,buy,1,corn-wheat,2025-12,C,-100,5\n`,
      "corn.csv": SPREAD_PRICES,
    },
    answer: check("The legs the other way round"),
    gives: "MILL,wheat-corn 2025-12 P 100,1",
  },
];

for (const { asked, files, answer, gives } of CASES) {
  test(asked, async ({ sheaf, page }) => {
    await sheaf.choose({ "corn.csv": PRICES, ...files });
    await openTab(page, "Files");
    await expect(sheaf.heading(asked)).toBeVisible();
    await answer(page);
    await sheaf.button("Use this answer").click();
    await openTab(page, "Save");
    if (typeof gives === "number") expect(cashOf(await sheaf.text("cash.csv"), "MILL")).toBe(gives);
    else expect(await sheaf.text("positions.csv")).toContain(gives);
  });
}

test("a table in unknown words is named, and then its columns, beside the user's own mapping", async ({
  sheaf,
  page,
}) => {
  const own = '# Ours\n[files."heft.csv"]\nsides.Kauf = "buy"\n';
  const files = { "heft.csv": "Wann,Was,Richtung,Wagen,Niveau\n2025-06-16,ZCN5,Kauf,2,429\n", "corn.csv": PRICES };
  await sheaf.choose({ ...files, "mapping.toml": own });
  await page.getByRole("link", { name: "See to it" }).click();
  await expect(table(page, "Rows of heft.csv")).toContainText("Niveau");
  await page.getByLabel("It holds").selectOption("trades");
  await sheaf.button("Use this answer").click();

  await expect(sheaf.heading("Which column is which?")).toBeVisible();
  const columns = {
    Date: "Wann",
    "Product or symbol": "Was",
    "Buy or sell": "Richtung",
    "Number of contracts": "Wagen",
    Price: "Niveau",
    Account: "The same in every row…",
  };
  for (const [field, label] of Object.entries(columns))
    await page.getByLabel(field, { exact: true }).selectOption({ label });
  await page.getByLabel("Account, in every row").fill('Mü "ller"');
  await expectAccessible(page);
  await sheaf.button("Use this answer").click();

  await openTab(page, "Save");
  const [mapping, positions] = [await sheaf.text("mapping.toml"), await sheaf.text("positions.csv")];
  expect(positions).toContain('"Mü ""ller""",ZCN2025,2');
  expect(mapping.startsWith(own)).toBe(true);
  const out = new Report(folderOf("book", { ...files, "mapping.toml": mapping })).folder;
  expect(readFileSync(join(out, "positions.csv"), "utf8")).toBe(positions);
});

test("a bad row is shown in place with its mend, and can be corrected, left out and put back", async ({
  sheaf,
  page,
}) => {
  const rows = [HEADINGS, BOUGHT, '2025-06-16,"<b>A, B</b>",buy,ten,ZCN5,429', "2025-06-16,MILL,sell,1,ZCN5,429.1"];
  await sheaf.choose({ "trades.csv": rows.join("\r\n") + "\r\n", "corn.csv": PRICES });
  await expect(sheaf.heading("2 bad rows in trades.csv")).toBeVisible();
  await expect(table(page, "Bad rows of trades.csv")).toContainText('Quantity "ten" is not');
  await expect(page.locator(".at-fault input").first()).toHaveValue("ten");
  await expect(sheaf.link("cash.csv")).toHaveCount(0);
  await expectAccessible(page);

  await page.getByLabel("quantity, line 3").fill("10");
  await page.keyboard.press("Enter");
  await expect(sheaf.heading("1 bad row in trades.csv")).toBeVisible();
  await sheaf.button("Leave line 4 out").click();
  await expect(page.getByText("with 2 changes of yours")).toBeVisible();
  await expect(table(page, "Accounts")).toContainText("<b>A, B</b>");
  await expect(table(page, "Accounts")).toContainText("$1,750.00");

  await openTab(page, "Files");
  const saved = [HEADINGS, BOUGHT, '2025-06-16,"<b>A, B</b>",buy,10,ZCN5,429', "", ""];
  expect(await sheaf.text("trades.csv")).toBe(`\ufeff${saved.join("\r\n")}`);
  await sheaf.button("Undo: trades.csv, line 4: left out").click();
  await expect(sheaf.heading("1 bad row in trades.csv")).toBeVisible();
});

test("leaving out a row of two lines moves no other", async ({ sheaf, page }) => {
  const rows = [
    `${HEADINGS},memo`,
    '2025-06-16,A,buy,x,ZCN5,429,"two\nlines"',
    `${BOUGHT},`,
    "2025-06-16,C,buy,y,ZCN5,429,",
  ];
  await sheaf.choose({ "trades.csv": rows.join("\n") + "\n", "corn.csv": PRICES });
  await sheaf.button("Leave line 2 out").click();
  await expect(sheaf.heading("1 bad row in trades.csv")).toBeVisible();
  await sheaf.button("Leave line 5 out").click();
  await expect(table(page, "Accounts")).toContainText("MILL");

  await openTab(page, "Files");
  await sheaf.button("Undo: trades.csv, line 2: left out").click();
  await expect(sheaf.heading("1 bad row in trades.csv")).toBeVisible();
  await sheaf.button("Leave line 2 out").click();
  await expect(sheaf.button("Undo: trades.csv, line 2: left out")).toBeVisible();
  await openTab(page, "Overview");
  await expect(table(page, "Accounts")).toContainText("MILL");
  expect(await sheaf.text("positions.csv")).toContain("MILL,ZCN2025,");
});

test("a missing settlement is typed in, in cents though the user's files are in dollars", async ({ sheaf, page }) => {
  await sheaf.choose({
    "trades.csv":
      "date,account,side,quantity,product,month,right,strike,price\n2025-06-18,MILL,buy,1,wheat-corn,2025-07,C,100,0.05\n",
    "settlements.csv": "date,contract,settle\n2025-06-18,ZWN25,5.40\n2025-06-18,ZCN25,4.30\n2025-06-20,ZCN25,4.32\n",
    "mapping.toml": 'units = "dollars"\nstrike_units = "cents"\n',
  });
  await page.getByLabel("ZWN2025 on 2025-06-20, in cents per bushel").fill("545'4");
  await expectAccessible(page);
  await sheaf.button("Use these prices").click();
  // The spread ends 13.50 cents past the strike, which is $675, and the call cost $250.
  expect(cashOf(await sheaf.text("cash.csv"), "MILL")).toBe(425_00);
  await openTab(page, "Save");
  expect(await sheaf.text("typed-settlements.csv")).toBe("date,contract,settle\n2025-06-20,ZWN2025,545'4\n");
});

test("the dates and choices are the command line's", async ({ sheaf, page }) => {
  await sheaf.example();
  await openTab(page, "Files");
  await page.getByLabel("Statements from").fill("2025-06-01");
  await page.getByLabel("Through").fill("2025-06-23");
  await page.getByLabel("Cost of lots").selectOption("fifo");
  await page.getByLabel("Seed of assignment").fill("7");
  await sheaf.button("Run again").click();
  await expect(page.getByRole("banner")).toContainText("to 2025-06-23");
  await openTab(page, "Save");
  const flags = ["--from", "2025-06-01", "--through", "2025-06-23", "--lots", "fifo", "--seed", "7"];
  const { folder } = new Report("examples/book", ...flags);
  for (const name of ["cash.csv", "expiries.csv", "lots.csv"])
    expect(await sheaf.text(name)).toBe(readFileSync(join(folder, name), "utf8"));
});

test("what is no book gets plain words, and no figures", async ({ sheaf, page }) => {
  await sheaf.choose({ "scan.pdf": "%PDF-1.4" });
  await expect(page.getByRole("main")).toContainText("Holds no table that Sheaf knows");
  await sheaf.choose({ "corn.csv": PRICES, "mapping.toml": "dates = " });
  await expect(page.getByRole("main")).toContainText("mapping.toml, line 1");
  await sheaf.button("Remove mapping.toml").click();
  await sheaf.ended();
});
