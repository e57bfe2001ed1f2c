import { readFileSync } from "node:fs";
import { join } from "node:path";
import { UserError } from "../../internal/errors.ts";
import { runGit } from "../../internal/git.ts";
import type { Files } from "../packages/files.ts";
import { DamagedStore, readTree } from "./read_tree.ts";
import { RefusedRequest, type Remote, runRemote } from "./remote.ts";
import type { Store } from "./store.ts";

/** What a remote offers: commits by name. */
export interface Refs {
  head?: string;
  tags: Map<string, string>;
  branches: Map<string, string>;
}

/** Runs a job once few enough others are running. */
export type Limiter = <T>(job: () => Promise<T>) => Promise<T>;

/** Keeps what arrives as one pack, and starts no housekeeping. */
const FETCH = [
  "fetch.unpackLimit=1",
  "maintenance.auto=false",
  "gc.auto=0",
  "fetch.writeCommitGraph=false",
]
  .flatMap((setting) => ["-c", setting])
  .concat("fetch", "--progress", "--no-tags", "--no-recurse-submodules");

/** A remote repository and its cache. Within one run, nothing is asked of the server twice. */
export class Repository {
  #refs?: Promise<Refs>;
  #head?: Promise<string>;
  #history?: Promise<void>;
  #batch?: { commits: Set<string>; done: Promise<void> };
  readonly #fetches = new Map<string, Promise<void>>();

  constructor(
    readonly remote: Remote,
    private readonly store: Store,
    private readonly limit: Limiter,
    private readonly ignoresCache: boolean,
  ) {}

  /** The remote's tags, peeled, and its branches. */
  refs(): Promise<Refs> {
    return this.#refs ??= this.limit(async () => {
      this.store.prepare();
      const patterns = ["HEAD", "refs/heads/*", "refs/tags/*"];
      const listing = await this.#git(this.store.folder, [
        "ls-remote",
        "--",
        this.remote.url,
        ...patterns,
      ]);
      const refs: Refs = { tags: new Map(), branches: new Map() };
      const line = /^(\w{40})\t(?:HEAD|refs\/(heads|tags)\/(.+?)(?:\^\{\})?)$/gm;
      for (const [, commit, kind, name] of listing.matchAll(line)) {
        if (name === undefined) refs.head = commit;
        else (kind === "tags" ? refs.tags : refs.branches).set(name, commit!);
      }
      return refs;
    });
  }

  /** The tip of the default branch. */
  head(): Promise<string> {
    return this.#head ??= this.#findHead();
  }

  /** The whole id of an abbreviated commit. */
  async expand(abbreviation: string): Promise<string | undefined> {
    await this.#fetchHistory();
    const { folder } = this.store;
    const args = [`--git-dir=${folder}`, "rev-parse", "--verify", `${abbreviation}^{commit}`];
    const { code, stdout } = await runGit(args, { cwd: folder, env: this.remote.env });
    if (code !== 0) return undefined;
    const commit = stdout.toString().trim();
    this.#arrived(commit);
    return commit;
  }

  /** The files of a commit, or of a folder or file in it. */
  async read(commit: string, path: string | undefined): Promise<Files> {
    const read = (): Promise<Files> =>
      this.limit(() => readTree(this.store.folder, commit, path, this.remote.env));
    const isCached = !this.#fetches.has(commit) && !this.ignoresCache && this.store.has(commit);
    if (isCached) {
      try {
        return await read();
      } catch (error) {
        if (!(error instanceof DamagedStore)) throw error;
        if (this.#fetches.size === 0) this.store.discard();
      }
    }
    await this.#fetchCommit(commit);
    return await read();
  }

  async #findHead(): Promise<string> {
    const noBranch = new UserError({
      message: `${this.remote.url} has no default branch.`,
      remedy: 'Name a tag or branch after "#".',
    });
    // With nothing in the cache, asking first would only cost a round trip.
    if (this.#refs || (this.store.exists() && !this.ignoresCache)) {
      return (await this.refs()).head ?? Promise.reject(noBranch);
    }
    try {
      const commit = await this.limit(() => this.#fetch(["HEAD"], true));
      this.#arrived(commit);
      return commit;
    } catch (error) {
      if (!(error instanceof RefusedRequest)) throw error;
      return (await this.refs()).head ?? Promise.reject(noBranch);
    }
  }

  /** Commits that are asked for at about the same time travel in one fetch. */
  #fetchCommit(commit: string): Promise<void> {
    if (!this.#fetches.has(commit)) {
      const commits = this.#batch?.commits ?? new Set();
      this.#batch ??= { commits, done: this.#fetchBatch(commits) };
      commits.add(commit);
      this.#fetches.set(commit, this.#batch.done);
    }
    return this.#fetches.get(commit)!;
  }

  async #fetchBatch(commits: Set<string>): Promise<void> {
    await new Promise((resolve) => setTimeout(resolve));
    this.#batch = undefined;
    try {
      await this.limit(() => this.#fetch([...commits], true));
      for (const commit of commits) this.store.mark(commit);
    } catch (error) {
      if (!(error instanceof RefusedRequest)) throw error;
      // Some servers hand out only what their refs name.
      for (const commit of commits) {
        if (await this.expand(commit)) continue;
        throw new UserError({
          message: `${this.remote.url} has no commit ${commit}.`,
          remedy: 'Correct the ref or, if the history was rewritten, run "napm install --update".',
        });
      }
    }
  }

  #fetchHistory(): Promise<void> {
    const everything = ["+refs/heads/*:refs/remotes/all/*", "+refs/tags/*:refs/tags/*"];
    return this.#history ??= this.limit(async () => void await this.#fetch(everything, false));
  }

  /** Fetches into the cache, and gives the first object fetched. */
  #fetch(wanted: string[], isShallow: boolean): Promise<string> {
    return this.store.receive(async (incoming) => {
      const depth = isShallow ? ["--depth=1"] : [];
      await this.#git(incoming, [...FETCH, ...depth, "--", this.remote.url, ...wanted]);
      return readFileSync(join(incoming, "FETCH_HEAD"), "utf8").slice(0, 40);
    });
  }

  #arrived(commit: string): void {
    this.store.mark(commit);
    if (!this.#fetches.has(commit)) this.#fetches.set(commit, Promise.resolve());
  }

  #git(folder: string, args: string[]): Promise<string> {
    return runRemote(this.remote, [`--git-dir=${folder}`, ...args], folder);
  }
}
