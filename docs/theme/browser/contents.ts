/** Marks, in the table of contents, the section that is being read. */
export function followHeadings(): void {
  const nav = document.querySelector(".contents");
  if (!nav) return;
  const links = [...nav.querySelectorAll("a")];
  const headings = links.map(({ hash }) =>
    document.getElementById(decodeURIComponent(hash.slice(1)))!
  );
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
}
