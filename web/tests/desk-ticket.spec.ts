// The order ticket, in the demonstration. Its prices are made up: the -15 call is 6.5 bid and offered at 6.75 for 25
// lots, then at 6.875; the -10 put, of which MILL holds 20, is 1.5 bid and offered at 1.75. A cent is $50 a lot.
import { expect } from "@playwright/test";
import { beforeAndAfter, call, fill, openTicket, submit } from "./desk-support";
import { expectAccessible, hundredths, openTab, rowsOf, table, test } from "./support";

const CALL = "wheat-corn 2025-07 C -15";

test("the ticket keeps no price and no result of another order", async ({ page, serve }) => {
  const ticket = await openTicket(page, await serve("--demo"));
  const [price, result] = [ticket.getByLabel("Price"), ticket.getByRole("status")];
  await page.getByRole("button", { name: /^Buy the -15 call at/ }).click();
  await expect(price).toHaveValue("6.75");
  await fill(page, "Order ticket", { Option: "-10 put" });
  await expect(price).toHaveValue("1.75");
  await fill(page, "Order ticket", { Side: "Sell" });
  await expect(price).toHaveValue("1.5");
  await fill(page, "Order ticket", { "Price, cents": "2", Side: "Buy" });
  await expect(price).toHaveValue("2");
  await fill(page, "Order ticket", { Option: "20 call" });
  await expect(price).toHaveValue("");

  await submit(page, "Order ticket", { Option: "-15 call", Lots: "10" });
  await expect(result).toHaveText("Buy 10 of the -15 call: 10 filled at 6.75, for $3,375.00.");
  await expect(ticket.getByLabel("Lots")).toHaveValue("");
  await page.getByRole("button", { name: /^Sell the -10 put at/ }).click();
  await expect(result).toBeEmpty();
  await page.getByLabel("Month").selectOption({ label: "Wheat-Corn December 2025" });
  await expect(page.getByRole("heading", { level: 1 })).toContainText("December");
  await expect(price).toHaveValue("");
});

test("each fill has its price, also one that comes later", async ({ page, serve }) => {
  const venue = await serve("--demo");
  const ticket = await openTicket(page, venue);
  await fill(page, "Order ticket", { Option: "-15 call", Lots: "30", "Price, cents": "7" });
  await expect(ticket).toContainText("30 would fill now: 25 at 6.75, 5 at 6.875. You pay $10,156.25.");
  await submit(page, "Order ticket", {});
  await expect(ticket.getByRole("status")).toContainText("30 filled (25 at 6.75, 5 at 6.875), for $10,156.25.");

  await submit(page, "Order ticket", { Lots: "4", "Price, cents": "6'5" });
  await expect(ticket.getByRole("status")).toContainText("4 working at 6.625.");
  const grant = { name: "Fund", roles: ["trader"], accounts: ["FUND"] };
  const { secret } = await call<{ secret: string }>(page, venue, "/v1/tokens", grant);
  const sale = { account: "FUND", client_id: "a", series: CALL, side: "sell", quantity: 3, price: "6.625" };
  await call(page, venue, "/v1/orders", sale, secret);
  await expect(ticket.getByRole("status")).toContainText("3 filled at 6.625, for $993.75; 1 working at 6.625.");
  const fills = (await rowsOf(table(page, "Latest fills"))).map((row) => `${row.Side} ${row.Lots} ${row.Price}`);
  expect(fills).toEqual(["Bought 3 6.625", "Bought 5 6.875", "Bought 25 6.750"]);
  await page.getByRole("button", { name: "Cancel" }).click();
  await expect(ticket.getByRole("status")).toContainText("3 filled at 6.625, for $993.75; 1 cancelled.");
});

test("the ticket knows the position, and its figures after the order come true", async ({ page, serve }) => {
  const ticket = await openTicket(page, await serve("--demo"));
  await expect(page.getByText("MILL is long 20 of the -10 put.")).toBeVisible();
  await fill(page, "Order ticket", { Side: "Sell", Lots: "15" });
  await expect(ticket).toContainText("This closes 15 of MILL's long 20.");
  await expect(ticket).not.toContainText(/give the buyer|can lose/);
  await fill(page, "Order ticket", { Lots: "25" });
  await expect(ticket).toContainText(/and leaves it short 5\. You give the buyer.*can lose far more/);
  await expect(beforeAndAfter(page, "Position")).toHaveText(["Long 20", "Short 5"]);
  const [cash, cashAfter = ""] = await beforeAndAfter(page, "Cash").allInnerTexts();
  expect(hundredths(cashAfter) - hundredths(cash)).toBe(25 * 1.5 * 50 * 100);
  const [margin, marginAfter = ""] = await beforeAndAfter(page, "Initial margin").allInnerTexts();
  expect(marginAfter).not.toBe(margin);
  await expectAccessible(page);

  await submit(page, "Order ticket", {});
  await expect(page.getByText("MILL is short 5 of the -10 put.")).toBeVisible();
  await openTab(page, "Margin");
  await expect(page.locator(".facts").first()).toContainText(marginAfter);
  await openTab(page, "Accounts");
  await expect(page.locator(".facts").first()).toContainText(cashAfter);
});

