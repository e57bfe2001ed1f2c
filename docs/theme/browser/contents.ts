/** Marks, in the table of contents, the section that is being read. */
export function followHeadings(): void {
  const links = [...document.querySelectorAll<HTMLAnchorElement>(".contents a")];
  const headings = links.map(({ hash }) =>
    document.getElementById(decodeURIComponent(hash.slice(1)))
  );
  const update = (): void => {
    const atEnd = scrollY > 0 && innerHeight + scrollY >= document.body.scrollHeight - 2;
    const limit = atEnd ? innerHeight : 140;
    const current = headings.findLastIndex((one) => one!.getBoundingClientRect().top < limit);
    links.forEach((link, i) => link.ariaCurrent = i === Math.max(current, 0) ? "true" : null);
  };
  addEventListener("scroll", update, { passive: true });
  update();
}
