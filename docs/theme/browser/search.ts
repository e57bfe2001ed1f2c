import { toPairs } from "../../search/unspaced.ts";
import { hitItem, isRealMatch, type PagefindResult } from "./search_hits.ts";

interface Pagefind {
  search(query: string): Promise<{ results: { data(): Promise<PagefindResult> }[] }>;
}

/** Works the search dialog. It runs once, when the dialog is first opened. */
export function searchDialog(): void {
  const HITS = 8;
  const MAX_READ = 32;
  const DEBOUNCE_MS = 120;
  const dialog = document.querySelector<HTMLDialogElement>("dialog.search")!;
  const input = dialog.querySelector("input")!;
  const list = dialog.querySelector("ul")!;
  const status = dialog.querySelector("[role=status]")!;
  const { pagefind: script, indexes, base, language, none, count, failed } = dialog.dataset;

  const engine: Promise<Pagefind> = import(script!).then(async ({ createInstance }) => {
    const [first, ...others] = indexes!.split(" ");
    const shared = { baseUrl: base, excerptLength: 26 };
    // Pagefind takes its language from the document, at this moment, and has no option for it.
    const root = document.documentElement;
    const { lang } = root;
    root.lang = language!;
    const instance = createInstance({
      basePath: first,
      noWorker: true,
      ...shared,
    });
    root.lang = lang;
    await Promise.all(others.map((path) => instance.mergeIndex(path, shared)));
    return instance;
  });

  const find = async (terms: string): Promise<{ pages: PagefindResult[]; total: number }> => {
    const { results } = await (await engine).search(terms);
    const pages: PagefindResult[] = [];
    let read = 0;
    while (pages.length < HITS && read < Math.min(results.length, MAX_READ)) {
      const batch = await Promise.all(results.slice(read, read + HITS).map((one) => one.data()));
      pages.push(...batch.filter((page) => isRealMatch(page, terms)));
      read += batch.length;
    }
    return {
      pages: pages.slice(0, HITS),
      total: pages.length < read ? pages.length : results.length,
    };
  };

  const search = async (): Promise<void> => {
    const query = input.value.trim();
    let items: Element[] = [];
    let message = "";
    try {
      if (query) {
        const { pages, total } = await find(toPairs(query, true));
        items = pages.map((page) => hitItem(page, query));
        message = total > 0 ? count!.replace("{count}", `${total}`) : none!;
      }
    } catch {
      message = failed!;
    }
    if (query !== input.value.trim()) return;
    list.replaceChildren(...items);
    status.textContent = message;
  };

  let timer: ReturnType<typeof setTimeout>;
  input.oninput = () => {
    clearTimeout(timer);
    timer = setTimeout(search, DEBOUNCE_MS);
  };
  dialog.onclick = ({ target }) => {
    if (target === dialog || (target as Element).closest("a, button")) dialog.close();
  };
  dialog.onkeydown = async (event) => {
    // These keys belong to the input method while a word is being composed.
    if (event.isComposing) return;
    if (event.key === "Escape") dialog.close();
    if (event.key === "Enter" && event.target === input) {
      await search();
      list.querySelector("a")?.click();
    }
    if (event.key.length === 1 && (event.target as Element).closest("a")) input.focus();
    if (!/^Arrow(Up|Down)$/.test(event.key)) return;
    event.preventDefault();
    const stops = [input, ...list.querySelectorAll("a")];
    const at = stops.indexOf(document.activeElement as HTMLInputElement);
    stops.at(event.key === "ArrowUp" ? at - 1 : (at + 1) % stops.length)?.focus();
  };
  search();
}
