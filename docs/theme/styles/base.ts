/** Colours, type and the page's frame. The first four colours are the public tokens. */
export const BASE = `
:root {
  color-scheme: light dark;
  --color-bg: light-dark(#ffffff, #000000);
  --color-bg-inner: light-dark(#fafafa, #0a0a0a);
  --color-lines: light-dark(#e6e6e6, #1f1f1f);
  --color-tree-line: light-dark(#e6e6e6, #1e1e1e);

  --color-strong: light-dark(#0a0a0a, #fafafa);
  --color-text: light-dark(#2e2e2e, #c9c9c9);
  --color-muted: light-dark(#626262, #9a9a9a);
  --color-hover: color-mix(in srgb, var(--color-strong) 6%, transparent);
  --color-chosen: color-mix(in srgb, var(--color-strong) 9%, transparent);
  --color-edge: color-mix(in srgb, var(--color-strong) 7%, var(--color-lines));
  --shadow: 0 12px 40px light-dark(#00000021, #000000cc);
  --font-text: Inter, "Inter Variable", ui-sans-serif, system-ui, -apple-system, "Segoe UI", Roboto,
    "Helvetica Neue", "Noto Sans", Arial, sans-serif;
  --font-code: ui-monospace, "SF Mono", "JetBrains Mono", "Cascadia Code", Menlo, Consolas,
    "DejaVu Sans Mono", monospace;
  --header-height: 3.75rem;
  --gutter: 1.5rem;
  --radius: 0.5rem;
  --flip: 1;
  scroll-padding-top: calc(var(--header-height) + 1.5rem);
  -webkit-text-size-adjust: 100%;
}
:root[data-theme=light] { color-scheme: light; }
:root[data-theme=dark] { color-scheme: dark; }
:root[dir=rtl] { --flip: -1; }

*, ::before, ::after { box-sizing: border-box; }
body {
  margin: 0;
  background: var(--color-bg);
  color: var(--color-text);
  font: 1rem/1.7 var(--font-text);
  -webkit-font-smoothing: antialiased;
}
a { color: inherit; text-decoration: none; }
:focus-visible { outline: 2px solid var(--color-strong); outline-offset: 2px; }

.skip {
  position: fixed;
  z-index: 9;
  inset-block-start: 0.6rem;
  inset-inline-start: 0.6rem;
  padding: 0.4rem 1rem;
  border-radius: var(--radius);
  background: var(--color-strong);
  color: var(--color-bg);
  &:not(:focus) { translate: 0 -200%; }
}

.layout {
  display: grid;
  grid-template-columns: 18rem minmax(0, 1fr) 16rem;
  max-width: 90rem;
  margin-inline: auto;
}
main { grid-area: 1 / 2; width: 100%; max-width: 52rem; margin-inline: auto; padding: 2rem 3rem 5rem; }

@media (width < 76rem) {
  .layout { grid-template-columns: 17rem minmax(0, 1fr); }
}
@media (width < 54rem) {
  :root { --gutter: 1.125rem; --header-height: 3.5rem; }
  .layout { display: block; }
  main { padding: 1.25rem var(--gutter) 3rem; }
}
@media print {
  :root { color-scheme: light !important; }
  .top, .sidebar, .contents, .toolbar, main > footer, [data-copy] { display: none !important; }
  .layout { display: block; }
}
`;
