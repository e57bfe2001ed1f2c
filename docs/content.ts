/**
 * Stands in for `@rfnry/docs/content`, so that an Astro project's `content.config.ts` keeps
 * working. Octet reads the Markdown itself, so that file may as well be deleted.
 *
 * @module
 */

/** No collections: Astro has nothing to load. */
export const collections: Record<string, never> = {};
