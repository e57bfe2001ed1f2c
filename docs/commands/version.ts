import { readFileSync, realpathSync } from "node:fs";
import { join, posix, relative } from "node:path";
import { UserError } from "../../internal/errors.ts";
import { applyChanges, type FileChange } from "../../internal/file_changes.ts";
import { lstatIfExists, readText } from "../../internal/read_file.ts";
import { didYouMean } from "../../internal/suggest.ts";
import { encodeText } from "../../internal/text.ts";
import { walkFiles } from "../../internal/walk.ts";
import { addVersion } from "../config/add_version.ts";
import { findConfig } from "../config/read_config.ts";
import { checkConfig } from "../config/schema.ts";
import type { PackageConfig, VersionConfig } from "../config/types.ts";
import type { VersionOptions, VersionResult } from "../options.ts";
import { loadSite } from "../site/load_site.ts";
import { currentVersion } from "../site/lookup.ts";
import type { Site } from "../site/model.ts";

/** Copies a package's current version, in all its locales, and adds the copy to the config. */
export async function version(options: VersionOptions): Promise<VersionResult> {
  const site = await loadSite({ root: options.root });
  const { dir, packages } = site.settings;
  const configFile = findConfig(dir) ?? "docs.config.yaml";
  const item = choosePackage(site, options.package, configFile);
  const { id, label = id, current } = options;
  const added: VersionConfig = { id, label, ...(current ? { current } : {}) };
  refuseBadId(site, item, added);

  const from = versionFolder(site, item);
  const to = posix.join(posix.dirname(from), id);
  if (lstatIfExists(join(dir, to))) {
    throw new UserError({
      message: "This exists already.",
      file: to,
      remedy: "Choose another id.",
    });
  }
  const files = walkFiles(join(dir, from), { followLinksWithin: dir });
  const changes = files.map((path): FileChange => (
    { kind: "write", path: `${to}/${path}`, data: readFileSync(join(dir, from, path)) }
  ));

  const { text, style } = readText(join(dir, configFile), { name: configFile });
  const edited = addVersion(text, configFile, {
    packageIndex: packages.indexOf(item),
    currentIndex: item.versions.indexOf(currentVersion(item)),
    version: added,
  });
  // If the config is a link, the file behind it is the one to edit.
  const path = relative(realpathSync(dir), realpathSync(join(dir, configFile)));
  if (edited !== undefined) changes.push({ kind: "write", path, data: encodeText(edited, style) });
  applyChanges(dir, changes);
  return { from, to, files: files.length, configFile, configUpdated: edited !== undefined };
}

function choosePackage({ settings }: Site, id: string | undefined, file: string): PackageConfig {
  const { packages } = settings.config;
  if (!packages) {
    const remedy = 'List one under "packages", and keep its pages in {package}/{version}/.';
    throw new UserError({ message: "The site has no package to make a version of.", file, remedy });
  }
  const ids = packages.map(({ id }) => id);
  const found = packages[id === undefined && ids.length === 1 ? 0 : ids.indexOf(id ?? "")];
  if (found) return found;
  throw new UserError({
    message: id === undefined ? "The site has several packages." : `There is no package "${id}".`,
    remedy: didYouMean(id ?? "", ids) ?? `Choose one with --package: ${ids.join(", ")}.`,
  });
}

function refuseBadId({ settings }: Site, item: PackageConfig, { id, label }: VersionConfig): void {
  const packages = [{ ...item, versions: [...item.versions, { id, label }] }];
  const [error] = checkConfig({ ...settings.config, packages }).errors;
  if (error) {
    throw new UserError({
      message: `The version's id ${error.message.replace("listed twice", "taken")}.`,
    });
  }
}

function versionFolder({ scopes, settings }: Site, item: PackageConfig): string {
  const { id } = currentVersion(item);
  const { versionFolder: folder } = scopes.find((scope) =>
    scope.package === item && scope.version.current
  )!;
  if (folder !== undefined) return folder.slice(0, -1);
  throw new UserError({
    message: `Version ${id} has no folder of its own, which a second version would need.`,
    file: settings.contentDir || settings.dir,
    remedy: `Move its pages into a folder named ${id}, and run the command again.`,
  });
}
