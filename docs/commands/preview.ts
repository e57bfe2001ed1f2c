import { readFileSync, realpathSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { UserError } from "../../internal/errors.ts";
import { isInside } from "../../internal/paths.ts";
import { unlessMissing } from "../../internal/read_file.ts";
import type { DocsServer, PreviewOptions } from "../options.ts";
import { MANIFEST, readManifest } from "../output/manifest.ts";
import { listen } from "../serve/http.ts";
import { type Files, serveFile, serveNotFound } from "../serve/static_host.ts";

/** Serves a built site under its base path. */
export async function preview({ root, out: chosen, port }: PreviewOptions): Promise<DocsServer> {
  // `preview dist` is as natural as `preview --out dist`.
  const out = resolve(chosen ?? (readManifest(root) ? root : join(root, "dist")));
  const manifest = readManifest(out);
  if (!manifest) {
    const remedy = 'Run "build" first, or name its output with --out.';
    throw new UserError({ message: "There is no built site here.", file: out, remedy });
  }
  const real = realpathSync(out);
  const files: Files = {
    base: manifest.base,
    read(file) {
      const path = unlessMissing(() => realpathSync(join(real, file)));
      const served = path && file !== MANIFEST && isInside(real, path) && statSync(path).isFile();
      return served ? readFileSync(path) : undefined;
    },
  };
  const { origin, close } = await listen(async ({ url = "/" }, response) => {
    if (!await serveFile(files, url, response)) await serveNotFound(files, response);
  }, port);
  return { url: origin + files.base, close };
}
