import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { browserTest } from "../support/browser.ts";
import { ROOT, tempDir } from "../support/files.ts";
import { mustRun } from "../support/process.ts";

browserTest("the shopping list example", async (browser) => {
  const site = tempDir({ "index.html": readFileSync(join(ROOT, "examples/pluck/index.html")) });
  const flags = ["--check", "--platform=browser", `--output=${join(site, "dist/main.js")}`];
  await mustRun(Deno.execPath(), ["bundle", ...flags, "examples/pluck/main.ts"], { cwd: ROOT });
  const page = await browser.newPage();
  await page.goto(pathToFileURL(join(site, "index.html")).href);
  for (const item of ["Tea", "<b>Cake</b>", "Milk"]) {
    await page.getByLabel("Item").fill(item);
    await page.keyboard.press("Enter");
  }
  await page.getByRole("button", { name: "Remove" }).first().click();
  assert.deepEqual(await page.locator("td:first-child").allTextContents(), ["<b>Cake</b>", "Milk"]);
});
