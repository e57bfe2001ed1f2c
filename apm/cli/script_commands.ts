import { type Command, command } from "../../internal/command.ts";
import { UsageError, UserError } from "../../internal/errors.ts";
import { formatTable } from "../../internal/terminal.ts";
import * as apm from "../mod.ts";
import { REPORT_OPTIONS } from "./options.ts";
import { show } from "./output.ts";

const PARAM_OPTION = {
  type: "string",
  short: "p",
  value: "KEY=VALUE",
  multiple: true,
  description: "Fill in ${input:KEY} in the prompts",
} as const;

export const list: Command = command({
  summary: "List the scripts of apm.yml",
  options: REPORT_OPTIONS,
  examples: ["napm list"],
  run: async ({ options, cwd }) =>
    show(
      await apm.listScripts({ root: cwd }),
      options,
      (scripts) => formatTable(Object.entries(scripts)) || "apm.yml has no scripts.",
    ),
});

export const run: Command = command({
  summary: "Run a script of apm.yml, by default start, or a prompt file",
  args: "[script]",
  options: { param: PARAM_OPTION },
  examples: ["napm run review -p focus=security"],
  async run({ args: [script = "start"], options, cwd }) {
    const code = await apm.run({ root: cwd, script, params: paramsIn(options.param) });
    if (code !== 0) throw new UserError({ message: `The script "${script}" exited with ${code}.` });
  },
});

export const preview: Command = command({
  summary: "Show a script's command and prompts without running it",
  args: "[script]",
  options: { param: PARAM_OPTION, ...REPORT_OPTIONS },
  examples: ["napm preview review -p focus=security"],
  run: async ({ args: [script], options, cwd }) =>
    show(
      await apm.preview({ root: cwd, script, params: paramsIn(options.param) }),
      options,
      ({ command, prompts }) =>
        [`$ ${command}`, ...prompts.map(({ source, text }) => `${source}:\n${text}`)].join("\n\n"),
    ),
});

function paramsIn(pairs: string[] = []): Record<string, string> {
  const broken = pairs.find((pair) => !/^[^=]+=/.test(pair));
  if (broken !== undefined) {
    throw new UsageError({ message: `--param needs KEY=VALUE, not "${broken}".` });
  }
  return Object.fromEntries(pairs.map((pair) => pair.split(/=(.*)/s, 2)));
}
