import { readFileSync } from "node:fs";
import ts from "typescript";
import { UserError } from "../../internal/errors.ts";
import { sha256 } from "../../internal/hash.ts";
import { unlessMissing } from "../../internal/read_file.ts";
import { decodeText } from "../../internal/text.ts";
import { EditedText } from "../splice/edited_text.ts";

/** A file as the program sees it. */
export interface Source {
  /** From the text as saved to its legal spelling. */
  text: EditedText;
  /** Of the bytes on disk, when they were read. */
  fingerprint: string;
  /** Whether it is saved as UTF-8, the only encoding that every tool reads. */
  isUtf8: boolean;
  /** Why it could not be decoded. Its text is then empty. */
  error?: UserError;
  parsed?: ts.SourceFile;
}

/** Reads a file, whatever it was saved as. Nothing if there is none. */
export function readSource(file: string): Source | undefined {
  const bytes = ts.sys.fileExists(file) ? unlessMissing(() => readFileSync(file)) : undefined;
  if (!bytes) return undefined;
  const fingerprint = sha256(bytes);
  try {
    const { raw, style } = decodeText(bytes, file);
    return { text: new EditedText(raw), fingerprint, isUtf8: style.encoding === "utf-8" };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { text: new EditedText(""), fingerprint, isUtf8: false, error };
  }
}

/** A source that is not on disk, or need not be watched. */
export function sourceOf(text: string): Source {
  return { text: new EditedText(text), fingerprint: "", isUtf8: true };
}

/** A source's syntax tree, which is kept for as long as its text stays the same. */
export function parse(
  source: Source,
  file: string,
  options: ts.CreateSourceFileOptions,
): ts.SourceFile {
  if (source.parsed?.text === source.text.text) return source.parsed;
  const jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
  return source.parsed = ts.createSourceFile(file, source.text.text, {
    ...options,
    jsDocParsingMode,
  });
}
