import { parse, TomlError } from "smol-toml";
import { UserError } from "./errors.ts";

/** Parses TOML that starts on `firstLine` of a file. A mistake is an error with its line. */
export function parseToml(text: string, file: string, firstLine = 1): Record<string, unknown> {
  try {
    return parse(text);
  } catch (cause) {
    if (!(cause instanceof TomlError)) throw cause;
    throw new UserError({
      message: `${cause.message.split("\n")[0]!.replace("TOML document", "TOML")}.`,
      file,
      line: cause.line + firstLine - 1,
      remedy: "Correct the file and run the command again.",
    }, { cause });
  }
}
