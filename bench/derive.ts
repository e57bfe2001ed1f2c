import { measureOperations } from "./derive/operations.ts";
import { measureTransform } from "./derive/transform.ts";
import type { Comparison } from "./measure.ts";

export default async function (): Promise<Comparison[]> {
  return [...await measureOperations(), ...await measureTransform()];
}
