import { defineConfig } from "@playwright/test";
import { launchOptions } from "./chromium.js";

export default defineConfig({
  testDir: "tests",
  outputDir: "../build/web-tests",
  reporter: "list",
  forbidOnly: true,
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 15_000 },
  projects: [
    { name: "page", testIgnore: "**/tests/browser/**" },
    { name: "browser", testDir: "tests/browser" },
  ],
  use: { launchOptions, actionTimeout: 15_000, viewport: { width: 1280, height: 900 } },
});
