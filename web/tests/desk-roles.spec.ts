// What each holder of a token can do at the desk, and the words in which it is refused.
import { expect } from "@playwright/test";
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { call, openTicket, submit } from "./desk-support";
import { expectAccessible, openTab, PROGRAM, rowsOf, table, test } from "./support";

test("the demonstration opens as one trader with something to do", async ({ page, serve }) => {
  const venue = await serve("--demo");
  await page.goto(venue.link);
  const guide = page.getByRole("complementary", { name: "The demonstration" });
  await expect(guide).toContainText(
    "You trade for MILL. You are long 20 of the Wheat-Corn Jul 2025 -10 put, which expires today.",
  );
  await expect.poll(() => rowsOf(table(page, "Accounts"))).toMatchObject([{ Account: "MILL" }]);
  await expect(page.locator("body")).not.toContainText(/FUND|MAKER|Operator/);
  await guide.getByRole("link", { name: "Sell some, or buy more" }).click();
  await expect(page.getByRole("button", { name: "Buy the -10 put", exact: true })).toBeVisible();

  await guide.getByRole("button", { name: "Be the operator" }).click();
  await expect(table(page, "Tokens")).toContainText("MILL's trader");
  await page.reload();
  await guide.getByRole("button", { name: "Be the trader" }).click();
  await expect(guide).toContainText("You trade for MILL.");
  expect((await call<{ total: number }>(page, venue, "/v1/tokens")).total).toBe(2);
});

test("a trader saves a statement", async ({ page, serve }) => {
  const ticket = await openTicket(page, await serve("--demo"));
  await submit(page, "Order ticket", { Option: "-15 call", Lots: "7" });
  await expect(ticket.getByRole("status")).toContainText("7 filled at 6.75");
  for (const tab of ["Trade", "Accounts"]) {
    await openTab(page, tab);
    const saving = page.waitForEvent("download");
    await page.getByRole("button", { name: "Save the statement" }).click();
    const saved = await saving;
    expect(saved.suggestedFilename()).toBe("statement-MILL-2025-06-20.txt");
    // 7 lots at 6.75 cents, of $50 each.
    expect(readFileSync(await saved.path(), "utf8")).toMatch(/MILL[^]*2,?362\.50/);
  }
});

test("an operator revokes a token, and its open desk is signed out", async ({ page, serve, expected, browser }) => {
  expected.push(/status of 409/);
  const venue = await serve(test.info().outputPath("new.ledger"), "--start", "2025-06-02T14:00");
  await call(page, venue, "/v1/accounts", { account: "FARM" });
  await page.goto(venue.link);
  await openTab(page, "Operator");
  const issued = await submit(page, "Issue a token", { "Its holder": "Farm desk", "Account or member": "FARM" });
  await expect(issued.getByRole("status")).toContainText("sheaf_");
  const farm = await browser.newPage();
  await farm.goto(`${venue.url}/#token=${(await issued.getByRole("status").innerText()).split(" ").at(-1) ?? ""}`);
  await expect(farm.getByText("Live", { exact: true })).toBeVisible();

  const revoke = async (name: string, answer: string) => {
    await page.getByRole("button", { name }).click();
    await expect(page.getByRole("alertdialog")).toContainText("at once and for good");
    await expectAccessible(page);
    await page.getByRole("button", { name: answer }).click();
  };
  await revoke("Revoke token 2, of Farm desk", "Go back");
  expect(await call(page, venue, "/v1/tokens")).toMatchObject({ rows: [{ revoked: false }, { revoked: false }] });
  await revoke("Revoke token 2, of Farm desk", "Revoke the token");
  await expect(table(page, "Tokens").getByRole("row", { name: "Farm desk" })).toContainText("Revoked");
  await expect(farm.getByText("The venue no longer takes that token.")).toBeVisible();
  await farm.close();
  await revoke("Revoke token 1, of Operator", "Revoke the token");
  await expect(page.getByRole("alert")).toContainText("it is the last operator's; issue another first");
});

