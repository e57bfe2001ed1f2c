import { Buffer } from "node:buffer";

const crlf = (text) => text.replaceAll("\n", "\r\n");

/** Ways that people save a file, each of which must read like the clean one. */
export const SAVED_FORMS = {
  bom: (text) => Buffer.from(`\ufeff${text}`),
  crlf: (text) => Buffer.from(crlf(text)),
  "utf-16le": (text) => Buffer.from(`\ufeff${crlf(text)}`, "utf16le"),
  "utf-16be": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "utf-16le without a mark": (text) => Buffer.from(text, "utf16le"),
};

/** A legacy code page, which must be refused by name if the text is not ASCII. */
export const legacyCodePage = (text) => Buffer.from(text, "latin1");
