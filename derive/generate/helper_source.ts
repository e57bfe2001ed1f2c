import * as builder from "../helpers/builder.ts";
import * as json from "../helpers/json.ts";
import * as objects from "../helpers/objects.ts";
import * as recursion from "../helpers/recursion.ts";
import * as scalars from "../helpers/scalars.ts";
import { renameIn } from "./syntax.ts";

/** A function of the `helpers` folder. */
export type Helper = (...args: never[]) => unknown;

/** Every helper, by the name that the others call it. */
export function allHelpers(): Map<string, Helper> {
  const helpers: Helper[] = [builder, json, objects, recursion, scalars].flatMap(Object.values);
  return new Map(helpers.map((helper) => [helper.name, helper]));
}

let helpers: Map<string, Helper> | undefined;

/** A helper's declaration, with it and each helper that it calls named by `nameOf`. */
export function helperSource(helper: Helper, nameOf: (helper: Helper) => string): string {
  const known = helpers ??= allHelpers();
  return renameIn(String(helper), (name) => {
    const other = known.get(name);
    return other ? nameOf(other) : name;
  });
}
