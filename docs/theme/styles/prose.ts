import { icon } from "./icons.ts";

/** The article's text: headings, paragraphs, lists, tables and images. */
export const PROSE = `
article {
  overflow-wrap: break-word;
  & :is(h1, h2, h3, h4, h5, h6) {
    margin: 2em 0 0.6em;
    color: var(--color-strong);
    font-size: 1rem;
    font-weight: 620;
    line-height: 1.3;
    letter-spacing: -0.012em;
  }
  & h1 { margin: 0 0 1.25rem; font-size: clamp(1.75rem, 5vw, 2.25rem); font-weight: 700; line-height: 1.2; letter-spacing: -0.028em; }
  & h2 { font-size: 1.5rem; letter-spacing: -0.02em; }
  & h3 { font-size: 1.1875rem; }
  & :is(p, ul, ol, dl, blockquote, figure, details) { margin: 1rem 0; }
  & .lead { margin: -0.6rem 0 1.75rem; color: var(--color-muted); font-size: 1.125rem; line-height: 1.55; text-wrap: pretty; }
  & :is(strong, dt) { color: var(--color-strong); font-weight: 600; }
  & a[href]:not(.anchor) {
    color: var(--color-strong);
    font-weight: 500;
    text-decoration: underline 1px color-mix(in srgb, currentColor 40%, transparent);
    text-underline-offset: 0.22em;
    &:hover { text-decoration-color: currentColor; }
  }
  & :is(ul, ol) { padding-inline-start: 1.5rem; }
  & li { margin-block: 0.35rem; }
  & li > :is(p, ul, ol) { margin-block: 0.35rem; }
  & li::marker { color: var(--color-muted); }
  & li:has(> [type=checkbox], > p > [type=checkbox]) { list-style: none; }
  & li [type=checkbox]:disabled {
    display: inline-flex;
    width: 1rem;
    height: 1rem;
    margin: 0;
    margin-inline: -1.5rem 0.25rem;
    border: 1px solid var(--color-muted);
    border-radius: 0.25rem;
    vertical-align: text-bottom;
    translate: 0 -0.1rem;
    appearance: none;
    &:checked { border-color: transparent; background: var(--color-strong); color: var(--color-bg); }
    &:checked::before { ${icon("check", "0.875rem")} }
  }
  & blockquote { padding-inline-start: 1.1rem; border-inline-start: 2px solid var(--color-edge); color: var(--color-muted); }
  & hr { margin-block: 2.5rem; border: 0; border-top: 1px solid var(--color-lines); }
  & :is(img, video, svg, iframe) { max-width: 100%; }
  & :is(img, video):not([height]:not([width])) { height: auto; }
  & img { border-radius: 0.25rem; vertical-align: middle; }
  & figcaption { color: var(--color-muted); font-size: 0.875rem; }
  & summary { cursor: pointer; }
  & sup { line-height: 0; }
  & kbd {
    padding: 0.1em 0.4em;
    border: 1px solid var(--color-edge);
    border-bottom-width: 2px;
    border-radius: 0.3rem;
    font: 0.8125em var(--font-code);
  }
  & .footnotes { margin-top: 3rem; padding-top: 1rem; border-top: 1px solid var(--color-lines); font-size: 0.875rem; }
  & a[href][role^=doc-] { margin-inline: 0.2em; text-decoration: none; }
}

.heading {
  margin-block: 2rem 0.6rem;
  line-height: 1.3;
  &:has(> h1, > h2) { margin-block: 3rem 0.9rem; }
  .lead + &, h1 + & { margin-top: 2.25rem; }
  & + .heading { margin-top: 1.25rem; }
  & + :is(p, ul, ol) { margin-top: 0; }
  & > :first-child { display: inline; margin: 0; margin-inline-end: 0.35rem; }
  & > :is(.anchor, button[data-copy]) { min-width: 1.625rem; height: 1.625rem; margin-block: -0.5rem; vertical-align: 0.1em; }
  & .anchor::before { ${icon("hash", "0.9375rem")} }
}
@media (hover: hover) {
  .heading:not(:hover, :focus-within) > :is(.anchor, button:not(.done)) { opacity: 0; }
}

.table {
  margin-block: 1.25rem;
  border: 1px solid var(--color-edge);
  border-radius: var(--radius);
  overflow-x: auto;
  & table { width: 100%; border-collapse: collapse; font-size: 0.875rem; line-height: 1.55; }
  & :is(th, td) { padding: 0.6rem 0.9rem; vertical-align: top; }
  & th { background: var(--color-bg-inner); color: var(--color-strong); font-weight: 600; }
  & th:not([align]) { text-align: start; }
  & :is(tr + tr, thead + tbody tr) { border-top: 1px solid var(--color-lines); }
  & td:first-child code { white-space: nowrap; }
}
`;
