import { icon } from "./icons.ts";

/** Callouts and tabs. */
export const BLOCKS = `
article .callout {
  --accent: var(--color-strong);
  margin-block: 1.25rem;
  padding: 0.85rem 1.1rem;
  border: 1px solid color-mix(in srgb, var(--accent) 16%, var(--color-bg));
  border-radius: var(--radius);
  background: color-mix(in srgb, var(--accent) 4%, var(--color-bg));
  font-size: 0.9375rem;
  line-height: 1.65;
  & > :nth-child(2) { margin-top: 0.35rem; }
  & > :last-child { margin-bottom: 0; }
  & > :is(.callout-title, summary) {
    position: relative;
    margin: 0;
    padding-inline-start: 1.55rem;
    color: var(--accent);
    font-weight: 600;
    list-style: none;
    &::before { ${
  icon("info", "1.0625rem")
} position: absolute; inset-block-start: 0.25rem; inset-inline-start: 0; }
    &::-webkit-details-marker { display: none; }
  }
  &.callout-tip { --accent: light-dark(#116b3a, #6fd49a); }
  &.callout-important { --accent: light-dark(#6639ba, #c3a6ff); }
  &:is(.callout-warning, .callout-caution) { --accent: light-dark(#8a5300, #eeb95c); }
  &.callout-danger { --accent: light-dark(#b4232c, #ff8f8f); }
  &.callout-tip > .callout-title::before { mask-image: var(--icon-bulb); }
  &:is(.callout-warning, .callout-caution, .callout-danger) > .callout-title::before {
    mask-image: var(--icon-warning);
  }
  &:is(details) > summary::before { mask-image: var(--icon-down); }
  &:not([open]) > summary::before { rotate: calc(var(--flip) * -90deg); }
}

.tabs {
  position: relative;
  display: flex;
  flex-wrap: wrap;
  margin-block: 1.25rem;
  border: 1px solid var(--color-edge);
  border-radius: var(--radius);
  & > * { order: 1; width: 100%; }
  & > input { position: absolute; width: 1px; opacity: 0; }
  & > label {
    z-index: 1;
    order: 0;
    width: auto;
    margin: 0 0 -1px;
    margin-inline-start: 1rem;
    padding: 0.5rem 0.1rem;
    border-bottom: 1px solid transparent;
    color: var(--color-muted);
    font-size: 0.8125rem;
    font-weight: 500;
    cursor: pointer;
    &:hover { color: var(--color-strong); }
  }
  & > :checked + label { border-color: var(--color-strong); color: var(--color-strong); }
  & > :focus-visible + label { outline: 2px solid var(--color-strong); outline-offset: 2px; }
  & > :checked + label + .tab-panel { display: block; }
}
.tab-panel {
  display: none;
  padding-inline: 1.1rem;
  border-top: 1px solid var(--color-lines);
  & > .code:only-child { margin: 0 -1.1rem; border: 0; border-start-start-radius: 0; border-start-end-radius: 0; }
}
`;
