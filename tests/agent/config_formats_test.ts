import assert from "node:assert/strict";
import fc from "fast-check";
import { stringify as toToml } from "smol-toml";
import { stringify as toYaml } from "yaml";
import { valueAt } from "../../agent/config/format.ts";
import { JSON_FORMAT } from "../../agent/config/json_format.ts";
import { TOML_FORMAT } from "../../agent/config/toml_format.ts";
import { YAML_FORMAT } from "../../agent/config/yaml_format.ts";

const KEYS = ["hook", "commands", "ours"];
const VALUE = { run: "sh a.sh || true" };
const plain = (data) => JSON.parse(JSON.stringify(data ?? {}));

/** Adds our value, checks that nothing else changed, and gives the text with it removed again. */
function roundTrip(format, text) {
  const before = plain(format.parse(text, "file"));
  const edited = format.set(text, KEYS, VALUE);
  const commands = { ...before.hook?.commands, ours: VALUE };
  const expected = { ...before, hook: { ...before.hook, commands } };
  assert.deepEqual(plain(format.parse(edited, "file")), expected, edited);

  let rest = edited;
  for (
    let keys = KEYS;
    keys.length > 0 && valueAt(before, keys) === undefined;
    keys = keys.slice(0, -1)
  ) {
    if (valueAt(format.parse(rest, "file"), keys) !== undefined) rest = format.remove(rest, keys);
  }
  return rest;
}

const leaf = fc.constantFrom("a", "# no comment", "// nor this", "{ x }", "two\nlines\n", 1, true, [
  "a",
]);
const map = (values) =>
  fc.dictionary(fc.constantFrom("a", "m", "z"), values, { maxKeys: 3, noNullPrototype: true });
const around = (key, inner) =>
  fc.tuple(map(leaf), fc.option(inner), map(leaf))
    .map(([before, value, after]) => ({ ...before, ...(value && { [key]: value }), ...after }));
const configs = around("hook", around("commands", map(map(leaf))));

const PRINTERS = {
  "JSON with spaces": [JSON_FORMAT, (data) => `${JSON.stringify(data, null, 4)}\n`],
  "JSON with tabs": [JSON_FORMAT, (data) => JSON.stringify(data, null, "\t")],
  "JSON on one line": [JSON_FORMAT, (data) => JSON.stringify(data)],
  "JSON with comments": [
    JSON_FORMAT,
    (data) => JSON.stringify(data, null, 2).replace(/$/gm, " // Note, kept."),
  ],
  "JSON with trailing commas": [
    JSON_FORMAT,
    (data) => JSON.stringify(data, null, 2).replace(/(?=\n *[}\]])/g, " /* Last. */,"),
  ],
  "block YAML": [YAML_FORMAT, (data) => `# Top.\n${toYaml(data, { indent: 4 })}# End.\n`],
  "YAML with comments": [
    YAML_FORMAT,
    (data) => toYaml(data).replace(/^( *)(\w+:)$/gm, "$1# Above.\n$1$2 # Beside."),
  ],
  "flow YAML": [YAML_FORMAT, (data) => toYaml(data, { collectionStyle: "flow" })],
  "TOML": [TOML_FORMAT, (data) => `# Top.\n${toToml(data).trim()}\n`],
};

for (const [name, [format, print]] of Object.entries(PRINTERS)) {
  Deno.test(`${name} takes a value and gives it up again, to the letter`, () => {
    fc.assert(
      fc.property(configs.map(print), (text) => assert.equal(roundTrip(format, text), text)),
      { seed: 8, numRuns: 150 },
    );
  });
}

for (
  const [format, text] of [
    [YAML_FORMAT, ""],
    [YAML_FORMAT, "# Only a comment.\n"],
    [YAML_FORMAT, "---\nhook:\n"],
    [YAML_FORMAT, '"hook": # Nothing yet.\n  commands:\nz: 1\n'],
    [YAML_FORMAT, "  a: 1\n"],
    [YAML_FORMAT, "hook: &shared\n  a: 1\n"],
    [TOML_FORMAT, ""],
    [TOML_FORMAT, 'a = "{"\nhook = { parallel = true }\n'],
    [TOML_FORMAT, "hook = {}\n"],
    [TOML_FORMAT, '[hook]\ncommands.own.run = "x"\n'],
    [JSON_FORMAT, "{\n  // Only a comment.\n}\n"],
  ]
) {
  Deno.test(`${JSON.stringify(text)} takes a value and gives it up again`, () => {
    assert.equal(roundTrip(format, text), text);
  });
}

for (
  const text of [
    "a: &a\n  commands: { own: 1 }\nhook: *a # Kept.\n",
    "hook: ~ # Kept.\n",
    "a: 1 # Kept.\n...\n",
  ]
) {
  Deno.test(`${JSON.stringify(text)} takes a value, and keeps its comment`, () => {
    assert.match(roundTrip(YAML_FORMAT, text), /# Kept\./);
  });
}
