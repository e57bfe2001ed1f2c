// deno-lint-ignore-file no-process-global -- an import from node: would break browser bundles
import { PARSER_BINARY } from "./generated/binary.ts";

/** The exports of assembly/main.ts. */
export interface Reactor {
  memory: WebAssembly.Memory;
  reserve(capacity: number): number;
  parse(length: number, inBytes: boolean): number;
}

/** WebAssembly memory never shrinks, so an instance that has grown past this is let go. */
const MAX_RETAINED_BYTES = 64 * 1024 * 1024;

let compiled: WebAssembly.Module | undefined;
let current: Reactor | undefined;

/** Runs a job on the parser, which is started at first use, and again after any failure. */
export function withReactor<T>(job: (reactor: Reactor) => T): T {
  const reactor = current ?? start();
  current = undefined;
  const result = job(reactor);
  if (reactor.memory.buffer.byteLength <= MAX_RETAINED_BYTES) current = reactor;
  return result;
}

function start(): Reactor {
  const { Buffer } = process.getBuiltinModule("node:buffer");
  compiled ??= new WebAssembly.Module(Buffer.from(PARSER_BINARY, "base64"));
  const wasi = withoutWasiWarning(() => {
    const { WASI } = process.getBuiltinModule("node:wasi");
    return new WASI({ version: "preview1", returnOnExit: true });
  });
  const instance = new WebAssembly.Instance(compiled, { wasi_snapshot_preview1: wasi.wasiImport });
  wasi.initialize(instance);
  return instance.exports as unknown as Reactor;
}

/** Node warns that WASI is experimental when it is loaded, and Deno when it is constructed. */
function withoutWasiWarning<T>(action: () => T): T {
  const { emitWarning } = process;
  process.emitWarning = (warning: string | Error, ...rest: unknown[]): void => {
    if (!String(warning).includes("WASI")) Reflect.apply(emitWarning, process, [warning, ...rest]);
  };
  try {
    return action();
  } finally {
    process.emitWarning = emitWarning;
  }
}
