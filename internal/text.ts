import { UserError } from "./errors.ts";

/** How a text file was saved, so that an edit can be saved the same way. */
export interface TextStyle {
  encoding: "utf-8" | "utf-16le" | "utf-16be";
  bom: boolean;
  /** The file's first line ending. */
  newline: "\n" | "\r\n" | "\r";
}

/** A decoded file. */
export interface DecodedText {
  /** The content with no byte order mark and `\n` for every line ending. */
  text: string;
  /** The content with no byte order mark and its own line endings. */
  raw: string;
  style: TextStyle;
}

/** How new files are saved. */
const PLAIN_STYLE: TextStyle = { encoding: "utf-8", bom: false, newline: "\n" };

const SAVE_AS_UTF8 = "Save the file as UTF-8.";

/**
 * Decodes UTF-8 or UTF-16, with or without a byte order mark. Anything else is refused with its
 * line, because a legacy code page cannot be told from its bytes.
 */
export function decodeText(bytes: Uint8Array, file: string): DecodedText {
  const encoding = detectEncoding(bytes, file);
  let raw: string;
  try {
    raw = new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch (cause) {
    throw new UserError({
      message: encoding === "utf-8"
        ? "The file is not valid UTF-8; it may be in a legacy code page such as Windows-1252."
        : "The file is not valid UTF-16.",
      file,
      line: firstUndecodableLine(bytes, encoding),
      remedy: SAVE_AS_UTF8,
    }, { cause });
  }
  const bom = raw.startsWith("\ufeff");
  // Some editors add a mark to a file that already has one.
  if (bom) raw = raw.replace(/^\ufeff+/, "");
  const newline = (/\r\n?|\n/.exec(raw)?.[0] ?? "\n") as TextStyle["newline"];
  return { text: normalizeNewlines(raw), raw, style: { encoding, bom, newline } };
}

/** Encodes text that has `\n` line endings in the given style. */
export function encodeText(text: string, style: TextStyle = PLAIN_STYLE): Uint8Array {
  const body = style.newline === "\n" ? text : text.replace(/\r?\n/g, style.newline);
  const whole = style.bom ? `\ufeff${body}` : body;
  if (style.encoding === "utf-8") return new TextEncoder().encode(whole);
  const view = new DataView(new ArrayBuffer(whole.length * 2));
  for (let i = 0; i < whole.length; i++) {
    view.setUint16(i * 2, whole.charCodeAt(i), style.encoding === "utf-16le");
  }
  return new Uint8Array(view.buffer);
}

/** Turns CR LF and a lone CR into LF. */
export function normalizeNewlines(text: string): string {
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

/** The line, from 1, of an offset in text that has `\n` line endings. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at !== -1 && at < offset; at = text.indexOf("\n", at + 1)) {
    line++;
  }
  return line;
}

function detectEncoding(bytes: Uint8Array, file: string): TextStyle["encoding"] {
  const [a, b, c, d] = bytes;
  const utf32 = (a === 0xff && b === 0xfe && c === 0 && d === 0) ||
    (a === 0 && b === 0 && c === 0xfe && d === 0xff);
  if (utf32) throw new UserError({ message: "The file is UTF-32.", file, remedy: SAVE_AS_UTF8 });
  if (a === 0xff && b === 0xfe) return "utf-16le";
  if (a === 0xfe && b === 0xff) return "utf-16be";

  // Without a mark, UTF-16 shows as zeros on one side of its pairs: the high bytes of ASCII.
  const sample = bytes.subarray(0, 512);
  if (bytes.length % 2 === 1 || !sample.includes(0)) return "utf-8";
  let even = 0;
  let odd = 0;
  sample.forEach((byte, i) => byte === 0 && (i % 2 === 0 ? even++ : odd++));
  if (Math.abs(odd - even) < sample.length / 8) return "utf-8";
  return odd > even ? "utf-16le" : "utf-16be";
}

function firstUndecodableLine(bytes: Uint8Array, encoding: string): number {
  const lenient = normalizeNewlines(new TextDecoder(encoding).decode(bytes));
  return lineAt(lenient, lenient.indexOf("\ufffd"));
}
