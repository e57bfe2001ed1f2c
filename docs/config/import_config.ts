import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { extname, join } from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { errorMessage, UserError } from "../../internal/errors.ts";
import { sha256 } from "../../internal/hash.ts";

interface Transpiler {
  transpile(text: string, options: { module: string; target: string }): string;
}

const AS_MODULE = "Write it as: export default { site: { … } };";
const COPY_NAME = /\.docs\.config\.\d+-\w+\.\w+/g;

const loaded = new Map<string, unknown>();

/** Runs a JavaScript or TypeScript config, once for each text, and gives its default export. */
export async function importConfig(dir: string, file: string, text: string): Promise<unknown> {
  const stamp = sha256(dir, text).slice(0, 16);
  if (loaded.has(stamp)) return loaded.get(stamp);
  let config: unknown;
  try {
    config = await (await importModule(dir, file, text, stamp)).default;
  } catch (cause) {
    const where = `${errorMessage(cause)}\n${(cause as Error | undefined)?.stack}`;
    const line = /docs\.config\.[\w.?=-]+:(\d+)/i.exec(where)?.[1];
    const reason = errorMessage(cause).split("\n")[0]!.replace(COPY_NAME, file);
    throw new UserError({
      message: `The config could not be loaded: ${reason}`,
      file,
      line: line ? Number(line) : undefined,
      remedy: /\b(module|exports|require) is not defined/.test(reason) ? AS_MODULE : undefined,
    }, { cause });
  }
  if (config === undefined) {
    throw new UserError({
      message: "The config has no default export.",
      file,
      remedy: AS_MODULE,
    });
  }
  loaded.set(stamp, config);
  return config;
}

async function importModule(
  dir: string,
  file: string,
  text: string,
  stamp: string,
): Promise<{ default?: unknown }> {
  const path = join(dir, file);
  const onNode = process.versions.deno === undefined;
  const transpile = onNode && /\.ts$/i.test(file);
  const isUtf16 = readFileSync(path).includes(0);
  if (!transpile && !isUtf16) return await import(`${pathToFileURL(path)}?v=${stamp}`);

  // The copy sits beside the original, so that its imports resolve alike.
  const copy = join(dir, `.docs.config.${process.pid}-${stamp}${onNode ? ".mjs" : extname(file)}`);
  writeFileSync(copy, transpile ? await withoutTypes(text) : text, { flag: "wx" });
  try {
    return await import(pathToFileURL(copy).href);
  } finally {
    rmSync(copy, { force: true });
  }
}

async function withoutTypes(text: string): Promise<string> {
  // Only Node needs the compiler; a name that is not a literal keeps it out of the binary.
  const compiler = "typescript";
  const typescript: { default: Transpiler } = await import(compiler);
  return typescript.default.transpile(text, { module: "preserve", target: "es2022" });
}
