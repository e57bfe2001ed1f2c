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

/**
 * Reads the files of a commit, or of one folder or file in it, with paths from that folder. They
 * come straight from the blobs, so no line-ending setting, filter or hook has a say.
 */
export async function readTree(
  repository: string,
  commit: string,
  path: string | undefined,
  env: Env,
): Promise<Files> {
  const git = async (args: string[], input?: string): Promise<Buffer> => {
    const common = [`--git-dir=${repository}`, "--literal-pathspecs"];
    const { code, stdout, stderr } = await runGit([...common, ...args], {
      cwd: repository,
      env,
      input,
    });
    if (code !== 0) throw damaged(repository, stderr);
    return stdout;
  };
  const listing = await git(["ls-tree", "-r", "-l", "-z", commit, ...path ? ["--", path] : []]);
  const blobs = [...listing.toString().matchAll(/(\d+) blob (\w+) +(\w+)\t([^\0]*)\0/g)].map((
    [, mode, id, size, name],
  ) => ({ mode: mode!, id: id!, size: Number(size), name: name! }));
  if (blobs.some(({ size }) => Number.isNaN(size))) throw damaged(repository, "a file is missing");
  checkSize(blobs.length, blobs.reduce((sum, { size }) => sum + size, 0));
  const unsafe = blobs.find(({ name }) => UNSAFE_PATH.test(name));
  if (unsafe) {
    throw new UserError({ message: `The package holds the unsafe path "${unsafe.name}".` });
  }

  const files: Files = new Map();
  if (blobs.length === 0) return files;
  const contents = await git(["cat-file", "--batch"], blobs.map(({ id }) => `${id}\n`).join(""));
  let offset = 0;
  for (const { mode, size, name } of blobs) {
    const start = contents.indexOf("\n", offset) + 1;
    offset = start + size + 1;
    const data = contents.subarray(start, start + size);
    const relative = name === path ? posix.basename(name) : name.slice(path ? path.length + 1 : 0);
    if (mode !== "120000") files.set(relative, { data, executable: mode === "100755" });
  }
  if (offset !== contents.length) throw damaged(repository, "a file is cut short");
  return files;
}

function damaged(repository: string, cause: string): DamagedStore {
  return new DamagedStore({
    message: `Git cannot read the download: ${cause.trim()}`,
    remedy: `Delete ${repository} and try again.`,
  });
}
