// Turns each workspace's `src` into its `dist`. The tools are passed in, since they may lie anywhere.
import { execFileSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const workspaces = ['packages', 'services']
  .flatMap((group) => readdirSync(join(root, group)).map((name) => join(root, group, name)))
  .filter((folder) => existsSync(join(folder, 'package.json')));

/** It is bundled for browsers, and the others are compiled for Node. */
export const dashboard = join(root, 'packages', 'dashboard');
export const compiled = workspaces.filter((folder) => folder !== dashboard);

export function manifestOf(folder) {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
}

export function filesIn(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((file) => /\.\w+$/.test(file) && !file.endsWith('.test.ts'))
    .sort();
}

export function sourcesOf(workspace) {
  return filesIn(join(workspace, 'src')).filter((file) => file.endsWith('.ts'));
}

/** The built file behind each name that a workspace can be imported by. */
const entryPoints = new Map(
  workspaces.flatMap((folder) => {
    const { name, main, exports = main ? { '.': main } : {} } = manifestOf(folder);
    return Object.entries(exports).map(([path, file]) => [
      join(name, path),
      join(folder, file.default ?? file),
    ]);
  }),
);

/** An installed package has no links between its workspaces, so they import each other by path. */
function withRelativeImports(code, file) {
  return code.replace(/(?<=["'])@tocsin\/[\w/-]+(?=["'])/g, (name) => {
    if (!entryPoints.has(name)) throw new Error(`${file} imports ${name}, which no workspace offers`);
    return relative(dirname(file), entryPoints.get(name));
  });
}

/** Whole or not at all, because two first uses of an unbuilt package may build it side by side. */
export function writeWhole(file, content) {
  const draft = `${file}.${process.pid}`;
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(draft, content);
  renameSync(draft, file);
}

function write(file, code) {
  writeWhole(file, withRelativeImports(code, file));
}

/** SWC exports through getters, which every call from another module would go through. No export is ever reassigned. */
const PLAIN_EXPORTS =
  "module.exports = Object.defineProperty({ ...exports }, '__esModule', { value: true });\n";

export function compile(swc) {
  // The package has the source too, so it need not carry each comment twice.
  const jsc = { minify: { compress: false, mangle: false, format: { comments: false } } };
  const options = { configFile: join(root, '.swcrc'), sourceMaps: false, jsc };
  for (const workspace of compiled) {
    for (const source of sourcesOf(workspace)) {
      const { code } = swc.transformFileSync(join(workspace, 'src', source), options);
      write(join(workspace, 'dist', source.replace(/\.ts$/, '.js')), code + PLAIN_EXPORTS);
    }
  }
}

/** Writes the types of `tocsin/client`. Its entry point comes last, and so marks a finished build. */
export function declareTypes(require) {
  const outDir = mkdtempSync(join(tmpdir(), 'tocsin-types-'));
  const compilerOptions = {
    ...{ noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true, types: [] },
    paths: { '@tocsin/contracts': [join(root, 'packages', 'contracts', 'src', 'index.ts')] },
    rootDir: root,
    outDir,
  };
  // Each file is named, because below node_modules one that is only imported counts as a library's.
  const files = ['contracts', 'client']
    .map((name) => join(root, 'packages', name))
    .flatMap((workspace) => sourcesOf(workspace).map((file) => join(workspace, 'src', file)));
  const project = { extends: join(root, 'tsconfig.base.json'), compilerOptions, files };
  try {
    writeFileSync(join(outDir, 'tsconfig.json'), JSON.stringify(project));
    const tsc = join(require.resolve('typescript/package.json'), '..', 'bin', 'tsc');
    execFileSync(process.execPath, [tsc, '-p', outDir], { stdio: ['ignore', 2, 2] });
    const entry = join('packages', 'client', 'src', 'index.d.ts');
    for (const file of [...filesIn(outDir).filter((one) => one.endsWith('.d.ts') && one !== entry), entry])
      write(join(root, file.replace('/src/', '/dist/')), readFileSync(join(outDir, file), 'utf8'));
  } finally {
    rmSync(outDir, { recursive: true, force: true });
  }
}
