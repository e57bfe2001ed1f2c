import { posix } from "node:path";
import ts from "typescript";
import type { DeriveValueReference } from "../model/type_description.ts";
import type { Context } from "./context.ts";
import type { Hints } from "./source_order.ts";
import { followAlias } from "./syntax_tree.ts";

/** The name under which the transform exports what the user has not. */
export function hiddenExportName(name: string): string {
  return `derived$${name}$export`;
}

/** The name that a top-level symbol is exported by from its own file. */
export function exportNameOf(symbol: ts.Symbol, checker: ts.TypeChecker): string | undefined {
  const module = checker.getSymbolAtLocation(symbol.valueDeclaration!.getSourceFile());
  const isValueExport = (exported: ts.Symbol): boolean =>
    followAlias(exported, checker) === symbol &&
    !exported.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration);
  return module && checker.getExportsOfModule(module).find(isValueExport)?.name;
}

/** How generated code can get at the constructor of a type, if it has one. */
export function referenceToClass(
  type: ts.Type,
  hints: Hints,
  context: Context,
): DeriveValueReference | undefined {
  const { checker } = context;
  const symbol = type.getSymbol();
  const declaration = symbol?.valueDeclaration;
  if (!symbol || !declaration || !checker.getTypeOfSymbol(symbol).getProperty("prototype")) {
    return undefined;
  }
  const file = declaration.getSourceFile();
  if (context.isOwn(file) && !file.isDeclarationFile) {
    if (!ts.isClassDeclaration(declaration) || declaration.parent !== file) return undefined;
    const name = declaration.name?.text;
    return name === undefined
      ? undefined
      : { name, file: file.fileName, exportName: exportNameOf(symbol, checker) };
  }
  if (checker.resolveName(symbol.name, undefined, ts.SymbolFlags.Value, false) === symbol) {
    return { name: symbol.name };
  }
  return hints.map((hint) => importedIn(hint.getSourceFile(), symbol, context)).find(Boolean);
}

/** A dependency's class is imported the way that the file which mentions it does. */
function importedIn(
  file: ts.SourceFile,
  symbol: ts.Symbol,
  context: Context,
): DeriveValueReference | undefined {
  if (!context.isOwn(file)) return undefined;
  const { checker } = context;
  for (const { moduleSpecifier } of file.statements.filter(ts.isImportDeclaration)) {
    const module = checker.getSymbolAtLocation(moduleSpecifier);
    const exported = module &&
      checker.getExportsOfModule(module).find((name) => followAlias(name, checker) === symbol);
    if (!exported) continue;
    const { text: specifier } = moduleSpecifier as ts.StringLiteral;
    const { name } = symbol;
    return specifier.startsWith(".")
      ? { name, file: resolveFrom(file.fileName, specifier), exportName: exported.name }
      : { name, specifier, exportName: exported.name };
  }
  return undefined;
}

function resolveFrom(file: string, specifier: string): string {
  return posix.join(posix.dirname(file), specifier);
}
