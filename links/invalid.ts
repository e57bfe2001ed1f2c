/** A value as an error message shows it. */
function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  if (value instanceof Promise) return "a promise (is an await missing?)";
  if (value instanceof URL) return "a URL object (give its href)";
  if (value instanceof Uint8Array) return "bytes (decode them first)";
  if (value instanceof Set) return "a Set";
  return Array.isArray(value) ? "an array" : "an object";
}

/** The message for a value that is not what `subject` takes. */
export function mustBe(subject: string, expected: string, value: unknown): string {
  return `${subject} must be ${expected}, but it is ${show(value)}.`;
}

/** Refuses a value that is given and is not of the named type. `null` counts as not given. */
export function checkOptional(
  subject: string,
  value: unknown,
  type: "string" | "boolean" | "number" | "function",
): void {
  const actual = Number.isNaN(value) ? "NaN" : typeof value;
  if (value === undefined || value === null || actual === type) return;
  throw new TypeError(mustBe(subject, type === "boolean" ? "true or false" : `a ${type}`, value));
}

/** Refuses a value that is given and is not an array of strings. */
export function checkOptionalStrings(subject: string, value: unknown): void {
  if (value === undefined || value === null) return;
  if (!Array.isArray(value)) throw new TypeError(mustBe(subject, "an array of strings", value));
  for (const item of value) {
    if (typeof item !== "string") {
      throw new TypeError(mustBe(`Each item in ${lowerFirst(subject)}`, "a string", item));
    }
  }
}

function lowerFirst(text: string): string {
  return text.charAt(0).toLowerCase() + text.slice(1);
}
