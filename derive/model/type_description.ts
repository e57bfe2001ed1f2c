/** A behaviour that can be derived, or replaced by a custom instance. */
export type DeriveCapability =
  | "Eq"
  | "Ord"
  | "Show"
  | "Debug"
  | "Clone"
  | "Hash"
  | "Default"
  | "Json"
  | "Builder"
  | "TypeGuard";

/** Where generated code finds a value at run time: a custom instance, or a class. */
export interface DeriveValueReference {
  /** Its name in the module that declares it, or its global name. */
  name: string;
  /** The path of the project's file that declares it. */
  file?: string;
  /** The specifier of the dependency that exports it. With neither, it is a global. */
  specifier?: string;
  /** The name that it is exported by. Without one, only its own file can reach it. */
  exportName?: string;
}

/** What every {@linkcode DeriveType} has. */
export interface DeriveTypeBase {
  /** The name that it was declared with, without type arguments. */
  name?: string;
  /** The custom instances that replace derived behaviour. */
  instances?: Partial<Record<DeriveCapability, DeriveValueReference>>;
}

/** A type with no parts. `unknown` also stands for `any` and for an open type parameter. */
export interface DeriveSimpleType extends DeriveTypeBase {
  /** Which type it is. */
  kind: "number" | "boolean" | "bigint" | "null" | "undefined" | "never" | "unknown" | "date";
  /** For `unknown`: set if it stands for the type `object` or `{}`. */
  within?: "object" | "{}";
}

/** `string`, or a template literal type. */
export interface DeriveStringType extends DeriveTypeBase {
  /** Which type it is. */
  kind: "string";
  /** For a template literal type: its fixed texts, and the type of each gap between them. */
  template?: { texts: string[]; gaps: ("string" | "number" | "bigint")[] };
}

/** A literal type, or one member of an enum. */
export interface DeriveLiteralType extends DeriveTypeBase {
  /** Which type it is. */
  kind: "literal";
  /** Its only value. */
  value: string | number | boolean | bigint;
}

/** An array or a Set. */
export interface DeriveListType extends DeriveTypeBase {
  /** Which type it is. */
  kind: "array" | "set";
  /** The type of what it holds. */
  element: DeriveType;
}

/** A typed array. */
export interface DeriveTypedArrayType extends DeriveTypeBase {
  /** Which type it is. */
  kind: "typedArray";
  /** Such as `Uint8Array`. */
  className: string;
}

/** A tuple: `[...elements, ...rest[], ...trailing]`. */
export interface DeriveTupleType extends DeriveTypeBase {
  /** Which type it is. */
  kind: "tuple";
  /** The elements before any rest element. An optional one's type includes `undefined`. */
  elements: DeriveType[];
  /** How many of `elements` are not optional. */
  required: number;
  /** The type of each rest element. */
  rest?: DeriveType;
  /** The elements after the rest element. */
  trailing: DeriveType[];
}

/** A Map. */
export interface DeriveMapType extends DeriveTypeBase {
  /** Which type it is. */
  kind: "map";
  /** The type of its keys. */
  key: DeriveType;
  /** The type of its values. */
  value: DeriveType;
}

/** One field of a record. */
export interface DeriveFieldInfo {
  /** The property's name. */
  name: string;
  /** Its type as text, such as `string[]`. */
  typeString: string;
  /** Its type. An optional field's includes `undefined`. */
  type: DeriveType;
  /** Whether it is marked `?`. */
  optional: boolean;
  /** Whether it is marked `readonly`. */
  readonly: boolean;
}

/** An interface, an object type, or a class marked `@derive`. */
export interface DeriveRecordType extends DeriveTypeBase {
  /** Which type it is. */
  kind: "record";
  /** In source order, with those of base types first. */
  fields: DeriveFieldInfo[];
  /** Its index signature. */
  index?: { key: DeriveType; value: DeriveType };
  /** The class, if it is one. */
  class?: DeriveValueReference;
}

/** A union or an enum. */
export interface DeriveUnionType extends DeriveTypeBase {
  /** Which type it is. */
  kind: "union";
  /** In source order. */
  members: DeriveType[];
}

/** A type whose values are only ever equal to themselves. */
export interface DeriveOpaqueType extends DeriveTypeBase {
  /** Which type it is. */
  kind: "opaque";
  /** Why it is opaque, as a noun phrase such as "a function". */
  reason: string;
  /** What `typeof` gives for it, where that identifies it. */
  typeOf?: "function" | "symbol";
  /** Its class, if generated code can reach it. */
  class?: DeriveValueReference;
  /** The members by which a guard can recognise it. */
  shape?: DeriveRecordType;
}

/** A type, as plain data. A recursive type's description contains itself. */
export type DeriveType =
  | DeriveSimpleType
  | DeriveStringType
  | DeriveLiteralType
  | DeriveListType
  | DeriveTypedArrayType
  | DeriveTupleType
  | DeriveMapType
  | DeriveRecordType
  | DeriveUnionType
  | DeriveOpaqueType;
