import type { Buffer } from "node:buffer";
import { posix } from "node:path";
import { UserError } from "../../internal/errors.ts";
import { runGit } from "../../internal/git.ts";
import { checkSize, type Files } from "../packages/files.ts";
import type { Env } from "../project.ts";

/** Thrown when the cache lacks objects that it should have. */
export class DamagedStore extends UserError {}

/** Names that would leave the folder or become a repository, on any file system. */
const UNSAFE_PATH = /(^|\/)(\.{1,2}|\.git[. ]*|git~1)(\/|$)|\\|^\/|\/\//i;

/** A commit in the cache, or one folder or file of it. */
export interface Place {
  repository: string;
  commit: string;
  path?: string;
  env: Env;
}

/** A regular file in a commit. */
export interface Blob {
  id: string;
  name: string;
  executable: boolean;
  /** Absent if its content has not been fetched. */
  size?: number;
}

/** The regular files at a place. Links and submodules are left out. */
export async function listTree(place: Place): Promise<Blob[]> {
  const { commit, path } = place;
  const listing = await git(place, [
    "ls-tree",
    "-r",
    "-l",
    "-z",
    commit,
    ...path ? ["--", path] : [],
  ]);
  const entries = listing.toString().matchAll(/(\d+) blob (\w+) +(?:(\d+)|\w+)\t([^\0]*)\0/g);
  const blobs = [...entries].flatMap(([, mode, id = "", size, name = ""]) =>
    mode === "120000"
      ? []
      : { id, name, executable: mode === "100755", size: size ? Number(size) : undefined }
  );
  checkSize(blobs.length, blobs.reduce((sum, { size = 0 }) => sum + size, 0));
  const unsafe = blobs.find(({ name }) => UNSAFE_PATH.test(name));
  if (unsafe) {
    throw new UserError({ message: `The package holds the unsafe path "${unsafe.name}".` });
  }
  return blobs;
}

/**
 * Reads files, giving them their paths from the place's folder. They come straight from the blobs,
 * so no line-ending setting, filter or hook has a say.
 */
export async function readBlobs(place: Place, blobs: Blob[]): Promise<Files> {
  const { path, repository } = place;
  const files: Files = new Map();
  if (blobs.length === 0) return files;
  const contents = await git(
    place,
    ["cat-file", "--batch"],
    blobs.map(({ id }) => `${id}\n`).join(""),
  );
  let offset = 0;
  for (const { name, executable, size = NaN } of blobs) {
    const start = contents.indexOf("\n", offset) + 1;
    offset = start + size + 1;
    if (!(offset <= contents.length)) throw damaged(repository, `${name} is missing`);
    const relative = name === path ? posix.basename(name) : name.slice(path ? path.length + 1 : 0);
    files.set(relative, { data: contents.subarray(start, start + size), executable });
  }
  return files;
}

async function git({ repository, env }: Place, args: string[], input?: string): Promise<Buffer> {
  const common = [`--git-dir=${repository}`, "--literal-pathspecs"];
  const { code, stdout, stderr } = await runGit([...common, ...args], {
    cwd: repository,
    env,
    input,
  });
  if (code !== 0) throw damaged(repository, stderr);
  return stdout;
}

function damaged(repository: string, cause: string): DamagedStore {
  return new DamagedStore({
    message: `Git cannot read the download: ${cause.trim()}`,
    remedy: `Delete ${repository} and try again.`,
  });
}
