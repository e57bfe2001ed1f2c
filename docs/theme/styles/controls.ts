import { icon } from "./icons.ts";

/** Buttons and menus, wherever they are. */
export const CONTROLS = `
:is(.top, .toolbar, .search) button, .menu summary, .social, .anchor, button[data-copy] {
  display: inline-flex;
  align-items: center;
  justify-content: center;
  gap: 0.4rem;
  min-width: 2rem;
  height: 2rem;
  padding: 0;
  border: 0;
  border-radius: calc(var(--radius) - 2px);
  background: none;
  color: var(--color-muted);
  font: 500 0.8125rem/1.4 var(--font-text);
  white-space: nowrap;
  cursor: pointer;
  transition: color 0.12s, background-color 0.12s, opacity 0.12s;
  &:hover { background: var(--color-hover); color: var(--color-strong); }
}
button[data-copy]:not([data-copy=link]) {
  &::before { ${icon("copy", "0.9375rem")} }
  &.done::before { mask-image: var(--icon-check); }
}

.menu {
  position: relative;
  & summary { list-style: none; }
  & summary::-webkit-details-marker { display: none; }
  &[open] summary { background: var(--color-hover); color: var(--color-strong); }
  & > div {
    position: absolute;
    z-index: 3;
    inset-block-start: calc(100% + 0.4rem);
    inset-inline-end: 0;
    min-width: 11rem;
    max-height: 70vh;
    overflow-y: auto;
    padding: 0.3rem;
    border: 1px solid var(--color-edge);
    border-radius: calc(var(--radius) + 2px);
    background: light-dark(var(--color-bg), var(--color-bg-inner));
    box-shadow: var(--shadow);
  }
  & > div > :is(a, button) {
    display: flex;
    align-items: center;
    justify-content: start;
    gap: 0.6rem;
    width: 100%;
    height: 2.125rem;
    padding-inline: 0.6rem;
    border-radius: calc(var(--radius) - 2px);
    color: var(--color-text);
    font: 400 0.875rem/1.4 var(--font-text);
    white-space: nowrap;
    outline-offset: -2px;
    &:hover { background: var(--color-hover); color: var(--color-strong); }
    &:is([aria-current], [aria-pressed=true]) {
      color: var(--color-strong);
      &::after { ${icon("check")} margin-inline-start: auto; }
    }
  }
}

.toast {
  position: fixed;
  z-index: 5;
  inset: auto 0 2rem;
  width: fit-content;
  margin-inline: auto;
  border-radius: 2rem;
  background: var(--color-strong);
  color: var(--color-bg);
  font-size: 0.875rem;
  font-weight: 500;
  &:not(:empty) { padding: 0.35rem 1rem; }
}

/* The theme script sets data-choice, so without it no button that needs a script is shown. */
:root:not([data-choice]) :is([data-copy], .open-search, .menu-theme) { display: none !important; }
`;
