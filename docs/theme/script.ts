type AnyFunction = (...args: never[]) => unknown;

/**
 * The source of a script that calls `main`. Browser code is written as ordinary typed functions
 * and shipped by their text, so it needs no bundler; in return each may use only the browser's
 * globals and the functions listed in `helpers`.
 */
export function scriptOf<Args extends unknown[]>(
  main: (...args: Args) => unknown,
  helpers: readonly AnyFunction[],
  ...args: Args
): string {
  const values = args.map((value) => JSON.stringify(value).replaceAll("<", "\\u003c"));
  return `${helpers.map((helper) => `${sourceOf(helper)}\n`).join("")}(${
    sourceOf(main)
  })(${values});`;
}

function sourceOf(code: AnyFunction): string {
  return code.toString().split("\n").map((line) => line.trim())
    .filter((line) => line !== "" && !line.startsWith("//")).join("\n");
}
