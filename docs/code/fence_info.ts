/** What follows the opening marks of a code fence. */
export interface FenceInfo {
  language: string;
  /** All that follows the language. */
  meta: string;
  title?: string;
  /** Docusaurus's `tab`, which groups a block with its neighbours. */
  isTab: boolean;
}

const TITLE = /(?<![\w-])(?:title|filename)=(?:"([^"]*)"|'([^']*)'|(\S+))|(?<!\S)\[(.{1,300})\]/;

/** Reads an info string such as `ts title="a.ts" {1,3}` or `js{2} [npm]`. Any text is accepted. */
export function parseFenceInfo(info: string): FenceInfo {
  const whole = info.trim();
  const language = /^\{? ?\.?([\w+#.-]+)(?![\w+#.=-])/.exec(whole);
  const isName = language !== null && !/^\{ ?\d/.test(whole);
  const meta = isName ? whole.slice(language[0].length).trim() : whole;
  return {
    language: isName ? language[1]! : "",
    meta,
    title: titleOf(meta),
    isTab: /(?<!\S)tab(?![^\s=])/.test(withoutTitle(meta)),
  };
}

/** The title that a fence's metadata gives. */
export function titleOf(meta: string): string | undefined {
  return TITLE.exec(meta)?.slice(1).find(Boolean);
}

/** A fence's metadata, less its title. */
export function withoutTitle(meta: string): string {
  return meta.replace(TITLE, "").trim();
}

/** The ranges of lines, from 1, that `{1,3-5}` or `hl_lines="1 3-5"` marks. */
export function markedRanges(meta: string): [first: number, last: number][] {
  const list = /\{([\d\s,-]+)\}|hl_lines=["']([\d\s,-]+)/.exec(withoutTitle(meta));
  return [...(list?.[1] ?? list?.[2] ?? "").matchAll(/(\d+)(?:-(\d+))?/g)]
    .map(([, first, last]) => [Number(first), Number(last ?? first)]);
}
