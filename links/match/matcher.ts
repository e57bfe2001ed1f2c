import type { Keyword } from "../keywords.ts";
import { createAddressFinder } from "./addresses.ts";
import { Boundaries } from "./boundaries.ts";
import { casingOf, Folder, INSIDE } from "./fold.ts";
import { PhraseTrie } from "./phrase_trie.ts";
import { pluralsOf } from "./plural.ts";

/** A keyword's place in a text. */
export interface Match {
  start: number;
  end: number;
  keyword: Keyword;
}

/** Finds the leftmost-longest matches in a text, in reading order. None overlaps another. */
export type Matcher = (text: string) => Match[];

/** One way to write a keyword. */
interface Phrase {
  text: string;
  keyword: Keyword;
  /** 0 for the keyword itself, 1 for an alias, 2 for a plural. */
  distance: number;
  /** Filled in at the first hit, since most phrases never have one. */
  folded?: string;
}

/** Compiles keywords into a matcher. */
export function createMatcher(
  keywords: readonly Keyword[],
  { locale, plurals }: { locale: string | undefined; plurals: boolean },
): Matcher {
  const page = new Folder(casingOf(locale));
  const caseless = new Folder(casingOf(locale));
  const cased = new Folder("keep");
  const boundaries = new Boundaries(locale);
  const findAddresses = createAddressFinder();

  const phrases = phrasesOf(keywords, plurals);
  const trie = new PhraseTrie<Phrase>(phrases.reduce((sum, { text }) => sum + text.length, 0));
  for (const phrase of phrases) {
    caseless.load(phrase.text.trim());
    trie.add(caseless, phrase);
  }

  function isSpelledAs(phrase: Phrase, written: string): boolean {
    const folder = phrase.keyword.caseSensitive ? cased : caseless;
    phrase.folded ??= folder.fold(phrase.text);
    return written === phrase.folded || folder.fold(written) === phrase.folded;
  }

  return (text) => {
    const matches: Match[] = [];
    let inAddress: Uint8Array | undefined;
    page.load(text);
    trie.scan(page, (foldedStart, hits) => {
      const start = page.offsets[foldedStart]!;
      if (start === INSIDE || !boundaries.canStart(text, start)) return undefined;
      for (const hit of hits) {
        const end = page.offsets[hit.end]!;
        if (end === INSIDE || !boundaries.canEnd(text, end)) continue;
        const written = text.slice(start, end);
        const [phrase] = hit.values.filter((phrase) => isSpelledAs(phrase, written)).sort(byClaim);
        if (phrase === undefined) continue;
        inAddress ??= findAddresses(text);
        if (inAddress[start] || inAddress[end]) continue;
        matches.push({ start, end, keyword: phrase.keyword });
        return hit.end;
      }
      return undefined;
    });
    return matches;
  };
}

function phrasesOf(keywords: readonly Keyword[], plurals: boolean): Phrase[] {
  const phrases: Phrase[] = [];
  const add = (text: string, keyword: Keyword, distance: number): void => {
    phrases.push({ text, keyword, distance, folded: undefined });
    if (plurals && distance < 2) { for (const plural of pluralsOf(text)) add(plural, keyword, 2); }
  };
  for (const keyword of keywords) {
    add(keyword.name, keyword, 0);
    for (const alias of keyword.aliases) add(alias, keyword, 1);
  }
  return phrases;
}

/** Orders phrases that match the same text, strongest claim first. A tie keeps the map's order. */
function byClaim(a: Phrase, b: Phrase): number {
  return Number(a.distance === 2) - Number(b.distance === 2) ||
    b.keyword.priority - a.keyword.priority ||
    Number(b.keyword.caseSensitive) - Number(a.keyword.caseSensitive) ||
    a.distance - b.distance;
}
