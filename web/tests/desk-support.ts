// What the desk's tests do again and again.
import { expect, type Locator, type Page } from "@playwright/test";
import { openTab, table, type Venue } from "./support";

export async function fill(page: Page, name: string, fields: Record<string, string>): Promise<Locator> {
  const form = page.getByRole("form", { name, exact: true });
  for (const [label, value] of Object.entries(fields)) {
    const field = form.getByLabel(label, { exact: true });
    if (await field.evaluate((element) => element instanceof HTMLSelectElement))
      await field.selectOption({ label: value });
    else await field.fill(value);
  }
  return form;
}

export async function submit(page: Page, name: string, fields: Record<string, string>): Promise<Locator> {
  const form = await fill(page, name, fields);
  await form.getByRole("button").click();
  return form;
}

/** Opens the demonstration's trading screen, once its quotes have come. */
export async function openTicket(page: Page, venue: Venue): Promise<Locator> {
  await page.goto(venue.link);
  await openTab(page, "Trade");
  await expect(page.getByRole("button", { name: /^Buy the -15 call at/ })).toBeVisible();
  return page.getByRole("form", { name: "Order ticket" });
}

/** A row of the ticket's table: its figure now, and after the order. */
export function beforeAndAfter(page: Page, title: string): Locator {
  return table(page, "Before and after the order").getByRole("row", { name: title }).getByRole("cell");
}

/** Calls the API with the token that the venue printed, or with another. */
export async function call<T>(page: Page, venue: Venue, path: string, data?: object, token = venue.token): Promise<T> {
  const response = await page.request.fetch(venue.url + path, {
    method: data ? "POST" : "GET",
    headers: { Authorization: `Bearer ${token}` },
    data,
  });
  expect(response.status(), await response.text()).toBe(200);
  return (await response.json()) as T;
}
