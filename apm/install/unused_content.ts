import { posix } from "node:path";
import type { Warn } from "../project.ts";
import type { Provider } from "../targets/provider.ts";
import { TARGETS } from "../targets/targets.ts";

/** Files that were meant as content, going by their folder, and the names that they need. */
const NAMING: [meant: RegExp, right: RegExp, name: string][] = [
  [/^instructions\/[^/]+\.md$/i, /\.instructions\.md$/, "<name>.instructions.md"],
  [/^prompts\/[^/]+\.md$/i, /\.prompt\.md$/, "<name>.prompt.md"],
  [/^skills\/[^/]+\/skill\.md$/i, /\/SKILL\.md$/, "SKILL.md"],
];

const LINKED_NAME = /(?<=[(/])[^()/]+\.md(?=[)#])/g;

/** Points out the files in the user's own `.apm/` folder that only their names keep from being deployed. */
export function warnOfMisnamedFiles(provider: Provider, place: string, warn: Warn): void {
  const files = provider.filesUnder(".apm");
  const markdown = [...provider.primitives.instructions, ...provider.primitives.prompts];
  // A file that content links to is there to be read, not deployed.
  const linked = new Set(
    markdown.flatMap((path) =>
      new TextDecoder().decode(provider.file(path)!.data).match(LINKED_NAME) ?? []
    ),
  );
  for (const path of files.keys()) {
    const [, right, name] = NAMING.find(([meant]) => meant.test(path)) ?? [];
    if (
      !right || right.test(path) || /\/readme\.md$/i.test(path) || linked.has(posix.basename(path))
    ) continue;
    warn({
      message: "This file is not deployed, because of its name.",
      file: posix.join(place, ".apm", path),
      remedy: `Call it ${name}, in that letter case.`,
    });
  }
}

/** Says so if a package has only prompts or agents, and none of its tools takes them. */
export function warnOfNoPlace({ id, primitives, targets }: Provider, warn: Warn): void {
  const { instructions, skills, hooks } = primitives;
  const kinds = (["prompts", "agents"] as const).filter((kind) => primitives[kind].length > 0);
  const hasMore = instructions.length + skills.length + hooks.length > 0;
  if (hasMore || kinds.length === 0 || targets.length === 0) return;
  if (targets.some((target) => kinds.some((kind) => TARGETS[target][kind]))) return;
  warn({
    message: `No file of ${id} is deployed: there is no place for ${kinds.join(" or ")} in ${
      targets.join(" or ")
    }.`,
    remedy: 'Run "napm targets" to see the other tools.',
  });
}
