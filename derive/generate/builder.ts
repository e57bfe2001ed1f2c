import { makeBuilder } from "../helpers/builder.ts";
import { labelOf } from "../model/label.ts";
import type { Generator } from "./generator.ts";
import { capitalize, literal } from "./syntax.ts";

/** A new fluent builder. */
export const builder: Generator = {
  name: "builder",
  capability: "Builder",
  parameters: [],
  inline: () => undefined,
  body(type, scope) {
    if (type.kind !== "record") {
      return scope.fail("is not a record", "Use the builder of one record type.");
    }
    const fieldOfSetter = new Map<string, string>();
    const setters = type.fields.map(({ name, optional }) => {
      const setter = `with${capitalize(name)}`;
      const other = fieldOfSetter.get(setter);
      if (other !== undefined) {
        scope.fail(`has fields ${other} and ${name}, which both need ${setter}`, "Rename one.");
      }
      fieldOfSetter.set(setter, name);
      return `[${literal(setter)}, ${literal(name)}, ${!optional}]`;
    });
    const args = [literal(labelOf(type)), `[${setters.join(", ")}]`];
    if (type.class) args.push(`${scope.reference(type.class)}.prototype`);
    return [`return ${scope.helper(makeBuilder)}(${args.join(", ")});`];
  },
};
