// Lists the analytics calls of an app: deno run --allow-read examples/swift_ast/list_events.ts
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { analyzeAst, parseSwiftAstSync } from "@octet/kit/swift-ast";

const APP = join(import.meta.dirname!, "App");
const SDKS = ["Analytics", "Segment"];

const files = readdirSync(APP).sort().map((name) => {
  const source = readFileSync(join(APP, name), "utf8");
  return { name, analysis: analyzeAst(parseSwiftAstSync(source), source) };
});

// An event's name may be a constant from another file.
const constants = new Map(files.flatMap(({ analysis }) => [...analysis.collectConstStrings()]));

for (const { name, analysis } of files) {
  for (const call of analysis.findCallsByName("track")) {
    const [event, properties] = analysis.getCallArgs(call.id);
    if (!event || !SDKS.includes(call.baseIdentifier)) continue;
    const eventName = analysis.getStringLiteralValue(event.nodeId) ??
      constants.get(event.text.split(".").at(-1)!) ?? event.text;
    // SwiftUI's `body` is a variable, not a function.
    const owner = analysis.findEnclosing(call.id, ["FunctionDeclSyntax"]) ??
      analysis.findEnclosing(call.id, ["VariableDeclSyntax"]);
    const { line, column } = call.range.start;
    console.log(`${name}:${line}:${column} ${eventName}, in ${owner?.name ?? "top-level code"}`);
    if (properties) {
      console.log(`  ${JSON.stringify(analysis.extractDictionary(properties.nodeId))}`);
    }
  }
}
