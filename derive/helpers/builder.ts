import { writeOwn } from "./objects.ts";

type Setter = [method: string, field: string, required: boolean];

/** Makes a builder. Each setter returns the builder, and `build` a new object every time. */
export function makeBuilder(
  typeName: string,
  setters: readonly Setter[],
  prototype: object = Object.prototype,
): object {
  const values = new Map<string, unknown>();
  const builder: Record<string, unknown> = {};
  for (const [method, field] of setters) {
    builder[method] = (value: unknown) => {
      values.set(field, value);
      return builder;
    };
  }
  builder.build = () => {
    const missing = setters.filter(([, field, required]) => required && !values.has(field));
    if (missing.length > 0) {
      const names = missing.map(([, field]) => field).join(", ");
      const verb = missing.length > 1 ? "are" : "is";
      throw new TypeError(`Cannot build ${typeName}: ${names} ${verb} not set`);
    }
    const built = Object.create(prototype);
    for (const [, field] of setters) {
      if (values.has(field)) writeOwn(built, field, values.get(field));
    }
    return built;
  };
  return builder;
}
