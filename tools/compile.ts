/** Compiles the five CLIs to standalone binaries, each with its own permissions from deno.json. */
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import process from "node:process";
import { command } from "../internal/command.ts";
import { UsageError, UserError } from "../internal/errors.ts";
import { runCli } from "../internal/run_cli.ts";
import { didYouMean } from "../internal/suggest.ts";
import { print } from "../internal/terminal.ts";
import { type Cli, CLIS } from "./clis.ts";

const ROOT = resolve(import.meta.dirname!, "..");

const NAMES = CLIS.map((cli) => cli.bin);

// Pagefind is a program of its own, and a program has to be on disk to be started.
const EXTRA_FLAGS: Record<string, string[]> = { docs: ["--self-extracting"] };

interface Lock {
  npm: Record<string, { dependencies?: string[]; optionalPeers?: string[] }>;
}

/**
 * The lock without its links to optional peers. Deno would follow them, and so put TypeScript,
 * which valibot names but never loads, into a binary that has no use for it.
 */
function lockWithoutOptionalPeers(): string {
  const lock: Lock = JSON.parse(readFileSync(join(ROOT, "deno.lock"), "utf8"));
  for (const entry of Object.values(lock.npm)) {
    entry.dependencies &&= entry.dependencies.filter((name) =>
      !entry.optionalPeers?.includes(name)
    );
    delete entry.optionalPeers;
  }
  return JSON.stringify(lock);
}

function compile(cli: Cli, output: string, target: string | undefined): void {
  const scratch = mkdtempSync(join(tmpdir(), "octet-compile-"));
  const lock = join(scratch, "deno.lock");
  writeFileSync(lock, lockWithoutOptionalPeers());
  const args = [
    "compile",
    "--quiet",
    "--no-check",
    `--lock=${lock}`,
    "--no-prompt",
    "--exclude-unused-npm",
    ...cli.flags,
    `--output=${output}`,
    ...(target ? [`--target=${target}`] : []),
    ...(EXTRA_FLAGS[cli.task] ?? []),
    cli.entry,
  ];
  try {
    execFileSync(Deno.execPath(), args, { cwd: ROOT, stdio: "inherit" });
  } catch (cause) {
    throw new UserError({
      message: `Could not compile ${cli.bin}.`,
      remedy: "Deno downloads a runtime for the target; without a network, set DENORT_BIN to one.",
    }, { cause });
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

const program = command({
  summary: `Compile standalone binaries: ${NAMES.join(", ")}.`,
  args: "[names...]",
  options: {
    target: { type: "string", value: "TRIPLE", description: "The system to compile for" },
    out: { type: "string", value: "DIR", description: "Where to write them (default: binaries)" },
  },
  examples: ["deno task compile", "deno task compile napm --target aarch64-apple-darwin"],
  run({ args, options, cwd }): void {
    for (const name of args.filter((name) => !NAMES.includes(name))) {
      throw new UsageError({ message: `No binary "${name}".`, remedy: didYouMean(name, NAMES) });
    }
    const extension = (options.target ?? Deno.build.target).includes("windows") ? ".exe" : "";
    for (const cli of CLIS.filter(({ bin }) => args.length === 0 || args.includes(bin))) {
      const output = join(resolve(cwd, options.out ?? "binaries"), cli.bin + extension);
      compile(cli, output, options.target);
      print(output);
    }
  },
});

process.exitCode = await runCli("deno task compile", program, process.argv.slice(2));
