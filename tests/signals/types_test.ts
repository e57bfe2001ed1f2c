import { join } from "node:path";
import { mustRun } from "../support/process.ts";

Deno.test("deriveds are read-only, and history and the hook are typed case by case", () =>
  mustRun(Deno.execPath(), ["check", join(import.meta.dirname, "programs/types.ts")]));
