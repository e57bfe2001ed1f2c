import { icon } from "./icons.ts";

/** What surrounds the article: notices, the toolbar and the footer. */
export const PAGE = `
.notice {
  position: relative;
  margin: 0 0 1rem;
  padding: 0.6rem 1rem;
  padding-inline-start: 2.5rem;
  border: 1px solid var(--color-edge);
  border-radius: var(--radius);
  background: var(--color-bg-inner);
  font-size: 0.875rem;
  line-height: 1.55;
  &::before { ${
  icon("language")
} position: absolute; inset-block-start: 0.78rem; inset-inline-start: 0.9rem; }
  &.old-version::before { mask-image: var(--icon-warning); }
  & a { color: var(--color-strong); font-weight: 550; text-decoration: underline; text-underline-offset: 0.2em; }
}

.toolbar {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 0.4rem;
  margin-bottom: 0.5rem;
  & > button, & summary { border: 1px solid var(--color-edge); }
  & > button { padding-inline: 0.6rem 0.7rem; }
  & > [popovertarget] { display: none; }
  & > [popovertarget]::before { ${icon("list", "0.9375rem")} }
  & summary::before { ${icon("share", "0.9375rem")} }
}
.trail {
  flex: 1;
  margin: 0;
  color: var(--color-muted);
  font-size: 0.875rem;
  font-weight: 500;
  & span + span::before { content: "/"; margin-inline: 0.5rem; opacity: 0.5; }
}

main > footer { margin-top: 3.5rem; }
.edit {
  display: inline-flex;
  align-items: center;
  gap: 0.45rem;
  margin-bottom: 1rem;
  color: var(--color-muted);
  font-size: 0.875rem;
  &::before { ${icon("edit")} }
  &:hover { color: var(--color-strong); }
}
.pager {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 1rem;
  & a {
    padding: 0.8rem 1.1rem;
    border: 1px solid var(--color-edge);
    border-radius: calc(var(--radius) + 2px);
    color: var(--color-strong);
    font-size: 0.9375rem;
    font-weight: 550;
    line-height: 1.45;
    overflow-wrap: anywhere;
    transition: border-color 0.12s;
    &:hover { border-color: var(--color-muted); }
  }
  & [rel=next] { grid-column: 2; text-align: end; }
  & small { display: block; color: var(--color-muted); font-size: 0.8125rem; font-weight: 400; }
}

.not-found {
  padding-block: 18vh;
  text-align: center;
  & p:first-child { color: var(--color-muted); font-family: var(--font-code); }
}

@media (width < 76rem) {
  .toolbar > [popovertarget] { display: inline-flex; }
}
@media (width < 34rem) {
  .toolbar > [popovertarget] { margin-inline-end: auto; }
  .trail { flex-basis: 100%; order: 1; margin-top: 0.9rem; }
  .pager { gap: 0.6rem; }
}
`;
