import { readdir, realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { type Fault, FaultsError, unreadable } from '../faults';
import { partOf, readYamlFile, type YamlDocument } from '../yaml-file';

const CONFIG_FILE = /(?<!\.test|\.schema)\.(ya?ml|json)$/i;

/** The files that are named, and those in and below the named folders that fit `pattern`. Each comes once. */
export async function filesAt(paths: readonly string[], pattern: RegExp): Promise<string[]> {
  const files: string[] = [];
  // By real path, so that a link cannot lead round in a circle.
  const seen = new Set<string>();

  async function visit(path: string, isWanted: boolean): Promise<void> {
    const isFolder = path !== '-' && (await stat(path).catch(() => undefined))?.isDirectory();
    const real = await realpath(path).catch(() => path);
    if (!(isFolder || isWanted) || seen.has(real)) return;
    seen.add(real);
    if (!isFolder) return void files.push(path);

    const names = await readdir(path).catch((error) => {
      throw unreadable(path, error);
    });
    for (const name of names.filter((one) => !one.startsWith('.') && one !== 'node_modules').sort())
      await visit(join(path, name), pattern.test(name));
  }

  for (const path of paths) await visit(path, true);
  return files;
}

/** JSON has no `---`, so there several documents are a list. */
function unlisted(document: YamlDocument): YamlDocument[] {
  return Array.isArray(document.value) ? document.value.map((_, at) => partOf(document, [at])) : [document];
}

/** The documents of files, and of the YAML and JSON files in and below folders. Throws a `FaultsError`. */
export async function readDocuments(paths: readonly string[]): Promise<YamlDocument[]> {
  const documents: YamlDocument[] = [];
  const faults: Fault[] = [];
  for (const file of await filesAt(paths, CONFIG_FILE)) {
    try {
      documents.push(...(await readYamlFile(file)).flatMap(unlisted));
    } catch (error) {
      if (!(error instanceof FaultsError)) throw error;
      faults.push(...error.faults);
    }
  }
  if (paths.length > 0 && faults.length + documents.length === 0)
    faults.push({ place: paths.join(', '), field: '', cause: 'there is no config in it' });
  if (faults.length > 0) throw new FaultsError(faults);
  return documents;
}
