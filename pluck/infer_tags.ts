/** Reads a literal template's tags in the type system, the way an HTML tokenizer would. */

type Space = " " | "\n" | "\t" | "\r" | "\f";
type Quote = '"' | "'";

/** Elements whose content is text, whatever it looks like. */
type RawText =
  | "script"
  | "style"
  | "textarea"
  | "title"
  | "iframe"
  | "noembed"
  | "noframes"
  | "xmp";

/** Elements that change how what is inside them is read. */
type Container = "template" | "svg" | "math" | "foreignobject";

/** The compiler gives up at 1,000 steps. */
type MaxTags = 900;

/** A start tag: its name, its namespace, and the keys in its marker attribute. */
export interface Tag {
  name: string;
  space: "html" | "svg" | "math";
  keys: string;
}

type TrimStart<Text> = Text extends `${Space}${infer Rest}` ? TrimStart<Rest> : Text;

type Replace<Text, Old extends string, Done extends string = ""> = Text extends
  `${infer Before}${Old}${infer After}` ? Replace<After, Old, `${Done}${Before} `>
  : `${Done}${Text & string}`;

type WithPlainSpaces<Text> = Replace<Replace<Replace<Replace<Text, "\n">, "\t">, "\r">, "\f">;

type Words<Text, Found = never> = Text extends `${infer Word} ${infer Rest}`
  ? Words<TrimStart<Rest>, Found | Word>
  : Exclude<Found | Text, "">;

type LastWord<Text> = Text extends `${infer Word} ${infer Rest}`
  ? TrimStart<Rest> extends "" ? Word : LastWord<TrimStart<Rest>>
  : Text;

/** What follows the first `End`. */
type After<Text, End extends string> = Text extends `${string}${End}${infer Rest}` ? Rest : "";

/** The marker's value, of which the first one in a tag counts. */
type Keep<Found, Before, Value, Attribute> = [Found] extends [never]
  ? Lowercase<LastWord<Before> & string> extends Attribute ? Value : never
  : Found;

/**
 * Reads attributes from `Head`, the text up to a `>`, taking more from `Rest` if that `>` was in
 * quotes. Gives the marker's value, whether the tag closes itself, and the text after the tag.
 */
type Attributes<Head extends string, Rest, Attribute, Found = never> = Head extends
  `${infer Before}=${infer Tail}`
  ? TrimStart<Tail> extends `${infer Opener extends Quote}${infer Quoted}`
    ? Quoted extends `${infer Value}${Opener}${infer More}`
      ? Attributes<More, Rest, Attribute, Keep<Found, Before, Value, Attribute>>
    : Rest extends `${infer More}>${infer Later}`
      ? Attributes<`${Head}>${WithPlainSpaces<More>}`, Later, Attribute, Found>
    : [Found, false, ""]
  : TrimStart<Tail> extends `${infer Value} ${infer More}`
    ? Attributes<More, Rest, Attribute, Keep<Found, Before, Value, Attribute>>
  : [Keep<Found, Before, TrimStart<Tail>, Attribute>, false, Rest]
  : [Found, Head extends `${string}/` ? true : false, Rest];

type NameOf<Head extends string> = Head extends `${infer Name} ${string}` ? NameOf<Name>
  : Head extends `${infer Name}/${string}` ? Lowercase<Name>
  : Lowercase<Head>;

type SpaceOf<Name, Open> = Name extends "svg" | "math" ? Name
  : Open extends [infer Inner extends "svg" | "math", ...unknown[]] ? Inner
  : "html";

type IsLetter<Character extends string> = Lowercase<Character> extends Uppercase<Character> ? false
  : true;

/** Gives the tag, the containers that are open after it, and the text after it. */
type StartTag<Head extends string, Rest, Attribute, Open extends unknown[], Name = NameOf<Head>> =
  Attributes<Head, Rest, Attribute> extends [infer Value, infer ClosesItself, infer Later] ? [
      "template" extends Open[number] ? never
        : { name: Name; space: SpaceOf<Name, Open>; keys: Words<Value> },
      Name extends Container ? ClosesItself extends true ? Open : [Name, ...Open] : Open,
      [Name, SpaceOf<Name, Open>] extends [infer Raw extends RawText, "html"]
        ? After<Later, `</${Later extends `${string}</${Raw}${string}` ? Raw : Uppercase<Raw>}`>
        : Later,
    ]
    : never;

/** Reads what follows a `<`: a comment, an end tag, a start tag, or just text. */
type Token<Text, Attribute, Open extends unknown[]> = Text extends `!--${infer Comment}`
  ? [never, Open, After<Comment, "-->">]
  : Text extends `${infer Head}>${infer Rest}`
    ? Head extends `/${infer End}`
      ? [never, Open extends [NameOf<WithPlainSpaces<End>>, ...infer Outer] ? Outer : Open, Rest]
    : Head extends `${infer First}${string}`
      ? IsLetter<First> extends true ? StartTag<WithPlainSpaces<Head>, Rest, Attribute, Open>
      : [never, Open, Text]
    : [never, Open, Text]
  : [never, Open, ""];

/** Adds a tag to a list, if it is the first or has keys. */
type Add<Tags extends unknown[], Next> = [Next] extends [never] ? Tags
  : Tags extends [] ? [Next]
  : [Next] extends [{ keys: never }] ? Tags
  : [...Tags, Next];

/** The first tag and the marked ones, in order, or `undefined` if there are too many to read. */
export type TagsOf<
  Html,
  Attribute,
  Tags extends unknown[] = [],
  Open extends unknown[] = [],
  Count extends 0[] = [],
> = Html extends `${string}<${infer Text}` ? Count["length"] extends MaxTags ? undefined
  : Token<Text, Attribute, Open> extends [infer Next, infer Inside extends unknown[], infer Rest]
    ? TagsOf<Rest, Attribute, Add<Tags, Next>, Inside, [...Count, 0]>
  : undefined
  : Tags;
