import { misfitError, parseJsonText } from "../helpers/json.ts";
import { refuseOperation } from "../helpers/objects.ts";
import { COMPANION_OPERATIONS, type Operation } from "../model/capabilities.ts";
import { labelOf } from "../model/label.ts";
import type { DeriveType } from "../model/type_description.ts";
import { builder } from "./builder.ts";
import { clone } from "./clone.ts";
import { compare } from "./compare.ts";
import { defaultValue } from "./default.ts";
import { eq } from "./eq.ts";
import { fromJson, readOutsideObject } from "./from_json.ts";
import { type Generator, type Scope, UnderivableError } from "./generator.ts";
import { guard } from "./guard.ts";
import { hash } from "./hash.ts";
import { refuseNullCollision } from "./json_forms.ts";
import { debug, show } from "./show.ts";
import { block, literal, objectLiteral } from "./syntax.ts";
import { toJson } from "./to_json.ts";
import { type Request, Unit } from "./unit.ts";

const GENERATORS: Record<Operation, Generator> = {
  eq,
  compare,
  show,
  debug,
  clone,
  hash,
  toJson,
  fromJson,
  default: defaultValue,
  is: guard,
  builder,
};

/** A function that has been added to a unit. */
export interface Generated {
  name: string;
  warnings: Request["warnings"];
}

/** The parameters of an operation's function. */
export function parametersOf(operation: Operation): readonly string[] {
  return operation === "fromJson" ? ["text"] : GENERATORS[operation].parameters;
}

/**
 * Adds to a unit the function that users call for an operation.
 *
 * @throws {UnderivableError} If the type does not allow the operation.
 */
export function generateOperation(unit: Unit, operation: Operation, type: DeriveType): Generated {
  const generator = GENERATORS[operation];
  const request: Request = { capability: generator.capability!, type, warnings: [] };
  const scope = unit.scope(generator, "plain", request, type.name ?? "value");
  const name = unit.generate(request, () => {
    const body = entryBody(operation, type, scope);
    const list = parametersOf(operation).join(", ");
    // Mostly the body only passes its arguments on, and then no function is needed around it.
    const [, callee, args] = /^return ([\w$]+)\(([\w, ]*)\);$/.exec(body.join("\n")) ?? [];
    if (callee && args === list && unit.declares(callee)) return callee;
    return unit.declare(
      operation,
      type,
      (name) => block(`function ${name}(${list})`, body),
      "_entry",
    );
  });
  return { name, warnings: request.warnings };
}

/** Whether a type allows an operation, with no doubt about it. */
export function canGenerate(operation: Operation, type: DeriveType): boolean {
  try {
    return generateOperation(new Unit({ prefix: "trial$" }), operation, type).warnings.length === 0;
  } catch (error) {
    if (!(error instanceof UnderivableError)) throw error;
    return false;
  }
}

/**
 * Adds the function that makes a type's companion. A member that cannot be derived throws when it
 * is called, so that only its use is a build error.
 */
export function generateCompanion(unit: Unit, type: DeriveType): string {
  const request: Request = { capability: "a companion", type, warnings: [] };
  const scope = unit.scope(builder, "plain", request, "");
  const members = COMPANION_OPERATIONS.map((operation): [string, () => string] => {
    try {
      const { name } = generateOperation(unit, operation, type);
      return [operation, () => name];
    } catch (error) {
      if (!(error instanceof UnderivableError)) throw error;
      return [operation, () => `() => ${scope.helper(refuseOperation)}(${literal(error.message)})`];
    }
  });
  return unit.generate(request, () =>
    unit.declare("companion", type, (name) => {
      const companion = objectLiteral(members.map(([key, code]) => [key, code()]));
      return block(`function ${name}()`, [`return ${companion};`]);
    }));
}

/** Adds the function that stands before `?.`: it binds a method to a value that is not nullish. */
export function generateOptionalReceiver(
  unit: Unit,
  operation: Operation,
  type: DeriveType,
): Generated {
  const { name: callee, warnings } = generateOperation(unit, operation, type);
  const method = `{ ${operation}: (other) => ${callee}(v, other) }`;
  const name = unit.generate(
    { capability: "a receiver", type, warnings: [] },
    () =>
      unit.declare(
        operation,
        type,
        (name) => block(`function ${name}(v)`, [`return v == null ? undefined : ${method};`]),
        "_optional",
      ),
  );
  return { name, warnings };
}

function entryBody(operation: Operation, type: DeriveType, scope: Scope): string[] {
  if (operation === "toJson" || operation === "fromJson") return jsonBody(operation, type, scope);
  const call = scope.apply(type, GENERATORS[operation].parameters);
  if (operation === "hash") return [`return ${call} >>> 0;`];
  // `===` must not throw, even if the types lied about a nullish operand.
  const unguarded = operation === "eq" && (type.instances?.Eq || type.kind === "date");
  return [`return ${unguarded ? `a == null || b == null ? a === b : ${call}` : call};`];
}

function jsonBody(operation: "toJson" | "fromJson", type: DeriveType, scope: Scope): string[] {
  const [input] = parametersOf(operation);
  const instance = type.instances?.Json;
  if (instance) return [`return ${scope.reference(instance)}.${operation}(${input});`];
  refuseNullCollision(type, scope);
  const [statements, lead] = operation === "toJson"
    ? [
      [`return JSON.stringify(${scope.apply(type, ["v"])}) ?? "null";`],
      `Cannot write ${labelOf(type)} as JSON`,
    ]
    : [
      [
        `const v = ${scope.helper(parseJsonText)}(text);`,
        `return ${readOutsideObject(type, "v", scope)};`,
      ],
      `Cannot read ${labelOf(type)} from JSON`,
    ];
  return [
    block("try", statements) +
    block(" catch (error)", [`throw ${scope.helper(misfitError)}(error, ${literal(lead)});`]),
  ];
}
