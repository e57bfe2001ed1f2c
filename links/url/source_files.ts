import type { Keyword } from "../keywords.ts";
import { decode, pageSegments } from "./address.ts";

/** A file's path with forward slashes and no `.` or `..`, from any system's path or a file URL. */
function normalizePath(path: string): string {
  const plain = path.startsWith("file://") ? decode(path.slice(7)) : path;
  const segments: string[] = [];
  for (const segment of plain.normalize("NFC").split(/[\\/]/)) {
    if (segment === "..") segments.pop();
    else if (segment !== "" && segment !== ".") segments.push(segment);
  }
  return segments.join("/").replace(/^[A-Z]:/, (drive) => drive.toLowerCase());
}

/** Makes a function that gives the href of the entry whose `source` is a file. */
export function indexSources(
  keywords: readonly Keyword[],
): (path: string, cwd: string | undefined) => string | undefined {
  const hrefs = new Map<string, string>();
  for (const { source, href } of keywords) {
    if (source !== undefined) hrefs.set(normalizePath(source), href);
  }
  return (path, cwd) => {
    if (hrefs.size === 0) return undefined;
    const absolute = /^(?:[\\/]|[a-z]+:)/i.test(path) ? path : `${cwd ?? ""}/${path}`;
    const segments = normalizePath(absolute).split("/");
    return segments.map((_, from) => hrefs.get(segments.slice(from).join("/"))).find(Boolean);
  };
}

/**
 * Guesses whether a file is the one behind a page's path: they have to end alike, as far as the
 * shorter goes. The file may have a language folder that the URL lacks or has elsewhere.
 */
export function looksLikeSourceOf(path: string, page: string): boolean {
  if (page.startsWith("//")) return false;
  const file = pageSegments(normalizePath(path)).map(slugOf);
  const url = pageSegments(page).map(slugOf);
  if (url.length === 0 || file.length === 0) {
    const isHome = /(?:^|(?:^|\/)(?:pages|content|docs|src)\/)_?index\.\w+$/i;
    return url.length === 0 && isHome.test(normalizePath(path));
  }
  if (endAlike(file, url)) return true;
  return file.slice(0, -1).some((folder) => {
    const without = (segments: string[]): string[] => segments.filter((name) => name !== folder);
    return isLanguage(folder) && endAlike(without(file), without(url));
  });
}

function endAlike(a: string[], b: string[]): boolean {
  const length = Math.min(a.length, b.length);
  return length > 0 && a.slice(-length).join("/") === b.slice(-length).join("/");
}

/** Site generators turn `Burn Rate.md` into `burn-rate`. */
function slugOf(name: string): string {
  return name.toLowerCase().replace(/[\s_]/g, "-");
}

function isLanguage(name: string): boolean {
  return /^[a-z]{2}(?:-(?:[a-z]{2}|[a-z]{4}|\d{3}))?$/.test(name) &&
    Intl.PluralRules.supportedLocalesOf(name).length > 0;
}
