/** Fills in the lists that a large sidebar leaves out, and keeps its place from page to page. */
export async function completeSidebar(): Promise<void> {
  const nav = document.querySelector<HTMLElement>(".sidebar")!;
  let lists: Promise<Record<string, string[]>> | undefined;
  const complete = async (list: HTMLElement): Promise<void> => {
    lists ??= fetch(nav.dataset.rest!).then((response) => response.json());
    const items = (await lists)[list.dataset.list!];
    if (!items) return;
    delete list.dataset.list;
    for (const more of list.querySelectorAll(":scope > .more")) more.remove();
    const start = Number(list.dataset.start ?? 0);
    list.insertAdjacentHTML("beforeend", items.slice(start + list.children.length).join(""));
    list.insertAdjacentHTML("afterbegin", items.slice(0, start).join(""));
  };
  const reveal = (): void => {
    const top = nav.querySelector("[aria-current]")?.getBoundingClientRect().top ?? 200;
    if (top < 100 || top > innerHeight - 60) nav.scrollTop += top - innerHeight / 2;
  };
  nav.addEventListener("toggle", ({ target }) => {
    if (target === nav) return reveal();
    const list = (target as Element).querySelector<HTMLElement>(":scope > [data-list]");
    if (list) complete(list);
  }, true);

  await Promise.allSettled([...nav.querySelectorAll<HTMLElement>("[data-start]")].map(complete));
  try {
    nav.scrollTop = Number(sessionStorage.sidebar ?? 0);
    addEventListener("pagehide", () => sessionStorage.sidebar = nav.scrollTop);
  } catch {
    // Storage is turned off.
  }
  reveal();
}
