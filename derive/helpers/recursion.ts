// A recursive type's operation is generated twice. The direct version just recurses, and gives up
// at a fixed depth. The stepwise version is a generator that yields each call it wants to make,
// so that one of the runners here can keep the stack on the heap and notice cycles.

type Steps<T = unknown> = Generator<Call, T, unknown>;
type Stepwise = (a: unknown, b?: unknown) => Steps;
type Call = [stepwise: Stepwise, a: unknown, b?: unknown];

/** Abandons the direct version. The function is its own signal, as a stack trace costs time. */
export function nestedTooDeep(): never {
  throw nestedTooDeep;
}

/** Runs a call and all that it yields. `enter` may answer a call instead of letting it run. */
export function runStepwise(
  first: Call,
  enter: (call: Call) => { result: unknown; failed?: boolean } | undefined,
  leave?: (call: Call, result: unknown) => void,
): unknown {
  const stack: { call: Call; steps: Steps }[] = [];
  let wanted: Call | undefined = first;
  let result: unknown;
  let failed = false;
  do {
    if (wanted) {
      const answer = enter(wanted);
      failed = answer?.failed === true;
      if (answer) result = answer.result;
      else stack.push({ call: wanted, steps: wanted[0](wanted[1], wanted[2]) });
      wanted = undefined;
    }
    const { call, steps } = stack[stack.length - 1]!;
    try {
      const next: IteratorResult<Call, unknown> = failed ? steps.throw(result) : steps.next(result);
      failed = false;
      if (!next.done) {
        wanted = next.value;
        continue;
      }
      result = next.value;
    } catch (error) {
      result = error;
      failed = true;
    }
    stack.pop();
    leave?.(call, result);
  } while (stack.length > 0);
  if (failed) throw result;
  return result;
}

/** The table that `tables` holds for `key`, which is made on first use. */
export function tableFor<K, V>(tables: Map<unknown, Map<K, V>>, key: unknown): Map<K, V> {
  let table = tables.get(key);
  if (!table) tables.set(key, table = new Map());
  return table;
}

/** Runs a comparison or guard, taking a call that is met again to give `assumed`. */
export function runAssuming(first: Call, assumed: unknown): unknown {
  const known = new Map<unknown, Map<unknown, Map<unknown, { result: unknown }>>>();
  const answersTo = (call: Call) => tableFor(tableFor(known, call[0]), call[2]);
  const assumption = { result: assumed };
  const assumedCalls: Call[] = [];
  return runStepwise(first, (call) => {
    const answers = answersTo(call);
    if (answers.has(call[1])) return answers.get(call[1]);
    answers.set(call[1], assumption);
    assumedCalls.push(call);
  }, (call, result) => {
    if (result === assumed) return;
    // What was concluded since this call began may rest on the assumption that has just failed.
    for (let last; last !== call;) answersTo(last = assumedCalls.pop()!).delete(last[1]);
    answersTo(call).set(call[1], { result });
  });
}

/** Runs a printer. A value met inside itself gives `onCycle()`; one met twice is no cycle. */
export function runAcyclic(first: Call, onCycle: () => unknown): unknown {
  const open = new Map<unknown, Map<unknown, true>>();
  return runStepwise(first, (call) => {
    const values = tableFor(open, call[0]);
    if (!values.has(call[1])) return void values.set(call[1], true);
    try {
      return { result: onCycle() };
    } catch (error) {
      return { result: error, failed: true };
    }
  }, (call) => tableFor(open, call[0]).delete(call[1]));
}

/** Runs a clone. Each step registers its copy before filling it, which reproduces cycles. */
export function runCopying(first: Call): unknown {
  const copies = new Map<unknown, Map<unknown, unknown>>();
  return runStepwise(first, (call) => {
    const table = tableFor(copies, call[0]);
    if (table.has(call[1])) return { result: table.get(call[1]) };
    call[2] = table;
  });
}

/** A merge sort whose comparison is stepwise. */
export function* sortStepwise<T>(items: T[], order: (a: T, b: T) => Steps<number>): Steps<T[]> {
  if (items.length < 2) return items;
  const middle = items.length >> 1;
  const left = yield* sortStepwise(items.slice(0, middle), order);
  const right = yield* sortStepwise(items.slice(middle), order);
  const merged: T[] = [];
  let i = 0;
  let j = 0;
  while (i < left.length && j < right.length) {
    merged.push((yield* order(left[i]!, right[j]!)) <= 0 ? left[i++]! : right[j++]!);
  }
  return merged.concat(left.slice(i), right.slice(j));
}
