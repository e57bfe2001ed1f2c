import { capitalize } from "./generate/syntax.ts";

/**
 * The conventional name of the function for an operation on a type.
 *
 * @example
 * ```ts
 * import { createDerivedFunctionName } from "@octet/kit/derive";
 *
 * console.assert(createDerivedFunctionName("eq", "User") === "userEq");
 * console.assert(createDerivedFunctionName("clone", "User") === "cloneUser");
 * console.assert(createDerivedFunctionName("typeGuard", "User") === "isUser");
 * ```
 */
export function createDerivedFunctionName(operation: string, typeName: string): string {
  switch (operation) {
    case "clone":
    case "debug":
    case "hash":
    case "default":
      return operation + typeName;
    case "typeGuard":
    case "is":
      return `is${typeName}`;
    default:
      return typeName.charAt(0).toLowerCase() + typeName.slice(1) + capitalize(operation);
  }
}
