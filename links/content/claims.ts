import type { Problem } from "../../internal/errors.ts";
import { casingOf, Folder } from "../match/fold.ts";
import type { Written } from "./read_page_keywords.ts";

/** Gives each phrase to the first page that asks for it, comparing them as the matcher will. */
export class Claims {
  readonly #owners = new Map<string, { file: string; line: number }>();
  readonly #folder: Folder;
  readonly #report: (problem: Problem) => void;

  constructor(locale: string, report: (problem: Problem) => void) {
    this.#folder = new Folder(casingOf(locale));
    this.#report = report;
  }

  /** The phrases that a page gets. Those that another page has are reported. */
  take(file: string, phrases: readonly Written[]): string[] {
    const taken: string[] = [];
    for (const { text, line } of phrases) {
      const folded = this.#folder.fold(text);
      const owner = this.#owners.get(folded);
      if (owner === undefined) {
        this.#owners.set(folded, { file, line });
        taken.push(text);
      } else if (owner.file !== file) {
        this.#report({
          message: `The keyword "${text}" already belongs to ${owner.file}:${owner.line}.`,
          file,
          line,
          remedy: "Change or remove it in one of the two files.",
        });
      }
    }
    return taken;
  }
}
