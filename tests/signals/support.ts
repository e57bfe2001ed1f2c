import { effect } from "../../signals/mod.ts";

/** Puts an effect on a signal, and returns the list of the values that it sees. */
export function watch(signal) {
  const seen = [];
  effect(() => void seen.push(signal.value));
  return seen;
}

/** Wraps a function, and counts its calls in `.calls`. */
export function counted(fn = () => {}) {
  const wrapper = (...args) => (wrapper.calls++, fn(...args));
  return Object.assign(wrapper, { calls: 0 });
}

/** What a function throws. */
export function thrownBy(fn) {
  try {
    fn();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown.");
}

export function fail(error) {
  throw error;
}

/** Runs a function, and returns what it printed as `[method, ...arguments]` lists. */
export function printedBy(fn) {
  const original = { ...console }, printed = [];
  for (const method of ["log", "info", "debug", "warn", "error"]) {
    console[method] = (...args) => printed.push([method, ...args]);
  }
  try {
    fn();
  } finally {
    Object.assign(console, original);
  }
  return printed;
}
