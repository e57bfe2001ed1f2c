/** Closes menus on a choice, a click elsewhere or Escape, and lets arrow keys move through them. */
export function menus(): void {
  const opened = (): HTMLDetailsElement[] => [
    ...document.querySelectorAll<HTMLDetailsElement>(".menu[open]"),
  ];
  const close = (menu: HTMLDetailsElement): void => {
    if (menu.contains(document.activeElement)) menu.querySelector("summary")!.focus();
    menu.open = false;
  };
  addEventListener("click", (event) => {
    const target = event.target as Element;
    for (const menu of opened()) if (!menu.firstElementChild!.contains(target)) close(menu);
    target.closest("a")?.closest<HTMLElement>(":popover-open")?.hidePopover();
  });
  addEventListener("focusin", ({ target }) => {
    for (const menu of opened()) menu.open = menu.contains(target as Node);
  });
  addEventListener("keydown", (event) => {
    const [menu] = opened();
    if (!menu) return;
    if (event.key === "Escape") close(menu);
    if (!/^Arrow(Up|Down)$/.test(event.key)) return;
    event.preventDefault();
    const items = [...menu.querySelectorAll<HTMLElement>("a, button")];
    const at = items.indexOf(document.activeElement as HTMLElement);
    items.at(event.key === "ArrowUp" ? Math.max(at, 0) - 1 : (at + 1) % items.length)!.focus();
  });
}

/** Opens the search dialog on a click, Ctrl/Cmd-K or `/`. Only then is its script fetched. */
export function openSearch(): void {
  const dialog = document.querySelector<HTMLDialogElement>("dialog.search");
  const button = document.querySelector<HTMLElement>(".open-search");
  if (!dialog || !button) return;
  button.dataset.keys = /Mac|iPhone|iPad/.test(navigator.userAgent) ? "⌘K" : "Ctrl K";
  button.onclick = () => {
    if (!dialog.open) dialog.showModal();
    dialog.querySelector("input")!.select();
    import(dialog.dataset.script!);
  };
  addEventListener("keydown", (event) => {
    const typing = (event.target as Element).closest("input, textarea, select, [contenteditable]");
    const isShortcut = event.ctrlKey || event.metaKey
      ? event.key === "k"
      : event.key === "/" && !typing;
    if (!isShortcut) return;
    event.preventDefault();
    button.click();
  });
}
