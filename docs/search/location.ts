import type { Scope } from "../site/model.ts";

/** Where Pagefind's script is. Each scope has its own index below it. */
export const SEARCH_FOLDER = "pagefind/";

/** Where a scope's index is in the site. */
export function indexFolder(scope: Scope): string {
  return SEARCH_FOLDER + scope.path;
}

/** The language whose stemming a scope's index uses. */
export function indexLanguage({ locale }: Scope): string {
  // Naming these would turn Pagefind's own segmenters on; see unspaced.ts.
  const language = locale.code.toLowerCase().split(/[-_]/)[0]!;
  return /^(zh|ja|th)$/.test(language) ? "en" : language;
}
