import type { CheckResult, ProjectOptions } from "../options.ts";
import { renderAll } from "../render/render_all.ts";
import { Renderer } from "../render/renderer.ts";
import { loadSite } from "../site/load_site.ts";

/** Renders a site in memory, and gives what is wrong with it. */
export async function check(options: ProjectOptions): Promise<CheckResult> {
  return await renderAll(new Renderer(await loadSite(options), { search: false }));
}
