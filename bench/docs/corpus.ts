/**
 * A seeded corpus shaped like denoland/docs: about 5 kB and seven code blocks a page, in folders
 * of 25, with tables, lists, callouts and links between pages. No two code blocks are alike.
 */
const PAGES_PER_FOLDER = 25;
const SYLLABLES = "ba co de fi gu ha je ki lo mu ne po qua ri sa te vi wo xe zu an er in ol".split(
  " ",
);
const VOCABULARY = 12_000;

/** `{ path: Markdown }` for a site of `pages` pages. */
export function corpus(pages: number): Record<string, string> {
  let seed = 1;
  const random = (): number => (seed = seed * 48271 % 2147483647) / 2147483647;
  const times = (count: number, make: () => string): string[] =>
    Array.from({ length: count }, make);
  // Ranks are drawn on a log scale, so that words occur as unevenly as in prose.
  const word = (): string =>
    [...Math.floor(VOCABULARY ** random()).toString(SYLLABLES.length)]
      .map((digit) => SYLLABLES[parseInt(digit, SYLLABLES.length)]).join("");
  const words = (count: number): string => times(count, word).join(" ");
  const pathOf = (page: number): string =>
    page === 0 ? "index" : `part-${Math.floor(page / PAGES_PER_FOLDER)}/page-${page}`;
  const link = (): string => `[${words(2)}](/${pathOf(1 + Math.floor(random() * (pages - 1)))}/)`;
  const paragraph = (): string =>
    `${words(24)} \`${word()}()\` ${words(16)}.\n${words(14)} **${words(2)}** ${words(18)}.`;

  const typescript = (): string =>
    `\`\`\`ts title="${word()}.ts"\nimport { ${word()} } from "./${word()}.ts";\n\n// ${words(6)}
export async function ${word()}(${word()}: string): Promise<number> {
  const ${word()} = await ${word()}.${word()}({ ${word()}: "${words(2)}", ${word()}: true });
  return ${word()}.length + ${seed % 100};\n}\n\`\`\``;
  const shell = (): string =>
    `\`\`\`sh\n${word()} run --${word()} "${word()}" # ${words(4)}\n\`\`\``;
  const json = (): string =>
    `\`\`\`json\n${
      JSON.stringify({ [word()]: words(3), [word()]: [seed % 9, true] }, null, 2)
    }\n\`\`\``;
  const table = (): string =>
    ["| Name | Meaning |", "| --- | --- |", ...times(4, () => `| \`${word()}\` | ${words(8)} |`)]
      .join("\n");
  const list = (): string => times(4, () => `- ${words(10)} ${link()}`).join("\n");

  const page = (): string =>
    [
      `---\ntitle: ${words(3)}\ndescription: ${words(14)}\n---`,
      ...[paragraph(), paragraph()],
      ...[`## ${words(2)}`, paragraph(), shell(), paragraph(), typescript()],
      ...[`### ${words(3)}`, paragraph(), list(), json()],
      ...[`## ${words(3)}`, paragraph(), typescript(), `:::note\n${words(30)}\n:::`, shell()],
      ...[`## ${words(2)}`, paragraph(), table(), typescript(), paragraph(), shell()],
    ].join("\n\n") + "\n";
  return Object.fromEntries(Array.from({ length: pages }, (_, i) => [`${pathOf(i)}.md`, page()]));
}
