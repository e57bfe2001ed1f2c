import type { ServerResponse } from "node:http";
import { scriptOf } from "../theme/script.ts";

/** Where pages listen for changes. It is at the host's root, since an edit may change the base. */
export const EVENTS_URL = "/__octet/events";

/** Tells open pages which revision of the site is the latest. */
export class LiveReload {
  // A restarted server must not seem to have the revision that a page already shows.
  #revision = Date.now();
  #listeners = new Set<ServerResponse>();

  /** The script that makes a page reload once the site differs from what it is now. */
  get script(): string {
    return `<script>${scriptOf(reloadOnChange, [], EVENTS_URL, `${this.#revision}`)}</script>`;
  }

  /** Keeps a response open as a stream of revisions. */
  subscribe(response: ServerResponse): void {
    response.writeHead(200, { "content-type": "text/event-stream", "cache-control": "no-store" });
    response.write(`retry: 500\ndata: ${this.#revision}\n\n`);
    this.#listeners.add(response.on("close", () => this.#listeners.delete(response)));
  }

  /** Announces a change. */
  notify(): void {
    this.#revision++;
    for (const response of this.#listeners) response.write(`data: ${this.#revision}\n\n`);
  }

  /** Ends every stream. */
  close(): void {
    for (const response of this.#listeners) response.end();
  }
}

function reloadOnChange(url: string, revision: string): void {
  let events: EventSource | undefined;
  // A browser allows a host six connections, so tabs in the background give theirs up.
  const listen = (): void => {
    events?.close();
    if (document.hidden) return;
    events = new EventSource(url);
    events.onmessage = ({ data }) => data === revision || location.reload();
  };
  document.addEventListener("visibilitychange", listen);
  listen();
}
