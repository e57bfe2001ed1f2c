import { parseSwiftAst } from "../../swift_ast/mod.ts";

await parseSwiftAst("struct Point { let x: Int; func moved(by d: Int) -> Int { x + d } }");