test("the desk asks before an order that is large or far from the market", async ({ page, serve }) => {
  const venue = await serve("--demo");
  const ticket = await openTicket(page, venue);
  const question = page.getByRole("alertdialog");
  const sequence = async () => (await call<{ sequence: number }>(page, venue, "/health")).sequence;
  const before = await sequence();

  await fill(page, "Order ticket", { Option: "-15 call", Lots: "2", "Price, cents": "16.75" });
  await page.keyboard.press("Enter");
  await expect(question).toContainText("The price of 16.75 is far above the best offer, which is 6.75.");
  await expectAccessible(page);
  await page.keyboard.press("Enter");
  await expect(question).toHaveCount(0);
  await expect(ticket.getByLabel("Price")).toBeFocused();

  await submit(page, "Order ticket", { Lots: "1,000", "Price, cents": "3.5" });
  await expect(question).toContainText("It is large: 1,000 lots, for $175,000.00 of premium.");
  await page.keyboard.press("Escape");
  await expect(question).toHaveCount(0);
  expect(await sequence()).toBe(before);

  await submit(page, "Order ticket", { Lots: "100", "Price, cents": "6" });
  await question.getByRole("button", { name: "Send the order" }).click();
  await expect(ticket.getByRole("status")).toContainText("100 working at 6.");

  await page.getByRole("button", { name: "Replace", exact: true }).click();
  await submit(page, "Replace the order", { "Lots in all, with those filled": "3", "Price, cents": "12" });
  await expect(question).toContainText("The price of 12 is far above");
  await question.getByRole("button", { name: "Go back" }).click();
  expect(await rowsOf(table(page, "Working orders"))).toMatchObject([{ Working: "100", Price: "6" }]);
});

test("an order whose answer was lost is sent again, and counts once", async ({ page, serve, expected }) => {
  expected.push(/net::ERR_/);
  const ticket = await openTicket(page, await serve("--demo"));
  await page.route("**/v1/orders", (route) => route.fetch().then(() => route.abort()), { times: 1 });
  await submit(page, "Order ticket", { Option: "-15 call", Lots: "25", "Price, cents": "" });
  await expect(ticket.getByRole("alert")).toContainText("the venue did not answer");
  await submit(page, "Order ticket", {});
  await expect(ticket.getByRole("status")).toContainText("25 filled at 6.75");
  await expect(page.getByText("MILL is long 25 of the -15 call.")).toBeVisible();
});

test("on a small laptop the ticket's button stays in sight", async ({ page, serve }) => {
  await page.setViewportSize({ width: 1366, height: 700 });
  const ticket = await openTicket(page, await serve("--demo"));
  await page.getByRole("button", { name: /^Buy the -15 call at/ }).click();
  await expect(beforeAndAfter(page, "Position")).toHaveText(["None", "Long 1"]);
  await page.evaluate(() => window.scrollTo(0, 0));
  await expect(ticket.getByRole("button")).toBeInViewport({ ratio: 1 });
});

test("on a phone the ticket is always in sight", async ({ page, serve }) => {
  await page.setViewportSize({ width: 360, height: 640 });
  const ticket = await openTicket(page, await serve("--demo"));
  const show = page.getByRole("button", { name: "Show the ticket" });
  await expect(show).toBeInViewport({ ratio: 1 });
  await page.getByRole("button", { name: /^Buy the -15 call at/ }).click();
  await expect(ticket.getByLabel("Lots")).toBeFocused();
  await expect(beforeAndAfter(page, "Position")).toHaveText(["None", "Long 1"]);
  for (const part of [ticket.getByLabel("Lots"), ticket.getByRole("button")])
    await expect(part).toBeInViewport({ ratio: 1 });
  await expectAccessible(page);
  await ticket.getByRole("button").click();
  await expect(ticket.getByRole("status")).toContainText("1 filled at 6.75");
  await expect(ticket.getByRole("status")).toBeInViewport({ ratio: 1 });
  await page.keyboard.press("Escape");
  await expect(show).toBeFocused();
  await expect(ticket).toBeHidden();

  await page.setViewportSize({ width: 360, height: 480 });
  await show.click();
  await submit(page, "Order ticket", { Lots: "500" });
  const question = page.getByRole("alertdialog");
  for (const part of [question.getByText("It is large"), question.getByRole("button", { name: "Go back" })])
    await expect(part).toBeInViewport({ ratio: 1 });
});
