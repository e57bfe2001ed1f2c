import { readFileSync } from "node:fs";
import { join } from "node:path";
import { UserError } from "../../internal/errors.ts";
import { runGit } from "../../internal/git.ts";
import type { Files } from "../packages/files.ts";
import { DamagedStore, listTree, readBlobs } from "./read_tree.ts";
import { IncompleteRemote, RefusedRequest, type Remote, runRemote } from "./remote.ts";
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

const SHALLOW = "--depth=1";
/** For one folder of a repository, large files are fetched only if they turn out to be in it. */
const SMALL_FILES = "--filter=blob:limit=128k";
const NO_FILES = "--filter=blob:none";

/** A remote repository and its cache. Within one run, nothing is asked of the server twice. */
export class Repository {
  #refs?: Promise<Refs>;
  #head?: Promise<string>;
  #history?: Promise<unknown>;
  /** The commits that this run has fetched. */
  readonly #fresh = new Set<string>();
  readonly #wantCommit = batched((commits) => this.#fetchCommits(commits));
  readonly #wantBlob = batched((blobs) => this.#fetchBlobs(blobs));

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
    if (!this.#fresh.has(commit) && !this.ignoresCache && this.store.has(commit)) {
      try {
        return await this.#read(commit, path);
      } catch (error) {
        if (!(error instanceof DamagedStore)) throw error;
        if (this.#fresh.size === 0) this.store.discard();
      }
    }
    if (!this.#fresh.has(commit)) await this.#wantCommit(commit);
    return await this.#read(commit, path);
  }

  async #read(commit: string, path: string | undefined): Promise<Files> {
    const place = { repository: this.store.folder, commit, path, env: this.remote.env };
    let blobs = await this.limit(() => listTree(place));
    const absent = blobs.filter(({ size }) => size === undefined);
    if (absent.length > 0) {
      await Promise.all(absent.map(({ id }) => this.#wantBlob(id)));
      blobs = await this.limit(() => listTree(place));
    }
    return await this.limit(() => readBlobs(place, blobs));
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
      const commit = await this.#fetchSnapshots(["HEAD"]);
      this.#arrived(commit);
      return commit;
    } catch (error) {
      if (!(error instanceof RefusedRequest)) throw error;
      return (await this.refs()).head ?? Promise.reject(noBranch);
    }
  }

  async #fetchCommits(commits: string[]): Promise<void> {
    try {
      await this.#fetchSnapshots(commits);
      for (const commit of commits) this.#arrived(commit);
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

  async #fetchSnapshots(wanted: string[]): Promise<string> {
    if (this.remote.source.path === undefined) return await this.#fetch(wanted, [SHALLOW]);
    try {
      return await this.#fetch(wanted, [SHALLOW, SMALL_FILES]);
    } catch (error) {
      // A mirror that is itself a partial clone cannot tell the size of a file that it lacks.
      if (!(error instanceof IncompleteRemote)) throw error;
      return await this.#fetch(wanted, [SHALLOW, NO_FILES]);
    }
  }

  async #fetchBlobs(blobs: string[]): Promise<void> {
    try {
      await this.#fetch(blobs, [NO_FILES]);
    } catch (error) {
      if (!(error instanceof RefusedRequest)) throw error;
      await this.#fetchHistory();
    }
  }

  #fetchHistory(): Promise<unknown> {
    const everything = ["+refs/heads/*:refs/remotes/all/*", "+refs/tags/*:refs/tags/*"];
    return this.#history ??= this.#fetch(everything, []);
  }

  /** Fetches into the cache, and gives the first object fetched. */
  #fetch(wanted: string[], options: string[]): Promise<string> {
    const args = [...FETCH, ...options, "--stdin", "--", this.remote.url];
    return this.limit(() =>
      this.store.receive(async (incoming) => {
        await this.#git(incoming, args, `${wanted.join("\n")}\n`);
        return readFileSync(join(incoming, "FETCH_HEAD"), "utf8").slice(0, 40);
      })
    );
  }

  #arrived(commit: string): void {
    this.store.mark(commit);
    this.#fresh.add(commit);
  }

  #git(cwd: string, args: string[], input?: string): Promise<string> {
    return runRemote(this.remote, [`--git-dir=${cwd}`, ...args], { cwd, input });
  }
}

/** Lets objects that are asked for at about the same time travel in one fetch, each only once. */
function batched(fetch: (ids: string[]) => Promise<void>): (id: string) => Promise<void> {
  const asked = new Map<string, Promise<void>>();
  let waiting: string[] = [];
  let next: Promise<void>;
  return (id) => {
    if (!asked.has(id)) {
      if (waiting.push(id) === 1) {
        next = new Promise((resolve) => setTimeout(resolve)).then(() => {
          const ids = waiting;
          waiting = [];
          return fetch(ids);
        });
      }
      asked.set(id, next);
    }
    return asked.get(id)!;
  };
}