test("no form refuses in a programmer's words", async ({ page, serve, expected }) => {
  expected.push(/status of 4/);
  await openTicket(page, await serve("--demo"));
  const refusal = async (form: string, fields: Record<string, string>) => {
    const words = await (await submit(page, form, fields)).getByRole("alert").innerText();
    expect(words, form).not.toMatch(/JSON|string|quotes|\/v1\/|--|\w_[a-z]|column|header|is missing|''/);
    return words;
  };
  const spoil = async (form: string, good: Record<string, string>, slips = ["", "ten"]) => {
    for (const label of Object.keys(good)) for (const slip of slips) await refusal(form, { ...good, [label]: slip });
  };

  expect(await refusal("Order ticket", { Lots: "ten" })).toContain("no number of lots; write a whole number");
  await spoil("Order ticket", { Lots: "1" }, ["", "1.5", "-3", "1,5", "9".repeat(30)]);
  await spoil("Order ticket", { Lots: "1", "Price, cents": "1.5" }, ["six", "0.0625", "$", "0"]);
  await submit(page, "Order ticket", { Lots: "1", "Price, cents": "1.5" });
  await page.getByRole("button", { name: "Replace", exact: true }).click();
  await spoil("Replace the order", { "Lots in all, with those filled": "1", "Price, cents": "1.5" }, ["ten", "0"]);

  await openTab(page, "Exercise");
  expect(await refusal("Give an instruction", { Lots: "ten" })).toContain("“Lots” cannot be 'ten'; write whole");
  expect(await refusal("Give an instruction", { Lots: "" })).toContain("“Lots” is empty; fill it in");
  await openTab(page, "What if");
  await refusal("What if", { "On a later day": "2025-01-02" });

  await page.getByRole("button", { name: "Be the operator" }).click();
  await spoil("A future's settlement", { Future: "ZWN2025", "Price, cents": "450" });
  await spoil("A deposit", { Account: "MILL", Dollars: "5" });
  await spoil("A correction", { Lots: "1" });
  await spoil("Open an account", { Account: "FARM" }, [""]);
  await spoil("Move the clock", { "To any time": "2025-06-20T11:00" }, [""]);
  await spoil("Issue a token", { "Its holder": "Farm", "Account or member": "MILL" }, [""]);
  await refusal("A notice", { Kind: "List strike", Month: "July" });
  const scoped = await refusal("Issue a token", { Role: "Operator", "Account or member": "MILL" });
  expect(scoped).toContain("an operator's token sees every account");
});

test("a restatement shows in the report, and at the desk to those whom it touched", async ({ page, serve }) => {
  const [book, out, ledger] = ["book", "out", "desk.ledger"].map((name) => test.info().outputPath(name)) as [
    string,
    string,
    string,
  ];
  mkdirSync(book, { recursive: true });
  writeFileSync(
    join(book, "settlements.csv"),
    "date,contract,settle\n2025-06-17,ZCN2025,460\n2025-06-18,ZCN2025,461\n",
  );
  const run = (dollars: number, ...more: string[]) => {
    writeFileSync(join(book, "deposits.csv"), `date,account,amount\n2025-06-17,MILL,${dollars}\n2025-06-17,FARM,5\n`);
    execFileSync(PROGRAM, ["run", book, "--out", out, "--ledger", ledger, ...more], { stdio: "pipe" });
  };
  run(100);
  run(250, "--restate", "a <b>mistyped</b> deposit");
  const expectRestatement = async () => {
    await openTab(page, "Messages");
    await expect(page.getByText("The reason given: a <b>mistyped</b> deposit")).toBeVisible();
    await expect(table(page, "What it changed")).toContainText("MILL's cash goes from $100.00 to $250.00");
    await expect(table(page, "Rows restated")).toContainText("deposits.csv:2");
  };
  await page.goto(pathToFileURL(join(out, "report.html")).href);
  await expectRestatement();
  await expectAccessible(page);

  const venue = await serve(ledger);
  const tokenOf = async (name: string) =>
    (await call<{ secret: string }>(page, venue, "/v1/tokens", { name, roles: ["trader"], accounts: [name] })).secret;
  await page.goto(`${venue.url}/#token=${await tokenOf("MILL")}`);
  await expectRestatement();
  const farms = await call(page, venue, "/page/part?kind=messages", undefined, await tokenOf("FARM"));
  expect(farms).toMatchObject({ restatements: [] });
});
