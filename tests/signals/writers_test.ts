/** Random programs whose effects and deriveds write signals as well as read them. */
import assert from "node:assert/strict";
import fc from "fast-check";
import { batch, createSignal, derived, effect } from "../../signals/mod.ts";

const INPUTS = 3;
const index = fc.nat(30);
const stage = fc.record({
  kind: fc.constantFrom("derived", "copied by an effect", "copied by a derived"),
  reads: fc.tuple(index, index, index),
  rank: fc.nat(9),
});
const writes = fc.array(fc.tuple(fc.nat(INPUTS - 1), fc.nat(3)), { maxLength: 3 });

function compute({ reads }, at, read) {
  const [guard, odd, even] = reads.map((source) => source % at);
  const first = read(guard);
  return (first + read(first % 2 ? odd : even) + 1) % 4;
}

function play(stages, steps) {
  const nodes = Array.from({ length: INPUTS }, () => createSignal(0));
  const seen = [], starters = [];
  for (const stage of stages) {
    const at = nodes.length, copy = createSignal(0);
    const value = () => compute(stage, at, (source) => nodes[source].value);
    const write = () => void (copy.value = value()), writer = derived(write);
    nodes.push(stage.kind === "derived" ? derived(value) : copy);
    if (stage.kind === "copied by an effect") starters.push([stage.rank, write]);
    if (stage.kind === "copied by a derived") starters.push([stage.rank, () => writer.value]);
    starters.push([9 - stage.rank, () => seen[at - INPUTS] = nodes[at].value]);
  }
  for (const [, run] of starters.sort(([a], [b]) => a - b)) effect(run);

  for (const step of steps) {
    batch(() => step.forEach(([at, value]) => nodes[at].value = value));
    const model = nodes.slice(0, INPUTS).map((input) => input.value);
    for (const stage of stages) model.push(compute(stage, model.length, (at) => model[at]));
    assert.deepEqual(seen, model.slice(INPUTS));
  }
}

Deno.test("when a write returns, every effect has seen the settled values", () => {
  fc.assert(fc.property(fc.array(stage), fc.array(writes), play), { seed: 3, numRuns: 1000 });
});
