import { createDerivedFunctionName } from "./function_name.ts";
import { generateOperation, parametersOf } from "./generate/operations.ts";
import { block } from "./generate/syntax.ts";
import { Unit } from "./generate/unit.ts";
import { CAPABILITIES } from "./model/capabilities.ts";
import type { DeriveCapability } from "./model/type_description.ts";
import type { DeriveMacro } from "./model/type_info.ts";

function macro(name: DeriveCapability, description: string): DeriveMacro {
  return {
    kind: "derive",
    name,
    description,
    expand(info) {
      const unit = new Unit({ prefix: `${info.name}$${name}$` });
      const exported = CAPABILITIES[name].map((operation) => {
        const { name: callee } = generateOperation(unit, operation, info.type);
        const list = parametersOf(operation).join(", ");
        const head = `export function ${createDerivedFunctionName(operation, info.name)}(${list})`;
        return block(head, [`return ${callee}(${list});`]);
      });
      return `${[...exported, unit].join("\n")}\n`;
    },
  };
}

/** Generates `userEq(a, b)`. */
export const EqDerive: DeriveMacro = /* @__PURE__ */ macro("Eq", "Structural equality");

/** Generates `userCompare(a, b)`. */
export const OrdDerive: DeriveMacro = /* @__PURE__ */ macro("Ord", "A total order, field by field");

/** Generates `cloneUser(value)`. */
export const CloneDerive: DeriveMacro = /* @__PURE__ */ macro("Clone", "A deep copy");

/** Generates `debugUser(value)`. */
export const DebugDerive: DeriveMacro = /* @__PURE__ */ macro("Debug", "Text for a developer");

/** Generates `hashUser(value)`. */
export const HashDerive: DeriveMacro = /* @__PURE__ */ macro("Hash", "A 32-bit hash code");

/** Generates `defaultUser()`. */
export const DefaultDerive: DeriveMacro = /* @__PURE__ */ macro("Default", "The emptiest value");

/** Generates `userToJson(value)` and `userFromJson(text)`. */
export const JsonDerive: DeriveMacro = /* @__PURE__ */ macro("Json", "JSON, checked on reading");

/** Generates `userBuilder()`. */
export const BuilderDerive: DeriveMacro = /* @__PURE__ */ macro("Builder", "A fluent builder");

/** Generates `isUser(value)`. */
export const TypeGuardDerive: DeriveMacro = /* @__PURE__ */ macro("TypeGuard", "A deep type check");
