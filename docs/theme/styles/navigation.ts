import { icon } from "./icons.ts";

/** The sidebar and the table of contents. On a narrow screen each is a popover. */
export const NAVIGATION = `
.sidebar, .contents {
  position: sticky;
  inset: var(--header-height) auto auto;
  display: block;
  width: auto;
  height: calc(100dvh - var(--header-height));
  margin: 0;
  border: 0;
  background: none;
  color: var(--color-muted);
  font-size: 0.875rem;
  line-height: 1.45;
  overflow: hidden auto;
  overflow-wrap: anywhere;
  overscroll-behavior: contain;
  scrollbar-width: thin;
  scrollbar-color: var(--color-edge) transparent;
  & ul { margin: 0; padding: 0; list-style: none; }
}

.sidebar {
  grid-area: 1 / 1;
  padding: 1.75rem calc(var(--gutter) - 0.65rem) 3rem;
  border-inline-end: 1px solid var(--color-lines);
  & li { position: relative; margin-block: 1px; }
  & li > a, & summary {
    display: flex;
    padding: 0.375rem 0.65rem;
    border-radius: calc(var(--radius) - 2px);
    outline-offset: -2px;
    cursor: pointer;
    &:hover { background: var(--color-hover); color: var(--color-strong); }
  }
  & li > a[aria-current] { background: var(--color-chosen); color: var(--color-strong); font-weight: 550; }
  & ul ul {
    margin-inline-start: 0.75rem;
    padding-inline-start: 0.5rem;
    border-inline-start: 1px solid var(--color-tree-line);
  }
  & summary {
    align-items: center;
    justify-content: space-between;
    list-style: none;
    &::-webkit-details-marker { display: none; }
    &::after {
      ${icon("down")}
      color: var(--color-muted);
      rotate: calc(var(--flip) * -90deg);
      transition: rotate 0.15s;
    }
  }
  & [open] > summary::after { rotate: 0deg; }
  & .group > a { margin-inline-end: 2.125rem; }
  & summary:empty { position: absolute; inset-block-start: 0; inset-inline-end: 0; height: 2rem; }
  & .group > a, & summary { color: var(--color-text); }
  & > ul > .group > a, & > ul > .group > details > summary { color: var(--color-strong); font-weight: 600; }
  & > ul > .group:has(> [open]) { margin-block: 0.75rem; }
  & > ul > :first-child { margin-top: 0 !important; }
  & .site-links { display: none; }
}

.contents {
  grid-area: 1 / 3;
  padding: 2.4rem 0 3rem;
  padding-inline-end: var(--gutter);
  font-size: 0.8125rem;
  & p { margin: 0 0 0.75rem; color: var(--color-strong); font-weight: 600; }
  & a {
    display: block;
    padding-block: 0.3rem;
    padding-inline-start: 0.9rem;
    border-inline-start: 1px solid var(--color-edge);
    outline-offset: -2px;
    &:hover, &[aria-current] { color: var(--color-strong); }
    &[aria-current] { border-color: var(--color-strong); }
  }
  & .sub a { padding-inline-start: 1.7rem; }
}

@media (width < 76rem) {
  .contents {
    position: fixed;
    inset-block-start: calc(var(--header-height) + 0.75rem);
    inset-inline-end: var(--gutter);
    width: min(22rem, 100vw - 2 * var(--gutter));
    height: auto;
    max-height: 70dvh;
    padding: 1.1rem 1.25rem;
    border: 1px solid var(--color-edge);
    border-radius: calc(var(--radius) + 4px);
    background: light-dark(var(--color-bg), var(--color-bg-inner));
    box-shadow: var(--shadow);
    font-size: 0.9375rem;
    &:not(:popover-open) { display: none; }
  }
}

@media (width < 54rem) {
  .sidebar {
    position: fixed;
    inset-inline-start: 0;
    width: min(21rem, 88vw);
    padding-top: 1rem;
    border-color: var(--color-edge);
    background: light-dark(var(--color-bg), var(--color-bg-inner));
    font-size: 0.9375rem;
    &:not(:popover-open) { display: none; }
    &::backdrop { top: var(--header-height); background: #00000066; }
    & li > a, & summary { padding-block: 0.5rem; }
    & summary:empty { height: 2.35rem; }
    & .site-links {
      display: flex;
      flex-wrap: wrap;
      margin-top: 1.25rem;
      padding-top: 1rem;
      border-top: 1px solid var(--color-lines);
    }
  }
}
`;
