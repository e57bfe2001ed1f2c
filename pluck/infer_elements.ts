/** The type of an element, with TypeScript's DOM library, with another DOM's types, or with none. */
import type { Tag } from "./infer_tags.ts";

// Deno and Node projects often lack the DOM library, and have to compile all the same. The
// directives start one type early because the npm build puts each on the line of its declaration,
// where it covers the next one.
/** @ts-ignore */
type HasDomLibrary = "HTMLElement" extends keyof typeof globalThis ? true : false;
/** @ts-ignore */
type HtmlNames = HTMLElementTagNameMap;
/** @ts-ignore */
type SvgNames = SVGElementTagNameMap;
/** @ts-ignore */
type MathNames = MathMLElementTagNameMap;

/** An instance of one of the DOM library's classes, or `any` without that library. */
export type Standard<Class extends string> = typeof globalThis extends
  Record<Class, { prototype: infer Instance }> ? Instance
  // deno-lint-ignore no-explicit-any -- with no DOM types, `unknown` would make every use an error.
  : any;

type Listed<Names, Name, Otherwise> = Name extends keyof Names ? Names[Name] : Otherwise;
type LowercaseSvgNames = { [Name in keyof SvgNames as Lowercase<Name & string>]: SvgNames[Name] };

/** The standard type of a tag's element. */
export type ElementFor<Found> = HasDomLibrary extends false ? Standard<"HTMLElement">
  : Found extends Tag ? {
      html: Listed<HtmlNames, Found["name"], Standard<"HTMLElement">>;
      svg: Listed<LowercaseSvgNames, Found["name"], Standard<"SVGElement">>;
      math: Listed<MathNames, Found["name"], Standard<"MathMLElement">>;
    }[Found["space"]]
  : never;

/**
 * What `createElement` gives in a DOM with types of its own, or `never` for the standard types.
 *
 * @internal
 */
export type OwnElement<Doc> = Doc extends { createElement(name: string): infer Made }
  ? unknown extends Made ? never
  : [HasDomLibrary, Made] extends [true, Standard<"HTMLElement">] ? never
  : Made
  : never;

/** A document's type of element. */
export type ElementOf<Doc> = [OwnElement<Doc>] extends [never] ? Standard<"HTMLElement">
  : OwnElement<Doc>;

/** A document's type of fragment. */
export type FragmentOf<Doc> = [OwnElement<Doc>] extends [never] ? Standard<"DocumentFragment">
  : Doc extends { createDocumentFragment(): infer Made } ? Made
  : unknown;

/**
 * What `mapNode` is given.
 *
 * @internal
 */
export type MappedNode<Fragment, Doc> =
  | ElementOf<Doc>
  | ([Fragment] extends [true] ? FragmentOf<Doc> : never);
