import type { File, Files } from "../packages/files.ts";
import type { Primitives } from "../packages/primitives.ts";
import type { TargetName } from "./target_names.ts";

/** Something with content to deploy: a package, or the project with its own `.apm/` folder. */
export interface Provider {
  /** The owner that the lock names. */
  id: string;
  /** What its hook files and script folders are named after. */
  name: string;
  /** Where its files are, from the project's root; empty for the project. */
  folder: string;
  primitives: Primitives;
  /** The tools that it is deployed to. */
  targets: TargetName[];
  file(path: string): File | undefined;
  filesUnder(folder: string): Files;
}

/** A file to deploy. */
export interface Output extends File {
  path: string;
  owner: string;
  target: TargetName;
  /** The file it was made from, from the project's root. */
  origin: string;
  /** The folder of the skill that it is part of. */
  skill?: string;
  /** Whether it takes the path from an earlier package, as APM has it for converted rules. */
  overrides?: boolean;
  /** The keys of its front matter that the target has no place for. */
  droppedKeys?: string[];
}
