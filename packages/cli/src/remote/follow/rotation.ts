import { readdir, realpath, stat } from 'node:fs/promises';
import { basename, dirname, extname, join } from 'node:path';
import { hasLineEnd } from '../lines';
import { LogFile, unlessMissing } from './log-file';
import type { Position } from './position';

interface Rotated {
  path: string;
  inode: string;
  /** In microseconds. */
  changedAt: number;
  hasRotatedName: boolean;
}

/** Whether `name` is what logrotate or a logger makes of `app.log`: app.log.1, app.log-20260115.gz, app.1.log. */
export function isRotationOf(live: string, name: string): boolean {
  const plain = name.replace(/\.gz$/, '');
  if (plain.startsWith(live)) return /^(?:[._-]\d[\d._T-]*|\.old|\.bak)$/.test(plain.slice(live.length));
  const extension = extname(live);
  const stem = basename(live, extension);
  // Not app-2.log, which is more likely the log of another instance.
  const mark = plain.slice(stem.length, plain.length - extension.length);
  return (
    plain.startsWith(stem) && plain.endsWith(extension) && /^(?:\.\d+|[._-]20\d\d-?\d\d[\d._T-]*)$/.test(mark)
  );
}

/** Oldest first. The file with `inode` counts whatever it has been renamed to. */
async function listRotated(path: string, inode?: string): Promise<Rotated[]> {
  const live = (await realpath(path).catch(unlessMissing)) ?? path;
  const names = new Set(await readdir(dirname(live)).catch(unlessMissing));
  const rotated: Rotated[] = [];
  for (const name of names) {
    const isBeingZipped = name.endsWith('.gz') && names.has(name.slice(0, -'.gz'.length));
    if (name === basename(live) || isBeingZipped) continue;
    const sibling = join(dirname(live), name);
    const stats = await stat(sibling, { bigint: true }).catch(() => undefined);
    const hasRotatedName = isRotationOf(basename(live), name);
    if (stats?.isFile() && stats.size > 0 && (hasRotatedName || String(stats.ino) === inode))
      rotated.push({
        path: sibling,
        inode: String(stats.ino),
        changedAt: Number(stats.mtimeNs / 1000n),
        hasRotatedName,
      });
  }
  return rotated.sort(
    (a, b) => a.changedAt - b.changedAt || b.path.localeCompare(a.path, 'en', { numeric: true }),
  );
}

/** The start of the file that is at `path` now. */
export async function findStart(path: string): Promise<Position> {
  const rotatedUntil = (await listRotated(path)).at(-1)?.changedAt ?? 0;
  return { inode: '', head: Buffer.alloc(0), offset: 0, rotatedUntil };
}

/** A copy may lack the last lines before its original was truncated. */
async function hasHead(file: LogFile, { head }: Position): Promise<boolean> {
  const found = (await file.peekAt(0)).subarray(0, head.length);
  return found.length > 0 && found.equals(head.subarray(0, found.length));
}

async function continues(file: LogFile, position: Position): Promise<boolean> {
  if (!(await hasHead(file, position))) return false;
  return hasLineEnd((await file.peekAt(position.offset - 1)).subarray(0, 1));
}

export interface Unread {
  /** Open, and oldest first. */
  rotated: LogFile[];
  /** The file that has the followed name, unless the writer may still be with the last rotated one. */
  live?: LogFile;
  /** The first of these is the file of the position. Otherwise that one is gone. */
  resumes: boolean;
  /** The rotated files are copies, and the live file was truncated under its writer. */
  areCopies?: boolean;
}

/** Finds the file of `position` under whatever name it has now, and all that were begun after it. */
export async function openUnread(
  path: string,
  position: Position,
  encoding: string | undefined,
): Promise<Unread> {
  const live = await LogFile.open(path, encoding);
  const hasBegun = position.offset > 0;
  const couldBeLive = live && hasBegun && (await continues(live, position));
  if (couldBeLive && live.inode === position.inode) return { rotated: [], live, resumes: true };

  const rotated: LogFile[] = [];
  let resumes = false;
  for (const { path: name, inode, changedAt, hasRotatedName } of await listRotated(path, position.inode)) {
    const isNewer = changedAt > position.rotatedUntil;
    const file = isNewer || inode === position.inode ? await LogFile.open(name, encoding) : undefined;
    if (!file) continue;
    if (hasBegun && !resumes && (await hasHead(file, position))) {
      resumes = true;
      for (const older of rotated.splice(0)) await older.close();
      rotated.push(file);
    } else if (isNewer && hasRotatedName) rotated.push(file);
    else await file.close();
  }

  // Under another inode, as when its volume has been moved.
  if (couldBeLive && !resumes && rotated.length === 0) return { rotated: [], live, resumes: true };
  const areCopies = live?.inode === position.inode;
  if (rotated.length === 0 || !(await live?.isEmpty())) return { rotated, live, resumes, areCopies };
  await live?.close();
  return { rotated, resumes, areCopies };
}
