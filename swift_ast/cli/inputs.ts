import { Buffer } from "node:buffer";
import { statSync } from "node:fs";
import { join, resolve } from "node:path";
import process from "node:process";
import { UsageError, UserError } from "../../internal/errors.ts";
import { readText, unlessMissing } from "../../internal/read_file.ts";
import { isTerminal } from "../../internal/terminal.ts";
import { type DecodedText, decodeText } from "../../internal/text.ts";
import { walkFiles } from "../../internal/walk.ts";
import { MAX_SOURCE_BYTES, tooLarge } from "../parse.ts";

const STDIN = "<stdin>";

/** Something to parse. Reading it throws a `UserError` if it cannot be. */
export interface Input {
  file: string;
  read(): DecodedText | Promise<DecodedText>;
}

/** The inputs that paths name, and whether the paths could have named more than one. */
export function findInputs(
  paths: readonly string[],
  cwd: string,
): { inputs: Input[]; many: boolean } {
  if (paths.length === 0) return { inputs: [{ file: STDIN, read: readImpliedStdin }], many: false };
  let many = paths.length > 1;
  const inputs = paths.flatMap((path): Input[] => {
    if (path === "-") return [{ file: STDIN, read: readStdin }];
    try {
      const stats = unlessMissing(() => statSync(resolve(cwd, path)));
      if (!stats) throw new UserError({ message: "No such file or folder.", file: path });
      many ||= stats.isDirectory();
      return (stats.isDirectory() ? swiftFilesIn(path, cwd) : [path]).map((file) => ({
        file,
        read: () => readText(resolve(cwd, file), { name: file, maxBytes: MAX_SOURCE_BYTES }),
      }));
    } catch (error) {
      // It is reported in its turn, so that the other paths are still shown.
      return [{ file: path, read: () => Promise.reject(error) }];
    }
  });
  return { inputs, many };
}

function swiftFilesIn(folder: string, cwd: string): string[] {
  const root = resolve(cwd, folder);
  const skip = (name: string, _path: string, isFolder: boolean): boolean =>
    name.startsWith(".") || (isFolder ? name === "node_modules" : !/\.swift$/i.test(name));
  const files = walkFiles(root, { skip, followLinksWithin: root });
  if (files.length > 0) return files.map((file) => join(folder, file));
  throw new UserError({ message: "This folder holds no .swift files.", file: folder });
}

async function readImpliedStdin(): Promise<DecodedText> {
  const decoded = isTerminal("stdin") ? undefined : await readStdin();
  if (decoded?.raw) return decoded;
  throw new UsageError({
    message: "There is nothing to parse.",
    remedy: 'Name a file or a folder, or pipe Swift in. Run "swift-ast --help" for usage.',
  });
}

async function readStdin(): Promise<DecodedText> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of process.stdin) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > MAX_SOURCE_BYTES) throw tooLarge(STDIN);
  }
  return decodeText(Buffer.concat(chunks), STDIN);
}
