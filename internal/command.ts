/** A command-line option. */
export interface OptionSpec {
  type: "boolean" | "string";
  description: string;
  short?: string;
  /** The value's name in help, such as `DIR`. */
  value?: string;
  /** The only values accepted. */
  choices?: readonly string[];
  /** Whether it may be repeated. */
  multiple?: boolean;
}

type OptionSpecs = Record<string, OptionSpec>;
type OneValue<O> = O extends { type: "boolean" } ? boolean
  : O extends { choices: readonly (infer Choice)[] } ? Choice
  : string;

/** The parsed options of a command; those not given are absent. */
export type OptionValues<O extends OptionSpecs> = {
  [Name in keyof O]?: O[Name] extends { multiple: true } ? OneValue<O[Name]>[] : OneValue<O[Name]>;
};

/** What a command is called with. */
export interface Invocation<O extends OptionSpecs> {
  options: OptionValues<O>;
  /** The arguments that are not options. */
  args: string[];
  /** The folder that the user's relative paths start from. */
  cwd: string;
}

interface Described {
  summary: string;
  /** Whole command lines, shown in help. */
  examples?: readonly string[];
  /** More help, shown below the options. */
  details?: string;
}

/** A command that does something. */
export interface Command<O extends OptionSpecs = OptionSpecs> extends Described {
  /** Its arguments, which also sets how many it takes: `<name>`, `[dir]`, `<files...>`. */
  args?: string;
  options?: O;
  /** Passes on, unparsed, all that follows the first argument. */
  forwardsArguments?: boolean;
  /** Gives the exit code, or nothing for 0. Import heavy code in here, to keep start-up quick. */
  run(invocation: Invocation<O>): number | void | Promise<number | void>;
}

/** A command that only names others. */
export interface CommandGroup extends Described {
  commands: Record<string, Command | CommandGroup>;
  /** Names that users may expect but we lack, each with what to tell them. */
  unsupported?: Record<string, string>;
}

/** Defines a command whose `run` is typed by its options. */
export function command<const O extends OptionSpecs>(definition: Command<O>): Command {
  return definition as unknown as Command;
}

/** The `--json` option of every command that reports. */
export const JSON_OPTION = { type: "boolean", description: "Print the result as JSON" } as const;
