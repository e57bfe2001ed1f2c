import { parseArgs } from "node:util";
import type { Command, OptionSpec } from "./command.ts";
import { UsageError } from "./errors.ts";
import { COMMON_OPTIONS } from "./help.ts";
import { didYouMean } from "./suggest.ts";

type Value = string | boolean;

/** A command's own part of the command line. */
export interface ParsedArguments {
  options: Record<string, Value | Value[]>;
  args: string[];
}

/** Parses and checks the words after a command's name. `seeHelp` is the fallback remedy. */
export function parseArguments(
  words: string[],
  command: Omit<Command, "run">,
  seeHelp: string,
): ParsedArguments {
  const specs = { ...command.options, ...COMMON_OPTIONS };
  const { tokens } = parseArgs({ args: words, options: specs, strict: false, tokens: true });
  const options: ParsedArguments["options"] = {};
  const args: string[] = [];
  const fail = (message: string, remedy = seeHelp): never => {
    throw new UsageError({ message, remedy });
  };

  for (const token of tokens) {
    if (token.kind === "positional") {
      args.push(token.value);
      if (!command.forwardsArguments) continue;
      args.push(...words.slice(token.index + 1));
      break;
    }
    if (token.kind !== "option") continue;
    if (!Object.hasOwn(specs, token.name)) {
      const spellings = Object.keys(specs).map((name) => `--${name}`);
      fail(`Unknown option ${token.rawName}.`, didYouMean(`--${token.name}`, spellings));
    }
    const spec = specs[token.name]!;
    const mistake = checkValue(spec, token.value, token.inlineValue);
    if (mistake) fail(`${token.rawName} ${mistake}.`);
    const value = token.value ?? true;
    options[token.name] = spec.multiple ? [options[token.name] ?? [], value].flat() : value;
  }

  if (options.help || options.version) return { options, args };
  const expected = command.args?.match(/<[^>]+>|\[[^\]]+\]/g) ?? [];
  const missing = expected[args.length];
  if (missing?.startsWith("<")) fail(`Missing argument ${missing}.`);
  if (args.length > expected.length && !command.args?.includes("...")) {
    fail(`Unexpected argument "${args[expected.length]}".`);
  }
  return { options, args };
}

function checkValue(spec: OptionSpec, value?: string, inline?: boolean): string | undefined {
  if (spec.type === "boolean") return value === undefined ? undefined : "takes no value";
  if (value === undefined || (!inline && value.startsWith("--"))) return "needs a value";
  if (spec.choices && !spec.choices.includes(value)) {
    return `must be one of ${spec.choices.join(", ")}, not "${value}"`;
  }
  return undefined;
}
