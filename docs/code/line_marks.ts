import { markedRanges } from "./fence_info.ts";

const NOTATION =
  /(?:\/\/|#|--|<!--|\/\*) ?\[!code (\+\+|--|highlight|focus|error|warning)\] ?(?:-->|\*\/)?$/;
const CLASSES: Record<string, string> = { "++": "added", "--": "removed" };

/** The class of each marked line, by its index. */
export type LineMarks = Map<number, string>;

/** Finds the lines that the fence or a `// [!code ++]` comment marks, and removes such comments. */
export function readLineMarks(code: string, meta: string): { code: string; marks: LineMarks } {
  const marks: LineMarks = new Map();
  const ranges = meta ? markedRanges(meta) : [];
  if (ranges.length === 0 && !code.includes("[!code ")) return { code, marks };
  const lines = code.split("\n").map((line, index) => {
    if (ranges.some(([first, last]) => first <= index + 1 && index < last)) {
      marks.set(index, "marked");
    }
    const notation = NOTATION.exec(line);
    if (!notation) return line;
    marks.set(index, CLASSES[notation[1]!] ?? "marked");
    return line.slice(0, notation.index).trimEnd();
  });
  return { code: lines.join("\n"), marks };
}

/** Wraps the marked lines of highlighted code, closing and reopening spans that cross lines. */
export function markLines(html: string, marks: LineMarks): string {
  if (marks.size === 0) return html;
  const open: string[] = [];
  return html.split("\n").map((line, index) => {
    const before = open.join("");
    for (const [tag] of line.matchAll(/<\/?span[^>]*>/g)) {
      if (tag[1] === "/") open.pop();
      else open.push(tag);
    }
    const whole = before + line + "</span>".repeat(open.length);
    return marks.has(index) ? `<span class="line ${marks.get(index)}">${whole}</span>` : whole;
  }).join("\n");
}
