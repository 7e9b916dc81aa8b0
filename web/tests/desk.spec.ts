// The live desk, against a server that each test starts.
import { expect } from "@playwright/test";
import { submit } from "./desk-support";
import { expectAccessible, openTab, rowsOf, table, test } from "./support";

const REFUSED = /status of 422/;

test("a newcomer signs in, trades, abandons, passes the expiry and reads the delivery", async ({ page, serve }) => {
  const venue = await serve("--demo");
  await page.goto(venue.url);
  await expectAccessible(page);
  await submit(page, "Sign in", { Token: venue.token });
  await expect(page.getByText("Wheat-Corn July 2025 expires today")).toBeVisible();

  await openTab(page, "Trade");
  const ticket = page.getByRole("form", { name: "Order ticket" });
  await page.getByRole("button", { name: /^Buy the -15 call at/ }).click();
  await ticket.getByLabel("Lots").fill("8");
  const premium = (8 * 50 * Number(await ticket.getByLabel("Price").inputValue())).toLocaleString("en-US", {
    style: "currency",
    currency: "USD",
  });
  await expect(ticket).toContainText("the right to buy Chicago wheat and sell corn at 15 cents under");
  await expect(ticket).toContainText(`You pay ${premium}`);
  await ticket.getByLabel("Lots").press("Enter");
  await expect(ticket.getByRole("status")).toContainText(/8 filled at [\d.]+, for \$/);
  await expect(table(page, "Positions").getByRole("row", { name: "Jul 2025 -15 call" })).toContainText("+8");
  await expect(table(page, "Latest trades")).toContainText("-15 call");
  await expect.poll(async () => (await rowsOf(table(page, "Depth")))[0]?.["Offer lots"]).toBe("17");
  await expectAccessible(page);

  await openTab(page, "Exercise");
  await expect(page.getByText("7 h 30 min left")).toBeVisible();
  await submit(page, "Give an instruction", { Option: "-15 call", Instruction: "Abandon", Lots: "3" });
  await expect(table(page, "Held long").getByRole("row", { name: "-15 call" })).toContainText("Abandon 3");
  await expectAccessible(page);

  await page.getByRole("button", { name: "Pass the expiry" }).click();
  await page.getByRole("link", { name: "Read what the expiry did" }).click();
  const wheat = Number(/^[\d.]+/.exec(await page.locator(".sum").innerText())?.[0]);
  const legs = (await rowsOf(table(page, "Futures delivered"))).filter(
    (row) => row.Account === "MILL" && row.Option === "-15 call",
  );
  expect(legs.map((row) => [row.Future, row.Lots, Number(row.Price)])).toEqual([
    ["ZWN2025", "+5", wheat],
    ["ZCN2025", "-5", wheat + 15],
  ]);
  await expect(table(page, "Outcomes")).toContainText("Abandoned 3");
});

test("orders are replaced and cancelled, and a refusal stands beside its field", async ({ page, serve, expected }) => {
  expected.push(REFUSED);
  await page.emulateMedia({ colorScheme: "dark" });
  await page.setViewportSize({ width: 375, height: 800 });
  await page.goto((await serve("--demo")).link);
  await openTab(page, "Trade");
  expect(page.url()).not.toContain("token");
  await page.getByRole("button", { name: "Show the ticket" }).click();

  const ticket = await submit(page, "Order ticket", { Option: "-15 call", Lots: "2", "Price, cents": "1.1" });
  await expect(ticket.getByLabel("Price")).toHaveAccessibleDescription(/not a multiple of 0.125.*Rule 10N01\.C/);
  await expectAccessible(page);
  await submit(page, "Order ticket", { "Price, cents": "5'1" });
  await expect(ticket.getByRole("status")).toContainText("2 working at 5.125");
  await page.getByRole("button", { name: "Hide the ticket" }).click();
  const working = () => rowsOf(table(page, "Working orders"));
  await expect.poll(working).toMatchObject([{ Working: "2", Price: "5.125" }]);

  await page.getByRole("button", { name: "Replace", exact: true }).click();
  await submit(page, "Replace the order", { "Lots in all, with those filled": "4", "Price, cents": "5.5" });
  await expect.poll(working).toMatchObject([{ Working: "4", Price: "5.5" }]);
  await page.getByRole("button", { name: "Cancel" }).click();
  await expect(page.getByText("No order is working.")).toBeVisible();

  await page.getByRole("button", { name: "Be the operator" }).click();
  await submit(page, "Move the clock", { "To any time": "2025-06-20T18:05" });
  await expect(page.getByText("2025-06-20 18:05 in Chicago")).toBeVisible();
  const correction = await submit(page, "A correction", {
    Account: "MILL",
    Option: "wheat-corn 2025-07 P -10",
    Lots: "6",
  });
  await expect(correction.getByRole("status")).toHaveText("The correction stands.");
  await expectAccessible(page);
  await openTab(page, "Exercise");
  await expect(table(page, "Held long")).toContainText("Abandon 6");
  const late = await submit(page, "Give an instruction", { Lots: "1" });
  await expect(late.getByRole("alert")).toContainText(/after the deadline of 17:30.*Rule 10N02\.A/);
});

