import { promisify } from 'node:util';
import { constants, gunzip, gunzipSync, gzip, gzipSync } from 'node:zlib';

/** Handing over to another thread costs more than working on a message this small. */
const SMALL_BYTES = 32 * 1024;
const USUAL_RATIO = 8;
const QUICKLY = { level: constants.Z_BEST_SPEED };

const [gzipAside, gunzipAside] = [promisify(gzip), promisify(gunzip)];

export async function compress(body: Buffer): Promise<Buffer> {
  return body.length < SMALL_BYTES ? gzipSync(body, QUICKLY) : gzipAside(body, QUICKLY);
}

export async function decompress(zipped: Buffer): Promise<Buffer> {
  return zipped.length < SMALL_BYTES / USUAL_RATIO ? gunzipSync(zipped) : gunzipAside(zipped);
}
