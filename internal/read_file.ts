import { lstatSync, readFileSync, type Stats, statSync } from "node:fs";
import { errorCode, UserError } from "./errors.ts";
import { type DecodedText, decodeText } from "./text.ts";

/** Options for {@linkcode readText}. */
export interface ReadTextOptions {
  /** The file's name in messages. Defaults to its path. */
  name?: string;
  /** Larger files are refused unread. Defaults to 16 MiB. */
  maxBytes?: number;
}

const MIB = 1024 * 1024;

/** Reads and decodes a file that a user wrote. */
export function readText(path: string, options: ReadTextOptions = {}): DecodedText {
  const { name: file = path, maxBytes = 16 * MIB } = options;
  const stats = statSync(path);
  if (stats.isDirectory()) {
    throw new UserError({ message: "Expected a file, but this is a folder.", file });
  }
  if (stats.size > maxBytes) {
    throw new UserError({
      message: `The file is over the limit of ${maxBytes / MIB} MiB.`,
      file,
      remedy: "Split it into smaller files.",
    });
  }
  return decodeText(readFileSync(path), file);
}

/** Like {@linkcode readText}, but gives `undefined` for a missing file. */
export function readTextIfExists(path: string, options?: ReadTextOptions): DecodedText | undefined {
  return unlessMissing(() => readText(path, options));
}

/** What is at a path, not following a final link; `undefined` if nothing is. */
export function lstatIfExists(path: string): Stats | undefined {
  return unlessMissing(() => lstatSync(path, { throwIfNoEntry: false }));
}

/** Runs a file operation, and gives `undefined` if its path leads nowhere. */
export function unlessMissing<T>(operation: () => T): T | undefined {
  try {
    return operation();
  } catch (error) {
    const code = errorCode(error);
    if (code === "ENOENT" || code === "ENOTDIR") return undefined;
    throw error;
  }
}
