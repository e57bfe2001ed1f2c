import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import config from "../../deno.json" with { type: "json" };
import { ROOT } from "./files.ts";
import { mustRun } from "./process.ts";
import { toolingModules } from "./tooling.ts";

const TO_CHECKOUT = Object.entries(config.exports).map(([entry, file]) =>
  `--alias:${config.name}${entry.slice(1)}=${join(ROOT, file)}`
);

/**
 * Bundles a module's text for browsers with esbuild. It can use JSX and import the packages of
 * tests/tooling. `@octet/kit` is the checkout, or the one installed in `project`.
 */
export async function bundle(input, { project, flags = [] } = {}) {
  const modules = await toolingModules();
  const args = ["--bundle", "--format=esm", "--loader=tsx", "--jsx=automatic", ...flags];
  return await mustRun(join(modules, ".bin/esbuild"), project ? args : [...args, ...TO_CHECKOUT], {
    cwd: project ?? dirname(modules),
    env: { NODE_PATH: modules },
    input,
  });
}

/** The bytes that a module and its imports take, minified and gzipped. */
export async function minGzipSize(input, options = {}) {
  return gzipSync(await bundle(input, { ...options, flags: ["--minify"] }), { level: 9 }).length;
}

/** A new page in which the exports of a module's text are properties of the global `app`. */
export async function pageWith(browser, input, flags = []) {
  const script = await bundle(input, { flags: ["--format=iife", "--global-name=app", ...flags] });
  const page = await browser.newPage();
  await page.setContent("<!doctype html>");
  await page.addScriptTag({ content: script });
  return page;
}
