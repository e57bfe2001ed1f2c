import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import process from "node:process";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const HOW = "Install Chromium (Debian: apt-get install chromium), or set CHROMIUM to its path.";

export const CHROMIUM = process.env.CHROMIUM ||
  (process.env.PATH ?? "").split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)))
    .find((path) => existsSync(path));

/** Starts headless Chromium. The caller closes it. */
export async function launchChromium() {
  if (!CHROMIUM) throw new Error(`Chromium was not found. ${HOW}`);
  const { chromium } = await import("playwright-core");
  return await chromium.launch({
    executablePath: CHROMIUM,
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-sync"],
  });
}

/** A test that gets `(browser, t)`. Without Chromium it is skipped, except in CI, where it fails. */
export function browserTest(name, body) {
  const ignore = !CHROMIUM && !process.env.CI;
  Deno.test({
    name: ignore ? `${name} [needs a browser. ${HOW}]` : name,
    ignore,
    sanitizeOps: false,
    sanitizeResources: false,
    async fn(t) {
      const browser = await launchChromium();
      try {
        await body(browser, t);
      } finally {
        await browser.close();
      }
    },
  });
}
