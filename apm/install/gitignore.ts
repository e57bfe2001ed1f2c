import type { Disk } from "../disk.ts";
import { MODULES, type Warn } from "../project.ts";

/** Adds `apm_modules/` to `.gitignore`, in the words that APM uses. */
export function ignoreModules(disk: Disk, warn: Warn): void {
  const stats = disk.stat(".gitignore");
  if (stats && !stats.isFile()) return;
  // Git reads this file as bytes, so it is added to as bytes, whatever its code page.
  const before = disk.read(".gitignore")?.data ?? new Uint8Array();
  const isWide = before.includes(0);
  if (isWide) {
    warn({
      message:
        `Git cannot read UTF-16, so it ignores neither ${MODULES}/ nor anything else listed here.`,
      file: ".gitignore",
      remedy: "Save the file as UTF-8.",
    });
  }
  const text = isWide ? disk.text(".gitignore")! : new TextDecoder().decode(before);
  if (new RegExp(`^\\s*(/|\\*\\*/)?${MODULES}(/\\**)?\\s*$`, "m").test(text)) return;
  const addition = `${/\S[ \t]*\r?\n?$/.test(text) ? "\n" : ""}\n# APM dependencies\n${MODULES}/\n`;
  if (isWide) return disk.setText(".gitignore", text + addition);
  const bytes = new TextEncoder().encode(
    text.includes("\r\n") ? addition.replaceAll("\n", "\r\n") : addition,
  );
  disk.write(".gitignore", { data: new Uint8Array([...before, ...bytes]), executable: false });
}
