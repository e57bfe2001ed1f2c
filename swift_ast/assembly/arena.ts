// One parse fills the arena in order: source, tokens, tree log, output. Each is finished before the
// next begins, so each is contiguous, and nothing is freed until the next parse starts over.
import { proc_exit } from "./wasi_snapshot_preview1";

const PAGE_BITS = 16;
const SPARE_PAGES = 16;

/** The address that the next allocation gets. */
export let arenaTop: usize = 0;
let capacity: usize = 0;

export function resetArena(): void {
  arenaTop = (__heap_base + 15) & ~15;
  capacity = usize(memory.size()) << PAGE_BITS;
}

/** Frees all that was allocated since `arenaTop` was at an address. */
export function rewindArena(address: usize): void {
  arenaTop = address;
}

/** Gives uninitialized memory. `size` must be a multiple of four. */
export function allocate(size: usize): usize {
  const address = arenaTop;
  arenaTop += size;
  if (arenaTop > capacity) grow();
  return address;
}

function grow(): void {
  const needed = i32((arenaTop - capacity) >> PAGE_BITS) + SPARE_PAGES;
  if (memory.grow(max(needed, memory.size() >> 2)) < 0) refuseAsTooLarge();
  capacity = usize(memory.size()) << PAGE_BITS;
}

/** Ends the call. The host turns this into an error that states the limits. */
export function refuseAsTooLarge(): void {
  proc_exit(1);
}
