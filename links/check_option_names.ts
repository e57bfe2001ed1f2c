import { isRecord } from "../internal/is_record.ts";
import { didYouMean } from "../internal/suggest.ts";
import { mustBe } from "./invalid.ts";

/** Refuses options that are not an object, or that hold a name which would be silently ignored. */
export function checkOptionNames(options: unknown, names: readonly string[]): void {
  if (!isRecord(options)) throw new TypeError(mustBe("The options", "an object", options));
  for (const name of Object.keys(options)) {
    if (names.includes(name)) continue;
    const remedy = didYouMean(name, names) ?? `The options are ${names.join(", ")}.`;
    throw new TypeError(`Unknown option ${JSON.stringify(name)}. ${remedy}`);
  }
}
