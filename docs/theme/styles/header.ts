import { icon } from "./icons.ts";

/** The bar at the top: brand, pickers, search, links and theme. */
export const HEADER = `
.top {
  position: sticky;
  z-index: 4;
  top: 0;
  display: flex;
  align-items: center;
  gap: 0.5rem;
  height: var(--header-height);
  padding-inline: max(var(--gutter), 50% - 45rem + var(--gutter));
  border-bottom: 1px solid var(--color-lines);
  background: var(--color-bg);

  & .open-sidebar { display: none; }
  & .open-sidebar::before { ${icon("menu", "1.25rem")} }
  & .open-search {
    flex: 0 1 16rem;
    height: 2.125rem;
    justify-content: start;
    gap: 0.5rem;
    margin-inline-end: 0.5rem;
    padding-inline: 0.65rem 0.4rem;
    border: 1px solid var(--color-edge);
    border-radius: var(--radius);
    background: var(--color-bg-inner);
    font-size: 0.875rem;
    font-weight: 400;
    &::before { ${icon("search")} }
    &[data-keys]::after {
      content: attr(data-keys);
      margin-inline-start: auto;
      padding: 0.1rem 0.35rem;
      border: 1px solid var(--color-edge);
      border-radius: 0.3rem;
      background: var(--color-bg);
      font-size: 0.6875rem;
      font-weight: 500;
    }
  }
}

.brand {
  display: flex;
  align-items: center;
  gap: 0.6rem;
  min-width: 0;
  margin-inline-end: auto;
  color: var(--color-strong);
  font-size: 1.0625rem;
  font-weight: 650;
  letter-spacing: -0.015em;
  & img { height: 1.625rem; }
  & span { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
  &:has(+ .pickers) { margin-inline-end: 0.75rem; }
}

.pickers {
  display: flex;
  flex: 1 0 auto;
  gap: 0.4rem;
  & summary {
    padding-inline: 0.65rem 0.45rem;
    color: var(--color-text);
    &::after { ${icon("down", "0.875rem")} }
    & span { max-width: 12rem; overflow: hidden; text-overflow: ellipsis; unicode-bidi: plaintext; }
  }
  & .menu:not(.menu-locale) {
    & summary { border: 1px solid var(--color-edge); }
    & > div { inset-inline: 0 auto; }
  }
}
.menu-locale {
  margin-inline-start: auto;
  & summary::before { ${icon("language")} }
}

.site-links {
  display: flex;
  align-items: center;
  gap: 0.25rem;
  & a:not(.social) {
    padding: 0.25rem 0.55rem;
    color: var(--color-muted);
    font-size: 0.875rem;
    font-weight: 500;
    white-space: nowrap;
    &:hover { color: var(--color-strong); }
  }
}
.social::before { ${icon("globe", "1.125rem")} }
.social.github::before { mask-image: var(--icon-github); }
.social.discord::before { mask-image: var(--icon-discord); }

.menu-theme {
  & summary::before { ${icon("sun", "1.125rem")} }
  & button::before { ${icon("sun")} }
  & [value=dark]::before, [data-theme=dark] & summary::before { mask-image: var(--icon-moon); }
  & [value=system]::before { mask-image: var(--icon-screen); }
}

@media (width < 66rem) {
  .top .open-search {
    flex: none;
    justify-content: center;
    margin: 0;
    padding: 0;
    border: 0;
    background: none;
    &::before { width: 1.125rem; height: 1.125rem; }
    & span, &[data-keys]::after { display: none; }
  }
}

@media (width < 54rem) {
  :root:has(.pickers) { --header-height: 6.25rem; }
  .top {
    flex-wrap: wrap;
    align-content: center;
    gap: 0.35rem 0.25rem;
    & .open-sidebar { display: inline-flex; margin-inline-start: -0.6rem; }
    & > button, & .menu-theme summary { width: 2.5rem; height: 2.5rem !important; }
    & .menu-theme { margin-inline-end: -0.6rem; }
    & .site-links { display: none; }
    &:has(+ .layout .sidebar:popover-open) .open-sidebar::before { mask-image: var(--icon-close); }
  }
  .brand { flex: 1 1 0; }
  .pickers {
    flex-basis: 100%;
    order: 1;
    min-width: 0;
    padding-bottom: 0.3rem;
    & .menu { min-width: 0; }
    & summary { max-width: 100%; }
  }
}
`;
