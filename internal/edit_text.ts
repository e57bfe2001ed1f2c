/** Replaces the text between two offsets. */
export function splice(text: string, start: number, end: number, insert = ""): string {
  return text.slice(0, start) + insert + text.slice(end);
}

/** The offset at which the line holding an offset starts. */
export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
}

/** How far an offset is from the start of its line. */
export function columnAt(text: string, offset: number): number {
  return offset - lineStart(text, offset);
}
