import type { Problem } from "../../internal/errors.ts";
import type { Locale, Settings } from "../config/settings.ts";
import type { PackageConfig, VersionConfig } from "../config/types.ts";
import type { Source } from "../scan/source.ts";

/** Everything that is known of a site before any page is rendered. */
export interface Site {
  settings: Settings;
  scopes: Scope[];
  /** Each Markdown file's own page, by the file's path in the project. */
  pagesByFile: Map<string, Page>;
  /** What each output file is made from, by its path. */
  routes: Map<string, Route>;
  warnings: Problem[];
}

/** One locale of one version of one package: what a sidebar lists and a search covers. */
export interface Scope {
  package: PackageConfig;
  version: VersionConfig;
  locale: Locale;
  /** Where its pages are in the site: `locale/package/version/`, or less. */
  path: string;
  /** Where its files are in the project: empty, or ending in a slash. */
  folder: string;
  /** The folder of all its version's locales, unless that level is left out on disk. */
  versionFolder: string | undefined;
  /** Its pages by their `key`. */
  pages: Map<string, Page>;
  sidebar: SidebarEntry[];
  /** The pages that are not hidden, in the sidebar's order. */
  listed: Page[];
}

/** A Markdown file as it shows in one scope. */
export interface Page {
  source: Source;
  scope: Scope;
  /** The file's path in its scope's folder. */
  name: string;
  /** The slug of `name`, by which translations and versions of a page find each other. */
  key: string;
  /** The key, unless front matter gives another. */
  slug: string;
  /** Where it is in the site: empty, or ending in a slash. */
  path: string;
  /** The default locale's page, if this one only shows its text for want of a translation. */
  original?: Page;
  /** The sidebar entries that lead to it, ending in its own. Empty for a hidden page. */
  trail: SidebarEntry[];
  previous?: Page;
  next?: Page;
}

/** A link, a group, or a group that is a link too. */
export interface SidebarEntry {
  label: string;
  order: number;
  page?: Page;
  /** A group's folder in its scope; empty for a link. */
  id: string;
  collapsed: boolean;
  /** Empty for a link. */
  entries: SidebarEntry[];
  /** Its place among its siblings. */
  position: number;
}

/** What one output file is made from. */
export type Route =
  | { kind: "page" | "twin"; page: Page }
  | { kind: "llms" | "llms-full"; scope: Scope; mirror: boolean }
  | { kind: "sidebar"; scope: Scope }
  | { kind: "redirect"; href: string; locale: Locale }
  | { kind: "copy"; path: string }
  | { kind: "site-llms" | "sitemap" | "not-found" };
