import { join } from "node:path";
import { ROOT, tempDir } from "../support/files.ts";
import { mustRun } from "../support/process.ts";

const check = (file) =>
  mustRun(Deno.execPath(), ["check", `--config=${join(ROOT, "deno.json")}`, file]);

Deno.test("keys and element types are inferred from the template", () =>
  check(join(import.meta.dirname, "programs/types.ts")));

Deno.test("900 tags are still inferred, and more give a loose record", async () => {
  const rows = (count) =>
    Array.from({ length: count }, (_, n) => `<li class="row"\n data-pluck="k${n} all[]">a</li>`);
  const program = `import pluck from "${import.meta.resolve("../../pluck/mod.ts")}";
    const long = pluck(\`<ul>${rows(449).join("")}</ul>\`);
    export const known: HTMLLIElement[] = [long.k0, long.k448, ...long.all];
    // @ts-expect-error
    long.k449;
    const longer = pluck(\`<ul>${rows(2000).join("")}</ul>\`);
    export const loose: HTMLElement | HTMLElement[] | undefined = longer.anything;`;
  await check(join(tempDir({ "long.ts": program }), "long.ts"));
});
