/** Marks, in the table of contents, the section that is being read. */
export function followHeadings(): void {
  const nav = document.querySelector(".contents");
  if (!nav) return;
  const links = [...nav.querySelectorAll("a")];
  const idOf = ({ hash }: { hash: string }): string => decodeURIComponent(hash.slice(1));
  const headings = links.map((link) => document.getElementById(idOf(link))!);
  const update = (): void => {
    const atEnd = scrollY > 0 && innerHeight + scrollY >= document.body.scrollHeight - 2;
    const limit = atEnd ? innerHeight : 140;
    const passed = headings.findLastIndex((heading) => heading.getBoundingClientRect().top < limit);
    const current = links[Math.max(passed, 0)]!;
    if (current.ariaCurrent) return;
    for (const link of links) link.ariaCurrent = link === current ? "true" : null;
    nav.scrollTop = current.offsetTop - nav.clientHeight / 2;
  };
  addEventListener("scroll", update, { passive: true });
  update();

  // Other generators slug `build.target` as `build-target`; links written for them still arrive.
  const bare = (id: string): string => id.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
  if (!location.hash || document.getElementById(idOf(location))) return;
  headings.find(({ id }) => bare(id) === bare(idOf(location)))?.scrollIntoView();
}
