import type { DevOptions, DocsServer } from "../options.ts";
import { listen } from "../serve/http.ts";
import { LiveSite } from "../serve/live_site.ts";

/** Serves a site from its sources. A mistake stops it only at the start. */
export async function dev(options: DevOptions): Promise<DocsServer> {
  const site = new LiveSite(options);
  try {
    const { base } = await site.files();
    const server = await listen(
      ({ url = "/" }, response) => site.handle(url, response),
      options.port,
    );
    return {
      url: server.origin + base,
      close() {
        site.close();
        return server.close();
      },
    };
  } catch (error) {
    site.close();
    throw error;
  }
}
