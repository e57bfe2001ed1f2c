import assert from "node:assert/strict";
import { parseArguments } from "../../internal/parse_arguments.ts";
import { closest } from "../../internal/suggest.ts";
import { formatTable, printable } from "../../internal/terminal.ts";

const command = {
  summary: "Build.",
  args: "<source> [target]",
  options: {
    out: { type: "string", short: "o" },
    mode: { type: "string", choices: ["fast", "small"] },
    tag: { type: "string", multiple: true },
    force: { type: "boolean" },
  },
};
const parse = (line, extra) => parseArguments(line.split(" "), { ...command, ...extra }, "Help.");

Deno.test("options and arguments are parsed in any order", () => {
  assert.deepEqual(parse("-o x a --tag=1 --force --tag 2 -- --b"), {
    options: { out: "x", tag: ["1", "2"], force: true },
    args: ["a", "--b"],
  });
});

Deno.test("a forwarding command leaves all after its first argument alone", () => {
  assert.deepEqual(parse("--force a --help -z", { args: "<a> [b...]", forwardsArguments: true }), {
    options: { force: true },
    args: ["a", "--help", "-z"],
  });
});

Deno.test("each mistake is named", () => {
  const mistakes = {
    "a --froce": /Unknown option --froce\.\n {2}Did you mean "--force"\?/,
    "a --constructor": /Unknown option --constructor\.\n {2}Help\./,
    "a --out --force": /--out needs a value/,
    "a --force=1": /--force takes no value/,
    "a --mode slow": /--mode must be one of fast, small, not "slow"/,
    "--force": /Missing argument <source>/,
    "a b c": /Unexpected argument "c"/,
  };
  for (const [line, message] of Object.entries(mistakes)) {
    assert.throws(() => parse(line), { name: "UsageError", message });
  }
});

Deno.test("only a near miss gets a suggestion", () => {
  const suggest = (word) => closest(word, ["install", "init", "list"]);
  assert.deepEqual(["isntall", "INIT", "publish"].map(suggest), ["install", "init", undefined]);
});

Deno.test("a doubled character, such as an option's dashes, is no mistake", () => {
  const suggest = (word) => closest(word, ["--json", "--out", "roots"]);
  assert.deepEqual(["--jsn", "--ot", "root"].map(suggest), ["--json", "--out", "roots"]);
});

Deno.test("terminal output is aligned and cannot carry escape codes", () => {
  assert.equal(formatTable([["a", "b"], ["long", "c"]]), "a     b\nlong  c");
  assert.equal(printable("a\x1b[2J\tb\u202e\n"), "a\\u001b[2J\tb\\u202e\n");
});