test("an operator opens a new venue, and a trader sees only its own account", async ({ page, serve, expected }) => {
  expected.push(/status of 401/);
  const venue = await serve(test.info().outputPath("new.ledger"));
  await page.goto(venue.url);
  const signIn = await submit(page, "Sign in", { Token: "not-the-token" });
  await expect(signIn.getByLabel("Token")).toHaveAttribute("aria-invalid", "true");
  await submit(page, "Sign in", { Token: venue.token });
  await submit(page, "Move the clock", { "To any time": "2025-06-02T14:00" });
  await expect(page.getByText("2025-06-02 14:00 in Chicago")).toBeVisible();

  await openTab(page, "Operator");
  const done = async (form: string, fields: Record<string, string>) => {
    const status = (await submit(page, form, fields)).getByRole("status");
    await expect(status).not.toBeEmpty();
    return status.innerText();
  };
  await done("A future's settlement", { Future: "ZWN2025", "Price, cents": "450'4" });
  await done("A future's settlement", { Future: "ZCN2025", "Price, cents": "460" });
  await done("Move the clock", { "To any time": "2025-06-03T09:00" });
  await done("A notice", { Kind: "List strike", "Product or future": "wheat-corn", Month: "2025-07", Value: "-95" });
  for (const Account of ["FARM", "RIVAL"]) await done("Open an account", { Account });
  const secret = await done("Issue a token", { "Its holder": "Farm desk", "Account or member": "FARM" });

  await page.getByRole("button", { name: "Sign out" }).click();
  await submit(page, "Sign in", { Token: secret.split(" ").at(-1) ?? "" });
  await expect.poll(() => rowsOf(table(page, "Accounts"))).toMatchObject([{ Account: "FARM" }]);
  await expect(page.getByRole("link", { name: "Operator" })).toHaveCount(0);
  await openTab(page, "Spreads");
  await expect(table(page, "Settlements")).toContainText("-9.5");
  await expect(table(page, "Strikes")).toContainText("-95");
});

test("a lost connection shows, and the desk catches up by itself", async ({ page, serve, expected }) => {
  expected.push(/net::ERR_/);
  const ledger = test.info().outputPath("demo.ledger");
  const first = await serve(ledger, "--demo");
  await page.goto(first.link);
  await expect(page.getByText("Live", { exact: true })).toBeVisible();
  await first.stop();
  await expect(page.getByRole("alert")).toContainText("The connection is lost");

  const second = await serve(ledger, "--demo", "--port", String(first.port));
  const headers = { Authorization: `Bearer ${second.token}` };
  await page.request.post(`${second.url}/v1/clock`, { headers, data: { time: "2025-06-20T11:30:00" } });
  await expect(page.getByText("2025-06-20 11:30 in Chicago")).toBeVisible();
  await expect(page.getByRole("alert")).toHaveCount(0);
});
