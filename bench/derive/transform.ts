import assert from "node:assert/strict";
import { join } from "node:path";
import ts from "typescript";
import { openProject } from "../../derive/transform.ts";
import { tempDir } from "../../tests/support/files.ts";
import { type Comparison, race } from "../measure.ts";

const CONFIG = {
  compilerOptions: {
    strict: true,
    module: "preserve",
    target: "es2023",
    types: [],
    noEmit: true,
    skipLibCheck: true,
    allowImportingTsExtensions: true,
  },
};

/** A module of 30 lines that uses seven operations, on types from two other modules. */
function moduleText(i: number): string {
  const earlier = i < 2 ? "money" : `m${(i >> 1) - 1}`;
  return `import type { Customer${i >> 1} } from "./${earlier}.ts";
import type { Money } from "./money.ts";

export interface Customer${i + 1} { id: number; name: string; email?: string; since: Date }
export type Status${i} = { kind: "open" } | { kind: "paid"; at: Date; total: Money };
export interface Order${i} {
  customer: Customer${i >> 1};
  lines: { sku: string; quantity: number; price: Money }[];
  status: Status${i};
}

export function total(order: Order${i}): number {
  return order.lines.reduce((sum, line) => sum + line.quantity * line.price.cents, 0);
}

export function pay(order: Order${i}, at: Date): Order${i} {
  if (order.status.kind === "paid") return order;
  const next = order.clone();
  next.status = { kind: "paid", at, total: { cents: total(order), currency: "EUR" } };
  return next === order ? order : next;
}

export function report(orders: Order${i}[]): Map<number, string> {
  const sorted = orders.toSorted((a, b) => a.customer.compare(b.customer));
  return new Map(sorted.map((order) => [order.customer.hash(), order.customer.show()]));
}

export const save = (customer: Customer${i + 1}): string => customer.toJson();
export const accept = (data: unknown) => Order${i}.isOrder${i}(data) ? total(data) : 0;
`;
}

function makeProject(count: number): string {
  return tempDir({
    "tsconfig.json": JSON.stringify(CONFIG),
    "money.ts": `export interface Money { cents: number; currency: "EUR" | "USD" }
      export interface Customer0 { id: number }`,
    ...Object.fromEntries(Array.from({ length: count - 1 }, (_, i) => [`m${i}.ts`, moduleText(i)])),
  });
}

/** What `tsc` does. It reports the sugar as errors, which costs it little. */
function typeCheck(root: string): void {
  const { fileNames, options } = ts.parseJsonConfigFileContent(CONFIG, ts.sys, root);
  const host = ts.createCompilerHost(options);
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
  ts.getPreEmitDiagnostics(ts.createProgram(fileNames, options, host));
}

async function transform(root: string, output: "ts" | "js"): Promise<void> {
  const project = await openProject({ root });
  for (const file of project.files) {
    const { map, rewrites } = project.transform(file, { output });
    assert.ok(map.mappings && rewrites.length === 7 || file === join(root, "money.ts"));
  }
}

/** The transform, from nothing and with source maps, beside a type check. */
export async function measureTransform(): Promise<Comparison[]> {
  const [small, large] = [makeProject(200), makeProject(2000)];
  const times = await race({
    check: () => typeCheck(small),
    small: () => transform(small, "ts"),
    stripped: () => transform(small, "js"),
    large: () => transform(large, "ts"),
  }, 3);
  const row = (what: string, ours: number, against: string, theirs: number, atMost?: number) => ({
    what,
    unit: "ms",
    ours,
    against,
    theirs,
    atMost,
  });
  return [
    row("Transform 200 files", times.small, "type-checking them", times.check, 2),
    row(
      "Transform 200 files and strip their types",
      times.stripped,
      "type-checking them",
      times.check,
    ),
    row("Transform 2,000 files", times.large, "transforming 200", times.small, 12),
  ];
}
