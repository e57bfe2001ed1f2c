import { icon } from "./icons.ts";

/** The search dialog. */
export const SEARCH = `
dialog.search {
  flex-direction: column;
  width: min(42rem, 100vw - 1.5rem);
  max-width: none;
  max-height: min(44rem, 80dvh);
  margin: 10dvh auto auto;
  padding: 0;
  border: 1px solid var(--color-edge);
  border-radius: calc(var(--radius) + 4px);
  background: light-dark(var(--color-bg), var(--color-bg-inner));
  box-shadow: var(--shadow);
  color: inherit;
  overflow: hidden;
  &[open] { display: flex; }
  &::backdrop { background: #00000073; backdrop-filter: blur(2px); }
  & ul { margin: 0; padding: 0.5rem; border-top: 1px solid var(--color-lines); list-style: none; overflow-y: auto; scrollbar-width: thin; }
  & ul:empty { display: none; }
  & a { display: block; padding: 0.6rem 0.75rem; border-radius: var(--radius); outline-offset: -2px; }
  & a:is(:hover, :focus), &:has(input:focus) li:first-child a { background: var(--color-hover); }
  & strong { color: var(--color-strong); font-size: 0.9375rem; font-weight: 600; }
  & strong span { color: var(--color-text); font-weight: 450; }
  & strong span::before { content: "›"; margin-inline: 0.5rem; color: var(--color-muted); }
  & p { margin: 0; color: var(--color-muted); font-size: 0.84375rem; line-height: 1.55; overflow-wrap: anywhere; }
  & mark { background: none; color: var(--color-strong); font-weight: 600; text-decoration: underline 1px; text-underline-offset: 0.2em; }
}
.search-field {
  display: flex;
  align-items: center;
  gap: 0.75rem;
  padding-inline: 1.25rem 0.75rem;
  color: var(--color-muted);
  &::before { ${icon("search", "1.125rem")} }
  & input {
    flex: 1;
    min-width: 0;
    height: 3.5rem;
    border: 0;
    outline: 0;
    background: none;
    color: var(--color-strong);
    font: 1.0625rem var(--font-text);
    &::placeholder { color: var(--color-muted); }
    &::-webkit-search-cancel-button { display: none; }
  }
  & button::before { ${icon("close", "1.125rem")} }
}
.search-status {
  display: flex;
  justify-content: space-between;
  gap: 1rem;
  padding: 0.55rem 1.25rem;
  border-top: 1px solid var(--color-lines);
  color: var(--color-muted);
  font-size: 0.8125rem;
  &:not(:has(:not(:empty))) { padding: 0; border: 0; }
}
@media (width < 54rem) {
  dialog.search { max-height: calc(100dvh - 1.5rem); margin-top: 0.75rem; }
}
`;
