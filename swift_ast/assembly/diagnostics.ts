import { MAX_DIAGNOSTICS } from "./limits";

/**
 * A mistake, in byte offsets. The host joins `message` and `subject`, then replaces `{text}` with
 * the source in the range and `{line}` with the line of `related`.
 */
@unmanaged
export class Diagnostic {
  start: i32;
  end: i32;
  related: i32;
  message: string;
  subject: string;
}

const table = memory.data(MAX_DIAGNOSTICS * offsetof<Diagnostic>());
export let diagnosticCount: i32 = 0;

export function resetDiagnostics(): void {
  diagnosticCount = 0;
}

export function diagnosticAt(index: i32): Diagnostic {
  return changetype<Diagnostic>(table + index * offsetof<Diagnostic>());
}

export function report(
  start: i32,
  end: i32,
  message: string,
  subject: string = "",
  related: i32 = 0,
): void {
  if (diagnosticCount === MAX_DIAGNOSTICS) return;
  const diagnostic = diagnosticAt(diagnosticCount++);
  diagnostic.start = start;
  diagnostic.end = end;
  diagnostic.related = related;
  diagnostic.message = message;
  diagnostic.subject = subject;
}
