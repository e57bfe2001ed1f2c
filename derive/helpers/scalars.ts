/** Orders two numbers, with NaN last. */
export function compareNumbers(a: number, b: number): number {
  if (a < b) return -1;
  if (a > b) return 1;
  if (a === b) return 0;
  return a === a ? -1 : b === b ? 1 : 0;
}

/** Folds one part's hash into those before it. */
export function mixHash(before: number, part: number): number {
  const mixed = Math.imul(before ^ part, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}

/** Hashes all 64 bits of a number. Both zeros hash alike, as do all NaNs. */
export function hashNumber(value: number): number {
  if ((value | 0) === value) return value | 0;
  if (value !== value) return 0x7ff80000;
  const scratch = (hashNumber as { scratch?: DataView }).scratch ??= new DataView(
    new ArrayBuffer(8),
  );
  scratch.setFloat64(0, value, true);
  return mixHash(mixHash(0x3c6ef372, scratch.getInt32(4, true)), scratch.getInt32(0, true));
}

/** Hashes UTF-16 code units, two at a time. */
export function hashString(text: string): number {
  const { length } = text;
  let code = mixHash(0x510e527f, length);
  for (let i = 1; i < length; i += 2) {
    code = mixHash(code, text.charCodeAt(i - 1) | text.charCodeAt(i) << 16);
  }
  return length & 1 ? mixHash(code, text.charCodeAt(length - 1)) : code;
}

/** A date in ISO form, even if it is invalid. */
export function showDate(date: Date): string {
  return Number.isNaN(date.getTime()) ? "Invalid Date" : date.toISOString();
}

/** Names a value whose insides are not ours to print. */
export function showOpaque(value: unknown): string {
  if (typeof value === "function") return value.name ? `<function ${value.name}>` : "<function>";
  if (typeof value !== "object" || value === null) return String(value);
  const printsItself = typeof value.toString === "function" &&
    value.toString !== Object.prototype.toString;
  return printsItself ? String(value) : `<${value.constructor?.name || "object"}>`;
}

/** A key as it would be written in an object literal. */
export function showKey(key: string): string {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(key) ? key : JSON.stringify(key);
}
