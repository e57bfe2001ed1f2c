/** Reads a yes or no in front matter, with the words of YAML 1.1. Anything else is no flag. */
export function readFlag(value: unknown): boolean | undefined {
  const word = typeof value === "string" ? value.toLowerCase() : value;
  if (word === true || word === "true" || word === "yes" || word === "on") return true;
  return word === false || word === "false" || word === "no" || word === "off" ? false : undefined;
}
