import { UserError } from "./errors.ts";

/** The two lines that fence our part of a user's file. */
export interface Markers {
  start: string;
  end: string;
}

/** A file cut around a marked block. `before` and `after` exclude the marker lines. */
export interface MarkedBlock {
  before: string;
  content: string;
  after: string;
}

/** Finds the block in decoded text. Markers that are unpaired or repeated are an error. */
export function findBlock(text: string, markers: Markers, file: string): MarkedBlock | undefined {
  const lines = text.split(/(?<=\n)/);
  const find = (marker: string): number[] =>
    lines.flatMap((line, index) => line.trim() === marker ? [index] : []);
  const [start, secondStart] = find(markers.start);
  const [end, secondEnd] = find(markers.end);
  if (start === undefined && end === undefined) return undefined;
  const repeated = secondStart ?? secondEnd;
  if (start === undefined || end === undefined || end < start || repeated !== undefined) {
    throw new UserError({
      message: "The marked block is damaged.",
      file,
      line: (repeated ?? start ?? end!) + 1,
      remedy: `Keep one "${markers.start}" line and, below it, one "${markers.end}" line.`,
    });
  }
  return {
    before: lines.slice(0, start).join(""),
    content: lines.slice(start + 1, end).join(""),
    after: lines.slice(end + 1).join(""),
  };
}

/** The block's text with its markers, ending in a newline. */
export function formatBlock(content: string, markers: Markers): string {
  return `${markers.start}\n${endLine(content)}${markers.end}\n`;
}

/** Replaces the block's content, or appends a new block after a blank line. */
export function setBlock(text: string, content: string, markers: Markers, file: string): string {
  const block = findBlock(text, markers, file);
  const before = block?.before ?? (text === "" ? "" : `${endLine(text)}\n`);
  return before + formatBlock(content, markers) + (block?.after ?? "");
}

/** Takes the block out, with the blank line that {@linkcode setBlock} put before it. */
export function removeBlock(text: string, markers: Markers, file: string): string {
  const block = findBlock(text, markers, file);
  return block ? block.before.replace(/\n\n$/, "\n") + block.after : text;
}

function endLine(text: string): string {
  return text === "" || text.endsWith("\n") ? text : `${text}\n`;
}
