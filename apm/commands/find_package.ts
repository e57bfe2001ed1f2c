import { posix } from "node:path";
import { UserError } from "../../internal/errors.ts";
import { didYouMean } from "../../internal/suggest.ts";
import type { Lock, LockEntry } from "../lock/read_lock.ts";
import { type Dependency, folderOf, identityOf, lastSegment } from "../manifest/dependency.ts";
import { parseSource } from "../manifest/parse_source.ts";
import type { Env } from "../project.ts";

/** The identity of the one dependency that a user's word names: a source, an alias, or a short name. */
export function findIdentity(
  word: string,
  dependencies: readonly Dependency[],
  env: Env,
  lock?: Lock,
): string {
  const spelled = (id: string): string =>
    posix.normalize(id.replaceAll("\\", "/")).replace(/\/$/, "");
  const asked = spelled(identityIn(word, env));
  const known = dependencies.map((dependency) => ({
    id: identityOf(dependency.source, env),
    dependency,
  }));
  const exact = known.find(({ id }) => spelled(id) === asked);
  if (exact) return exact.id;

  const ids = [
    ...new Set(
      known.filter(({ id, dependency }) =>
        [lastSegment(id), lastSegment(folderOf(dependency)), lock?.entries.get(id)?.data.name]
          .includes(word) || id.endsWith(`/${word}`)
      ).map(({ id }) => id),
    ),
  ];
  if (ids.length === 1) return ids[0]!;
  throw new UserError(
    ids.length > 1
      ? { message: `"${word}" can mean ${ids.join(" or ")}.`, remedy: "Give the whole name." }
      : {
        message: `The project has no package "${word}".`,
        remedy: didYouMean(word, known.flatMap(({ id }) => [id, lastSegment(id)])) ??
          'Run "napm deps list" to see its packages.',
      },
  );
}

/** The lock's entry for a user's word. */
export function findEntry(word: string, lock: Lock, env: Env): LockEntry {
  const dependencies = [...lock.entries.values()].map(({ dependency }) => dependency);
  return lock.entries.get(findIdentity(word, dependencies, env, lock))!;
}

function identityIn(word: string, env: Env): string {
  try {
    return identityOf(parseSource(word, env).source, env);
  } catch {
    return word; // A short name.
  }
}
