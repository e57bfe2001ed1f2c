import { parse, stringify } from "smol-toml";
import { splice } from "../../internal/edit_text.ts";
import { isRecord } from "../../internal/is_record.ts";
import { parseToml } from "../../internal/toml.ts";
import { type ConfigFormat, type Keys, nest, valueAt } from "./format.ts";

/**
 * TOML, for tables with plain keys. The parser gives no positions, so each edit that could be right
 * is tried, and the first that parses as it should is taken.
 */
export const TOML_FORMAT: ConfigFormat = {
  empty: "",
  parse: parseToml,

  set(text: string, keys: Keys, value: unknown): string {
    const table = `${stringify(nest(keys, value)).trim()}\n`;
    const appended = text === "" ? table : `${text.replace(/\n?$/, "\n")}\n${table}`;
    if (holds(appended, keys)) return appended;
    // An inline table is closed to later headers, so the value goes inside it.
    const depth = keys.findIndex((_, index) => !holds(text, keys.slice(0, index + 1)));
    const pair = `${keys[depth]} = ${inline(nest(keys.slice(depth + 1), value))}`;
    return [...text.matchAll(/\{(?=(\s*\})?)/g)]
      .map(({ index, 1: isEmpty }) =>
        splice(text, index + 1, index + 1, ` ${pair}${isEmpty ? "" : ","}`)
      )
      .find((edited) => holds(edited, keys)) ?? appended;
  },

  remove(text: string, keys: Keys): string {
    const [header, key] = [keys.join("."), String(keys.at(-1))]
      .map((name) => name.replace(/[^\w-]/g, "\\$&"));
    const forms = `(^\\n)?^\\[${header}\\]\\n([\\w-]+ *=.*(\\n|$))+| ?${key} = \\{[^{}]*\\},?`;
    return [...text.matchAll(new RegExp(forms, "gm"))]
      .map(({ index, 0: match }) => splice(text, index, index + match.length))
      .find((edited) => holds(edited, keys) === false) ?? text;
  },
};

/** Whether the text has a value at `keys`; `undefined` if it does not parse. */
function holds(text: string, keys: Keys): boolean | undefined {
  try {
    return valueAt(parse(text), keys) !== undefined;
  } catch {
    return undefined;
  }
}

function inline(value: unknown): string {
  if (!isRecord(value)) return JSON.stringify(value);
  return `{ ${
    Object.entries(value).map(([key, inner]) => `${key} = ${inline(inner)}`).join(", ")
  } }`;
}
