import { spawnSync } from "node:child_process";
import process from "node:process";
import { setImmediate } from "node:timers/promises";
import type { PagefindIndex } from "pagefind";
import { errorMessage, UserError } from "../../internal/errors.ts";
import type { Page, Scope } from "../site/model.ts";
import { encodePath } from "../site/urls.ts";
import { indexFolder, indexLanguage, SEARCH_FOLDER } from "./location.ts";

/** Pagefind's own interfaces and worker, which the theme does not use. */
const UNUSED_FILE = /^pagefind-(?!entry)[\w-]+\.(js|css)$/;

/** A scope with more pages than this has several in each of the files that hold excerpts. */
const MAX_FRAGMENTS = 200;

// All indexers share one Pagefind process, which the last to close stops.
let users = 0;

/** Feeds pages to Pagefind, which indexes them in its own process while rendering goes on. */
export class Indexer {
  #pagefind: typeof import("pagefind");
  #open: { scope: Scope; index: PagefindIndex } | undefined;
  #work: Promise<unknown>[] = [];
  #files = new Map<string, Uint8Array>();

  private constructor(pagefind: typeof import("pagefind")) {
    this.#pagefind = pagefind;
    users++;
  }

  /** Makes an indexer, which has to be closed. */
  static async start(): Promise<Indexer> {
    checkChosenProgram();
    return new Indexer(await import("pagefind"));
  }

  /** Adds a page, unless it is hidden. The pages of one scope have to come together. */
  async add({ scope, path, source }: Page, record: string): Promise<void> {
    if (source.hidden) return;
    if (this.#open?.scope !== scope) {
      this.endScope();
      const config = { forceLanguage: indexLanguage(scope), maxFragments: MAX_FRAGMENTS };
      const { index } = await answer(() => this.#pagefind.createIndex(config));
      this.#open = { scope, index: index! };
    }
    const { index } = this.#open;
    this.#queue(answer(() => index.addHTMLFile({ url: `/${encodePath(path)}`, content: record })));
    // The pipe to Pagefind only moves between turns of the event loop.
    await setImmediate();
  }

  /** Lets Pagefind start on the index of the pages added so far. */
  endScope(): void {
    if (!this.#open) return;
    const { scope, index } = this.#open;
    this.#open = undefined;
    this.#queue(
      answer(() => index.getFiles()).then(({ files }) => {
        for (const { path, content } of files.filter(({ path }) => !UNUSED_FILE.test(path))) {
          const folder = path === "pagefind.js" ? SEARCH_FOLDER : indexFolder(scope);
          this.#files.set(folder + path.replaceAll("\\", "/"), content);
        }
        return index.deleteIndex();
      }),
    );
  }

  /** The files of every index, by their paths in the site. */
  async files(): Promise<Map<string, Uint8Array>> {
    this.endScope();
    await answer(async () => ({ errors: [], done: await Promise.all(this.#work) }));
    return this.#files;
  }

  /** Stops Pagefind, unless another indexer needs it. */
  async close(): Promise<void> {
    if (--users === 0) await this.#pagefind.close();
  }

  #queue(job: Promise<unknown>): void {
    // A failure is reported by `files`; until then it must not count as unhandled.
    job.catch(() => {});
    this.#work.push(job);
  }
}

const waiting = new Set<(error: Error) => void>();

/** If Pagefind's process dies, its client never answers, and ours would end as if all were well. */
function giveUp(): void {
  for (const reject of waiting) reject(new Error("its program stopped"));
}

async function answer<T extends { errors: string[] }>(ask: () => Promise<T>): Promise<T> {
  let abandon!: (error: Error) => void;
  const abandoned = new Promise<never>((_, reject) => abandon = reject);
  if (waiting.size === 0) process.on("beforeExit", giveUp);
  waiting.add(abandon);
  try {
    const response = await Promise.race([ask(), abandoned]);
    if (response.errors.length > 0) throw new Error(response.errors.join("; "));
    return response;
  } catch (cause) {
    throw cause instanceof UserError ? cause : unavailable(cause);
  } finally {
    waiting.delete(abandon);
    if (waiting.size === 0) process.off("beforeExit", giveUp);
  }
}

/** Pagefind's client would print a stack trace for a program that it cannot start. */
function checkChosenProgram(): void {
  const program = process.env.PAGEFIND_EXTENDED_BINARY_PATH || process.env.PAGEFIND_BINARY_PATH;
  if (!program) return;
  const { error, status } = spawnSync(program, ["--version"], { stdio: "ignore" });
  if (error || status !== 0) throw unavailable(error ?? `${program} exited with ${status}`);
}

function unavailable(cause: unknown): UserError {
  return new UserError({
    message: `Pagefind could not index the site: ${errorMessage(cause).split("\n")[0]}`,
    remedy: "Pass --no-search, or set PAGEFIND_EXTENDED_BINARY_PATH to a Pagefind that runs here.",
  }, { cause });
}
