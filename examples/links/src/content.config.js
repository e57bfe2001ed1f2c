import { glob } from "astro/loaders";
import { defineCollection } from "astro:content";

const loader = glob({
  base: "src/content",
  pattern: "*/en/*.{md,mdx}",
  // The URLs that buildKeywordMap gives: the section, then the file's name.
  generateId: ({ entry }) => entry.replace("/en/", "/").replace(/\.mdx?$/, ""),
});

export const collections = { pages: defineCollection({ loader }) };
