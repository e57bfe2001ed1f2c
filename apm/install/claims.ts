import { groupBy } from "../formats/order.ts";
import { hashFile } from "../packages/files.ts";
import { SELF, type Warn } from "../project.ts";
import type { Output } from "../targets/provider.ts";

/**
 * Leaves one output for each path. Between packages the first keeps a file, but the last takes a
 * skill or a converted rule, as with APM. The project's own content comes last, and always wins.
 */
export function settleClaims(outputs: readonly Output[], warn: Warn): Map<string, Output> {
  const winners = new Map<string, Output>();
  for (const [place, rivals] of groupBy(outputs, (output) => output.skill ?? output.path)) {
    const offers = [...groupBy(rivals, ({ owner }) => owner).values()];
    const content = (files: Output[]): string =>
      files.map(({ path, data }) => path + hashFile(data)).sort().join();
    const winner = offers.reduce((held, next) => {
      const { owner, skill, overrides } = next[0]!;
      if (owner === SELF || content(held) === content(next)) return next;
      const [kept, lost] = skill || overrides ? [next, held] : [held, next];
      warn({
        message: `${kept[0]!.owner} and ${lost[0]!.owner} both have this ${
          skill ? "skill" : "file"
        }. That of ${kept[0]!.owner} is used.`,
        file: place,
        remedy: 'To choose, give one of them "skills" or "targets" in apm.yml.',
      });
      return kept;
    });
    for (const output of winner) {
      const held = winners.get(output.path);
      if (!held) winners.set(output.path, output);
      else if (held.origin !== output.origin && hashFile(held.data) !== hashFile(output.data)) {
        warn({
          message: `It has the same name as ${held.origin}, so it is not deployed.`,
          file: output.origin,
        });
      }
    }
  }
  return winners;
}
