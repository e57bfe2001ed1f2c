import ts from "typescript";
import { followAlias } from "./syntax_tree.ts";

/** One way to write a type, such as `Box<number>`. */
export interface TypeName {
  symbol: ts.Symbol;
  typeArguments: readonly ts.Type[];
}

/**
 * All the names of a type, the nearest first. After `type Count = Box<number>` the checker knows it
 * only as `Count`, but what was said of `Box` has to go on holding.
 */
export function namesOf(type: ts.Type, checker: ts.TypeChecker): TypeName[] {
  const names: TypeName[] = [];
  let name: TypeName | undefined = type.aliasSymbol &&
    { symbol: type.aliasSymbol, typeArguments: type.aliasTypeArguments ?? [] };
  for (; name; name = aliasBehind(name.symbol, checker)) {
    const { symbol, typeArguments: [wrapped] } = name;
    if (names.some((seen) => seen.symbol === symbol)) break;
    names.push(name);
    if (symbol.name === "Readonly" && wrapped) return [...names, ...namesOf(wrapped, checker)];
  }
  const symbol = type.getSymbol();
  if (!symbol) return names;
  const reference = type as ts.TypeReference;
  const count = (reference.target as ts.GenericType | undefined)?.typeParameters?.length;
  const typeArguments = count ? checker.getTypeArguments(reference).slice(0, count) : [];
  return [...names, { symbol, typeArguments }];
}

/** Whether two lists of type arguments say the same. The checker may hold a type more than once. */
export function areSameArguments(
  a: readonly ts.Type[],
  b: readonly ts.Type[],
  checker: ts.TypeChecker,
): boolean {
  const isSame = (x: ts.Type, y: ts.Type): boolean =>
    x === y || x.getSymbol() === y.getSymbol() && x.flags === y.flags &&
      checker.isTypeAssignableTo(x, y) && checker.isTypeAssignableTo(y, x);
  return a.length === b.length && a.every((type, i) => isSame(type, b[i]!));
}

function aliasBehind(alias: ts.Symbol, checker: ts.TypeChecker): TypeName | undefined {
  const node = alias.declarations?.find(ts.isTypeAliasDeclaration)?.type;
  if (!node || !ts.isTypeReferenceNode(node)) return undefined;
  const found = checker.getSymbolAtLocation(node.typeName);
  const symbol = found && followAlias(found, checker);
  if (!symbol || !(symbol.flags & ts.SymbolFlags.TypeAlias)) return undefined;
  const typeArguments = node.typeArguments?.map((part) => checker.getTypeFromTypeNode(part)) ?? [];
  return { symbol, typeArguments };
}
