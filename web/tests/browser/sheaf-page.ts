// sheaf.html as its user handles it, opened from the disk.
import { expect, type Locator, type Page } from "@playwright/test";
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT, test as base } from "../support";

export const HTML = process.env.SHEAF_HTML ?? join(ROOT, "build/sheaf.html");
const PROGRAM = process.env.SHEAF_PROGRAM ?? join(ROOT, "build/sheaf");

export type Texts = Record<string, string | Buffer>;

export function filesIn(folder: string): Texts {
  const files = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isFile());
  return Object.fromEntries(files.map(({ name }) => [name, readFileSync(join(folder, name))]));
}

export function folderOf(name: string, files: Texts): string {
  const folder = base.info().outputPath(name);
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), text);
  }
  return folder;
}

/** What the installed program answers with `--json`. */
export function native(...words: string[]): unknown {
  return JSON.parse(execFileSync(PROGRAM, [...words, "--json"], { cwd: ROOT, stdio: "pipe", encoding: "utf8" }));
}

const payloadsOf = (files: Texts) =>
  Object.entries(files).map(([name, text]) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) }));

export class SheafPage {
  constructor(readonly page: Page) {}

  async open(): Promise<void> {
    await this.page.goto(pathToFileURL(HTML).href);
  }

  button(name: string): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  heading(name: string): Locator {
    return this.page.getByRole("heading", { name, exact: true });
  }

  link(file: string): Locator {
    return this.page.locator(`a[download="${file}"]`);
  }

  async choose(files: Texts): Promise<void> {
    await this.page.locator("input[type=file]").first().setInputFiles(payloadsOf(files));
  }

  /** By a button, and the dialogue that it opens. A string is the path of a folder. */
  async pick(button: string, files: Texts | string): Promise<void> {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), this.button(button).click()]);
    await chooser.setFiles(typeof files === "string" ? files : payloadsOf(files));
  }

  /** Files or folders on the disk, dragged onto the page as from a file manager. */
  async drop(...paths: string[]): Promise<void> {
    const browser = await this.page.context().newCDPSession(this.page);
    const data = { items: [], files: paths, dragOperationsMask: 1 };
    for (const type of ["dragEnter", "dragOver", "drop"] as const)
      await browser.send("Input.dispatchDragEvent", { type, x: 300, y: 300, data });
  }

  async example(): Promise<void> {
    await this.button("Try the example").click();
    await this.ended();
  }

  async ended(): Promise<void> {
    await expect(this.link("cash.csv")).toBeVisible({ timeout: 60_000 });
  }

  async save(control: Locator): Promise<string> {
    const [download] = await Promise.all([this.page.waitForEvent("download"), control.click()]);
    const path = base.info().outputPath("saved", download.suggestedFilename());
    await download.saveAs(path);
    return path;
  }

  async text(file: string): Promise<string> {
    return readFileSync(await this.save(this.link(file)), "utf8");
  }

  /** The folder into which "Everything, as a zip" unpacks. */
  async everything(): Promise<string> {
    const folder = base.info().outputPath("everything");
    rmSync(folder, { recursive: true, force: true });
    execFileSync("python3", [
      "-m",
      "zipfile",
      "--extract",
      await this.save(this.button("Everything, as a zip")),
      folder,
    ]);
    return folder;
  }
}

export const test = base.extend<{ sheaf: SheafPage }>({
  sheaf: async ({ page, expected }, run) => {
    // The worker and the files to be saved are made in memory. Any other request is a fault.
    expected.push(/^blob:/);
    const sheaf = new SheafPage(page);
    await sheaf.open();
    await run(sheaf);
  },
});

/** Made-up prices. July corn settles at 430 and then 432.50, so each long contract gains $125 on the second day. */
export const PRICES = "date,contract,settle\n2025-06-16,ZCN2025,430\n2025-06-17,ZCN2025,432.5\n";

/** Each account's sum in cash.csv, in cents. */
export function cashOf(csv: string, account: string): number {
  const rows = csv.split(/\r?\n/).map((line) => line.split(","));
  return rows.filter((row) => row[1] === account).reduce((sum, row) => sum + Math.round(Number(row[5]) * 100), 0);
}
