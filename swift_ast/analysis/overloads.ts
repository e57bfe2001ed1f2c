// Swift tells declarations of one name apart by their argument labels, which need no types.
import { NO_NODE, type TreeIndex } from "../tree_index.ts";
import { bare } from "./names.ts";

/** How many overloads are tried one by one when none has exactly the labels of a call. */
const MAX_TRIED = 32;

interface Parameter {
  /** `_` if it has none. */
  label: string;
  isOptional: boolean;
  isVariadic: boolean;
}

/** How a name is used: with which labels, and with how many trailing closures. */
export interface Usage {
  labels: string[];
  closures: number;
}

/** The declarations of one name in one scope. */
export class Overloads {
  readonly first: number;
  #value: number | undefined;
  readonly #functions: { id: number; parameters: Parameter[] }[] = [];
  #byLabels: Map<string, number> | undefined;

  constructor(first: number) {
    this.first = first;
  }

  add(tree: TreeIndex, id: number): void {
    const parameters = parametersOf(tree, id);
    if (parameters) this.#functions.push({ id, parameters });
    else this.#value ??= id;
  }

  /** The declaration that fits a use best, if any does. With no usage, it is not being called. */
  choose(usage?: Usage): number | undefined {
    const functions = this.#functions;
    if (!usage || functions.length === 0) return this.#value ?? this.first;
    this.#byLabels ??= new Map(
      functions.toReversed().map((
        { id, parameters },
      ) => [parameters.map(({ label }) => label).join(), id]),
    );
    const exact = usage.closures === 0 ? this.#byLabels.get(usage.labels.join()) : undefined;
    return exact ??
      functions.slice(0, MAX_TRIED).find(({ parameters }) => accepts(parameters, usage))?.id ??
      this.#value;
  }
}

function parametersOf(tree: TreeIndex, id: number): Parameter[] | undefined {
  const signature = tree.child(id, "FunctionSignatureSyntax");
  if (signature === NO_NODE) return undefined;
  return tree.children(tree.child(signature + 1, "FunctionParameterListSyntax")).map(
    (parameter) => {
      const tokens = tree.tokenTexts(parameter);
      const isVariadic = tokens.includes("...");
      const hasDefault = tree.child(parameter, "InitializerClauseSyntax") !== NO_NODE;
      return { label: bare(tokens[0] ?? "_"), isOptional: isVariadic || hasDefault, isVariadic };
    },
  );
}

function accepts(parameters: Parameter[], { labels, closures }: Usage): boolean {
  let used = 0;
  let required = 0;
  let available = 0;
  for (const { label, isOptional, isVariadic } of parameters) {
    if (labels[used] === label) {
      used++;
      while (isVariadic && labels[used] === "_") used++;
    } else if (used === labels.length) {
      available++;
      if (!isOptional) required++;
    } else if (!isOptional) {
      return false;
    }
  }
  return used === labels.length && required <= closures && closures <= available;
}

/** The usage in a call, or in a name such as `move(to:)`. */
export function usageOf(tree: TreeIndex, reference: number, call: number): Usage | undefined {
  const spelled = tree.child(
    tree.child(reference, "DeclNameArgumentsSyntax"),
    "DeclNameArgumentListSyntax",
  );
  if (spelled === NO_NODE && call === NO_NODE) return undefined;
  const list = spelled === NO_NODE ? tree.child(call, "LabeledExprListSyntax") : spelled;
  const labels = tree.children(list).map((argument) =>
    bare(tree.nodes[argument + 1]!.tokenText ?? "_")
  );
  const hasClosure = spelled === NO_NODE && tree.child(call, "ClosureExprSyntax") !== NO_NODE;
  const more = tree.children(tree.child(call, "MultipleTrailingClosureElementListSyntax"));
  return { labels, closures: hasClosure ? 1 + more.length : 0 };
}
