import { type Command, command } from "../../internal/command.ts";
import { UsageError, UserError } from "../../internal/errors.ts";
import { plural } from "../../internal/plural.ts";
import { formatTable, report } from "../../internal/terminal.ts";
import * as apm from "../mod.ts";
import { FETCH_OPTIONS, fetchOptions, flag, REPORT_OPTIONS } from "./options.ts";
import { show, versionOf } from "./output.ts";

const NO_PACKAGES = "No packages are installed.";

export const list: Command = command({
  summary: "List the installed packages, with what each holds",
  options: REPORT_OPTIONS,
  examples: ["napm deps list"],
  run: async ({ options, cwd }) =>
    show(
      await apm.listPackages({ root: cwd }),
      options,
      (packages) =>
        packages.length === 0 ? NO_PACKAGES : formatTable([
          ["Package", "Version", "Instructions", "Prompts", "Agents", "Skills", "Hooks"],
          ...packages.map((each) => [
            each.id + (each.dev ? " (dev)" : ""),
            versionOf(each),
            ...each.installed
              ? Object.values(each.primitives).map((count) => String(count || "-"))
              : ["not installed"],
          ]),
        ]),
    ),
});

export const tree: Command = command({
  summary: "Show which package needs which",
  options: REPORT_OPTIONS,
  examples: ["napm deps tree"],
  run: async ({ options, cwd }) =>
    show(
      await apm.dependencyTree({ root: cwd }),
      options,
      (nodes) => nodes.length === 0 ? NO_PACKAGES : ["apm.yml", ...branches(nodes)].join("\n"),
    ),
});

export const why: Command = command({
  summary: "Show the chains that lead to a package",
  args: "<package>",
  options: REPORT_OPTIONS,
  examples: ["napm deps why owner/repo"],
  run: async ({ args, options, cwd }) =>
    show(
      await apm.why({ root: cwd, package: args[0]! }),
      options,
      (chains) => chains.map((chain) => ["apm.yml", ...chain].join(" → ")).join("\n"),
    ),
});

export const view: Command = command({
  summary: "Show an installed package, or any package's tags and branches",
  args: "<package> [versions]",
  options: { ...FETCH_OPTIONS, ...REPORT_OPTIONS },
  examples: ["napm deps info owner/repo", "napm view owner/repo versions"],
  async run({ args: [name = "", field], options, cwd }) {
    if (field === undefined) {
      return show(await apm.packageInfo({ root: cwd, package: name }), options, details);
    }
    if (field !== "versions") {
      throw new UsageError({
        message: `Unknown field "${field}".`,
        remedy: 'The only field is "versions".',
      });
    }
    const refs = await apm.listVersions({ ...fetchOptions(cwd, options), package: name });
    show(
      refs,
      options,
      () => formatTable(refs.map(({ name, kind, commit }) => [name, kind, commit.slice(0, 7)])),
    );
  },
});

export const outdated: Command = command({
  summary: "Compare the locked packages with their remotes",
  options: { ...FETCH_OPTIONS, ...REPORT_OPTIONS },
  examples: ["napm outdated"],
  async run({ options, cwd }) {
    const packages = await apm.outdated(fetchOptions(cwd, options));
    for (const { id, reason } of packages) {
      if (reason) report("warning", { message: `${id}: ${reason}` });
    }
    const rows = packages.filter(({ status }) => status !== "current").map((
      { id, current, wanted = "unknown", latest = "-" },
    ) => [id, current, wanted, latest]);
    show(
      packages,
      options,
      () =>
        rows.length > 0
          ? formatTable([["Package", "Current", "Wanted", "Latest"], ...rows])
          : "All packages are up to date.",
    );
  },
});

export const find: Command = command({
  summary: "Name the package that deployed a file",
  args: "<path>",
  options: REPORT_OPTIONS,
  examples: ["napm find .claude/rules/style.md"],
  async run({ args: [path = ""], options, cwd }) {
    const owners = await apm.findOwners({ root: cwd, path });
    if (owners.length === 0) {
      throw new UserError({ message: "No package deployed this file.", file: path });
    }
    show(
      owners,
      options,
      () => owners.map((owner) => owner === "." ? "this project's .apm/" : owner).join("\n"),
    );
  },
});

export const targets: Command = command({
  summary: "List the tools that can be deployed to, and those in use",
  options: REPORT_OPTIONS,
  examples: ["napm targets"],
  run: async ({ options, cwd }) =>
    show(
      await apm.listTargets({ root: cwd }),
      options,
      (all) =>
        formatTable([
          ["Target", "Folder", "Active"],
          ...all.map((
            { name, folder, source },
          ) => [name, `${folder}/`, source ? `yes (${source})` : "no"]),
        ]),
    ),
});

export const audit: Command = command({
  summary: "Scan deployed files for hidden characters, and compare them with the lock",
  options: {
    ci: flag("Also fail if apm.yml, the lock and the files disagree"),
    file: { type: "string", value: "FILE", description: "Scan this file instead" },
    ...FETCH_OPTIONS,
    ...REPORT_OPTIONS,
  },
  details:
    "Exits with 1 for a critical character, 2 for lesser ones alone, and 3 if it cannot run.\nWith --ci it exits with 0 or 1.",
  examples: ["napm audit", "napm audit --ci"],
  async run({ options, cwd }) {
    const { ci, file } = options;
    const request = { ...fetchOptions(cwd, options), ci, file };
    const result = await apm.audit(request).catch((error) => {
      if (!(error instanceof UserError)) throw error;
      for (const problem of error.problems) report("error", problem);
    });
    if (!result) return ci ? 1 : 3;
    const { scanned, findings, drift } = result;
    for (const { severity, codePoint, ...place } of options.json ? [] : findings) {
      report(severity === "critical" ? "error" : "warning", {
        ...place,
        message: `Hidden character ${codePoint}.`,
      });
    }
    for (const problem of options.json ? [] : drift) report(ci ? "error" : "warning", problem);
    show(
      result,
      options,
      () =>
        `${plural(scanned, "file")}: ${plural(findings.length, "hidden character")}, ${
          plural(drift.length, "difference")
        } from the lock.`,
    );
    if (findings.some(({ severity }) => severity === "critical") || (ci && drift.length > 0)) {
      return 1;
    }
    return findings.length > 0 && !ci ? 2 : 0;
  },
});

function branches(nodes: apm.DependencyNode[]): string[] {
  return nodes.flatMap((node, i) => {
    const [fork, trunk] = i === nodes.length - 1 ? ["└─ ", "   "] : ["├─ ", "│  "];
    const label = [node.id, versionOf(node), node.repeated && "(see above)"].filter(Boolean).join(
      " ",
    );
    return [fork + label, ...branches(node.dependencies).map((line) => trunk + line)];
  });
}

function details(each: apm.InstalledPackage): string {
  const held = Object.entries(each.primitives).filter(([, count]) => count > 0).map((
    [kind, count],
  ) => plural(count, kind.slice(0, -1)));
  const rows = {
    Package: each.id,
    Name: each.name,
    Version: each.version,
    Description: each.description,
    Author: each.author,
    Licence: each.license,
    Ref: each.ref,
    Commit: each.commit,
    Layout: each.type,
    Folder: each.installed ? each.folder : `${each.folder} (not installed)`,
    Holds: held.join(", "),
    Needs: each.dependencies.join(", "),
    Deployed: plural(each.files.length, "path"),
  };
  return formatTable(
    Object.entries(rows).flatMap(([label, value]) => value ? [[label, value]] : []),
  );
}
