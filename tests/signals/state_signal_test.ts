/** The examples in state-signal's README. The React one is in react_test.ts. */
import assert from "node:assert/strict";
import { createSignal, derived, effect } from "../../signals/mod.ts";
import { printedBy } from "./support.ts";

Deno.test("basic signals", () => {
  const counter = createSignal(0);
  assert.equal(counter.value, 0);
  counter.value += 1;
  assert.equal(counter.value, 1);
});

Deno.test("derived signals", () => {
  const firstName = createSignal("John");
  const lastName = createSignal("Doe");
  const fullName = derived(() => `${firstName.value} ${lastName.value}`);
  assert.equal(fullName.value, "John Doe");
  firstName.value = "Jane";
  assert.equal(fullName.value, "Jane Doe");
  assert.throws(() => fullName.value = "Someone", { name: "TypeError", message: /read-only/ });
});

Deno.test("effects see every write of a tick, and the library prints nothing", () => {
  const printed = printedBy(() => {
    const roomTemperature = createSignal(25);
    effect(() => {
      console.log(`Temperature updated: ${roomTemperature.value}°C`);
    });
    roomTemperature.value = 28;
    roomTemperature.value = 22;
  });
  assert.deepEqual(printed, [25, 28, 22].map((n) => ["log", `Temperature updated: ${n}°C`]));
});

Deno.test("signal history", () => {
  const years = createSignal(2001, { history: true, maxHistory: 3 });
  years.value = 2002;
  years.value = 2005;
  years.value = 2010;
  assert.equal(years.history(-1), 2010);
  assert.equal(years.history(-2), 2005);
  assert.deepEqual(years.history(), [2002, 2005, 2010]);
  years.value = 2020;
  assert.deepEqual(years.history(), [2005, 2010, 2020]);
  assert.deepEqual(printedBy(() => assert.equal(years.history(-5), null)), [
    ["error", "state signal error: Requested history index (-5) exceeds current size (3)"],
  ]);

  const singleYear = createSignal(1995, { history: false });
  assert.deepEqual(printedBy(() => assert.equal(singleYear.history(-1), null)), [
    ["warn", "History is deactivated for this signal."],
  ]);
});
