import { DISK_FULL, type Environment, type Fault, type Host, openHost, type Own } from '@tocsin/runtime';
import { DataFolder, measureFreeBytes } from '../data-folder';

/** PostgreSQL ends when it cannot begin a new file of its write-ahead log, which has this size. */
const LOG_FILE_BYTES = 16 * 1024 * 1024;

function checkEmbeddedDisk(folder: DataFolder): Fault[] {
  if (!folder.has('postgres')) return [];
  return measureFreeBytes(folder.path) < LOG_FILE_BYTES ? [DISK_FULL] : [];
}

/** The host of a process that does nothing but run services. */
export function openProcessHost(env: Environment, own: Own): Host {
  const host = openHost(env, own);
  host.metrics.watchProcess();
  return { ...host, explainOutage: () => checkEmbeddedDisk(new DataFolder(env)) };
}
