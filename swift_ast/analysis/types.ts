import type { SourceRange, SwiftNode } from "../ast.ts";

/** What a symbol is. A function that is a member of a type or an extension is a `method`. */
export type SymbolKind =
  | "class"
  | "struct"
  | "enum"
  | "actor"
  | "protocol"
  | "extension"
  | "typealias"
  | "associatedtype"
  | "genericParameter"
  | "function"
  | "method"
  | "initializer"
  | "deinitializer"
  | "subscript"
  | "macro"
  | "variable"
  | "parameter"
  | "enumCase"
  | "import";

/** A declaration. */
export interface SymbolInfo {
  /**
   * The id of the node that declares it. Where one `let` or `var` declares several names, the first
   * has the declaration's id and each other one its pattern's.
   */
  id: number;
  /** What it is. */
  kind: SymbolKind;
  /** Its name as written, or `""` if broken code lacks one. */
  name: string;
  /** The range of its node. */
  range: SourceRange;
  /** The id of its node's parent. */
  parentId?: number;
  /** The id of the symbol that it is declared in, such as a method's type or extension. */
  ownerId?: number;
  /** The type written for a variable or a parameter. */
  typeAnnotation?: string;
}

/** A call. */
export interface CallInfo {
  /** The id of its `FunctionCallExprSyntax`. */
  id: number;
  /** The `c` of `a.b.c(1)`, or `""` if what is called has no name, as in `handlers[0]()`. */
  name: string;
  /** The `a.b` of `a.b.c(1)` and of `a.b?.c(1)`. */
  receiver?: string;
  /** The number of arguments in the parentheses. */
  argsCount: number;
  /** The range of the whole call. */
  range: SourceRange;
  /** The id of the symbol called, if it is declared in this file. */
  refersToId?: number;
  /** The callee, cut at its periods: `Meter`, `main()` and `track` for `Meter.main()?.track(1)`. */
  calleeChain: string[];
  /** What the chain starts from: `Meter` above. */
  baseIdentifier: string;
}

/** A use of a name in an expression. The name after a period is one too. */
export interface RefInfo {
  /** The id of its `DeclReferenceExprSyntax`. */
  id: number;
  /** The name as written. */
  name: string;
  /** The range of its node. */
  range: SourceRange;
  /** The id of the symbol meant, if it is declared in this file. */
  refersToId?: number;
}

/** An argument of a call. */
export interface CallArg {
  /** Its label, if it has one. */
  label?: string;
  /** The source of its value, without the label and the comma. */
  text: string;
  /** The range of its value. */
  range: SourceRange;
  /** The id of its value's node. */
  nodeId: number;
}

/** The value of a Swift literal. Anything that is no literal is given as its source. */
export type SwiftValue = string | number | boolean | null | SwiftValue[] | {
  [key: string]: SwiftValue;
};

/** What {@linkcode analyzeAst} finds in a file. Ids are node ids, and lists are in pre-order. */
export interface Analysis {
  /** Every declaration, by id. */
  symbols: Map<number, SymbolInfo>;
  /** The ids of the symbols that declare each name. Extensions declare none. */
  byName: Map<string, number[]>;
  /** Every call. In a chain, the outermost comes first. */
  calls: CallInfo[];
  /** Every use of a name in an expression. */
  refs: RefInfo[];
  /** A node, or `undefined` for an unknown id. */
  getNode(id: number): SwiftNode | undefined;
  /** The ids of a node's children. */
  getChildren(id: number): number[];
  /** The id of a node's parent. */
  getParent(id: number): number | undefined;
  /** The source before a call's own `(`, or `undefined` if it has none. */
  getCalleeText(callId: number): string | undefined;
  /** The arguments in a call's parentheses. Trailing closures are not among them. */
  getCallArgs(callId: number): CallArg[];
  /** The decoded text of a string literal, with any interpolation as written. */
  getStringLiteralValue(id: number): string | undefined;
  /**
   * A dictionary literal as an object. A key that is no string is given as its source. Gives `{}`
   * for any other node, and `undefined` for an unknown id.
   */
  extractDictionary(id: number): Record<string, SwiftValue> | undefined;
  /**
   * The symbol of the nearest ancestor whose node kind is listed. By default that is any function,
   * initializer, deinitializer, subscript, type or extension.
   */
  findEnclosing(id: number, kinds?: readonly string[]): SymbolInfo | undefined;
  /** Each `let name = "text"` with no interpolation, at any depth. The last of a name wins. */
  collectConstStrings(): Map<string, string>;
  /** The calls with a name. Backticks make no difference. */
  findCallsByName(name: string): CallInfo[];
  /** The innermost declaration of a name that is visible at an offset, or else the file's first. */
  resolveNameAt(name: string, offset: number): SymbolInfo | undefined;
}
