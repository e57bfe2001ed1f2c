/** How deep brackets, `#if` blocks and interpolations may nest. */
export const MAX_NESTING = 256;
/** How deep the grammar may recurse, which also bounds what nests without brackets: `try try …`. */
export const MAX_RECURSION = 1280;
export const MAX_NODES = 8_000_000;
export const MAX_DIAGNOSTICS = 1000;
