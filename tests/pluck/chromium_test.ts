import { join } from "node:path";
import { browserTest } from "../support/browser.ts";
import { pageWith } from "../support/bundle.ts";
import { BROWSER_SUITE } from "./browser_suite.ts";
import { SUITE } from "./suite.ts";

const ENTRY = ["suite.ts", "browser_suite.ts", "strict_dom.ts", "../../pluck/mod.ts"]
  .map((file) => `export * from ${JSON.stringify(join(import.meta.dirname, file))};`).join("\n");

browserTest("pluck in Chromium", async (browser, t) => {
  const page = await pageWith(browser, ENTRY);
  for (const name of Object.keys(SUITE)) {
    await t.step(name, () =>
      page.evaluate((name) => {
        const { SUITE, assert, pluck, throughStrictDom } = globalThis.app;
        SUITE[name]({ pluck, document, assert });
        SUITE[name]({ pluck: throughStrictDom(pluck, document), document, assert });
      }, name));
  }
  for (const name of Object.keys(BROWSER_SUITE)) {
    const test = (name) => globalThis.app.BROWSER_SUITE[name](globalThis.app);
    await t.step(name, () => page.evaluate(test, name));
  }
});
