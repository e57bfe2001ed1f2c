import type { Command, CommandGroup, OptionSpec } from "./command.ts";
import { formatTable, type Paint } from "./terminal.ts";

/** The options that every command has. */
export const COMMON_OPTIONS: Record<string, OptionSpec> = {
  help: { type: "boolean", short: "h", description: "Show this help" },
  version: { type: "boolean", short: "V", description: "Show the version" },
};

/** The `--help` text of a command, whose full name is `name`. */
export function formatHelp(name: string, target: Command | CommandGroup, paint: Paint): string {
  const section = (title: string, rows: string[][]): string =>
    rows.length > 0 ? `${paint.bold(title)}\n${formatTable(rows, "  ")}` : "";
  const isGroup = "commands" in target;
  const usage = [name, isGroup ? "<command>" : target.args, "[options]"].filter(Boolean).join(" ");
  const commands = Object.entries(isGroup ? target.commands : {});
  const options = Object.entries({ ...(isGroup ? {} : target.options), ...COMMON_OPTIONS });
  return [
    target.summary,
    section("Usage", [[usage]]),
    section("Commands", commands.map(([word, { summary }]) => [word, summary])),
    section("Options", options.map(([word, spec]) => [spellOption(word, spec), spec.description])),
    target.details,
    section("Examples", (target.examples ?? []).map((example) => [example])),
  ].filter(Boolean).join("\n\n");
}

function spellOption(name: string, { type, short, value, choices }: OptionSpec): string {
  const placeholder = type === "string" ? ` ${value ?? choices?.join("|") ?? "VALUE"}` : "";
  return `${short ? `-${short}, ` : "    "}--${name}${placeholder}`;
}
