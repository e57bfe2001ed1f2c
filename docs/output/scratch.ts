import { Buffer } from "node:buffer";
import { closeSync, fstatSync, openSync, readSync } from "node:fs";

const MAX_BYTES_PER_UNIT = 3;

/**
 * One buffer for file after file: what a call gives is good until the next. A buffer for each
 * would pile up, since they are freed only when the heap happens to be collected.
 */
export class Scratch {
  #buffer: Buffer = Buffer.alloc(0);

  /** Pieces of text, as UTF-8. */
  encode(pieces: readonly string[]): Uint8Array {
    this.#reserve(pieces.reduce((sum, { length }) => sum + length, 0) * MAX_BYTES_PER_UNIT);
    let size = 0;
    for (const piece of pieces) size += this.#buffer.write(piece, size);
    return this.#buffer.subarray(0, size);
  }

  /** A file's bytes. */
  read(file: string): Uint8Array {
    const handle = openSync(file, "r");
    try {
      const { size } = fstatSync(handle);
      this.#reserve(size);
      let done = 0;
      while (done < size) {
        const count = readSync(handle, this.#buffer, done, size - done, done);
        if (count === 0) break;
        done += count;
      }
      return this.#buffer.subarray(0, done);
    } finally {
      closeSync(handle);
    }
  }

  #reserve(size: number): void {
    // Room that is never written to takes no memory.
    if (size > this.#buffer.length) this.#buffer = Buffer.allocUnsafeSlow(size * 2);
  }
}
