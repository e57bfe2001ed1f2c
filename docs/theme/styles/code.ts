/** Inline code, code blocks and highlight.js's classes. Code runs left to right in every locale. */
export const CODE = `
code { font-family: var(--font-code); font-variant-ligatures: none; direction: ltr; unicode-bidi: isolate; }
:not(pre) > code {
  padding: 0.15em 0.35em;
  border-radius: 0.3rem;
  background: light-dark(var(--color-hover), var(--color-chosen));
  color: var(--color-strong);
  font-size: 0.86em;
  -webkit-box-decoration-break: clone;
  box-decoration-break: clone;
}

.code {
  position: relative;
  margin-block: 1.25rem;
  border: 1px solid var(--color-edge);
  border-radius: var(--radius);
  background: var(--color-bg-inner);
  direction: ltr;
  overflow: hidden;
  & pre {
    margin: 0;
    padding-block: 0.9rem;
    color: light-dark(#24292f, #dcdcdc);
    font: 0.84375rem/1.65 var(--font-code);
    tab-size: 2;
    overflow-x: auto;
    outline-offset: -2px;
    scrollbar-width: thin;
    &:not(:has(> code)) { padding-inline: 1.1rem; }
  }
  & pre > code { display: block; width: max-content; min-width: 100%; padding-inline: 1.1rem; }
  & button[data-copy] {
    position: absolute;
    top: 0.55rem;
    right: 0.55rem;
    border: 1px solid var(--color-edge);
    background: var(--color-bg-inner);
  }
  & .code-title ~ button[data-copy] { top: 0.2rem; right: 0.3rem; border: 0; opacity: 1 !important; }
  & :is(.marked, .added, .removed) {
    display: inline-block;
    min-width: calc(100% + 2.2rem);
    min-height: 1lh;
    margin-inline: -1.1rem;
    padding-inline: 1.1rem;
    background: var(--color-hover);
    box-shadow: inset 2px 0 var(--color-muted);
    vertical-align: top;
  }
  & .added { background: #2ea04318; box-shadow: none; }
  & .removed { background: #f8514918; box-shadow: none; }
  & :is(.added, .removed)::before { content: "+"; float: left; width: 0.85rem; margin-left: -0.85rem; color: var(--color-muted); }
  & .removed::before { content: "−"; }
}
.code-title {
  padding: 0.5rem 3rem 0.5rem 1.1rem;
  border-bottom: 1px solid var(--color-lines);
  color: var(--color-muted);
  font-size: 0.8125rem;
  font-weight: 500;
}
@media (hover: none) {
  /* The copy button always shows, so the end of a line has to be able to scroll clear of it. */
  .code > pre:first-child > code:not(:has(.line)) { padding-right: 3.25rem; }
}
@media (hover: hover) {
  .code:not(:hover, :focus-within) button:not(.done) { opacity: 0; }
}

.hljs-comment, .hljs-quote, .hljs-meta { color: light-dark(#5f6670, #939aa3); }
.hljs-keyword, .hljs-doctag, .hljs-template-tag, .hljs-deletion { color: light-dark(#b81f3a, #ff8791); }
.hljs-string, .hljs-regexp, .hljs-addition, .hljs-link { color: light-dark(#0f6b33, #86d9a0); }
.hljs-title, .hljs-section, .hljs-selector-class, .hljs-selector-id { color: light-dark(#6f3cc3, #c9a8ff); }
.hljs-number, .hljs-literal, .hljs-attr, .hljs-attribute, .hljs-variable, .hljs-template-variable,
.hljs-name, .hljs-selector-tag, .hljs-selector-attr, .hljs-selector-pseudo, .hljs-bullet {
  color: light-dark(#0a56b3, #7db9ff);
}
.hljs-built_in, .hljs-type, .hljs-symbol, .hljs-title.class_ { color: light-dark(#934600, #f5b570); }
.hljs-subst { color: light-dark(#24292f, #dcdcdc); }
.hljs-meta.prompt_ { user-select: none; }
.hljs-emphasis { font-style: italic; }
.hljs-strong, .hljs-section { font-weight: 600; }
`;
