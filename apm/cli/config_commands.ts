import { command, type CommandGroup } from "../../internal/command.ts";
import { formatTable } from "../../internal/terminal.ts";
import * as apm from "../mod.ts";
import { REPORT_OPTIONS } from "./options.ts";
import { show } from "./output.ts";

export const config: CommandGroup = {
  summary: "Read and change your settings",
  details:
    "Settings are saved in ~/.napm/config.yml. Those of APM, in ~/.apm/config.json, are read too.",
  examples: ["napm config get", "napm config set default-target claude"],
  commands: {
    get: command({
      summary: "Show one setting, or all",
      args: "[key]",
      options: REPORT_OPTIONS,
      examples: ["napm config get parallel-downloads"],
      async run({ args: [key], options }) {
        const settings = await apm.getConfig();
        const spell = (value: unknown): string => String(value ?? "(not set)");
        if (key !== undefined) {
          return show(
            settings[(await import("../config.ts")).configKey(key)] ?? null,
            options,
            spell,
          );
        }
        show(
          settings,
          options,
          () => formatTable(Object.entries(settings).map(([name, value]) => [name, spell(value)])),
        );
      },
    }),
    set: command({
      summary: "Change a setting",
      args: "<key> <value>",
      examples: ["napm config set parallel-downloads 8"],
      run: ({ args }) => apm.setConfig(args[0]!, args[1]),
    }),
    unset: command({
      summary: "Return a setting to its default",
      args: "<key>",
      examples: ["napm config unset default-target"],
      run: ({ args }) => apm.setConfig(args[0]!, undefined),
    }),
  },
};
