import { type Readable, Transform } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { LIMITS, sizeOf } from '@tocsin/contracts';
import type { FastifyRequest } from 'fastify';
import { messageOf } from '../errors';
import type { Pass } from './in-flight';
import { Problem } from './problem';

export const TOO_LARGE = `the body must be at most ${sizeOf(LIMITS.bodyBytes)}, after unzipping too`;

/** For a body that does not say how long it is. */
export function counted(payload: Readable, pass: Pass): Readable {
  const counter = new Transform({
    transform(chunk: Buffer, _encoding, done) {
      try {
        pass.grow(chunk.length);
        done(null, chunk);
      } catch (refusal) {
        done(refusal as Problem);
      }
    },
  });
  // Whoever reads it stops listening once the body is too long.
  return payload.pipe(counter.on('error', () => {}));
}

export async function unzipped(request: FastifyRequest, pass: Pass): Promise<Buffer> {
  const bytes = Buffer.isBuffer(request.body) ? request.body : Buffer.alloc(0);
  const encoding = request.headers['content-encoding']?.toLowerCase() ?? 'identity';
  if (encoding === 'identity') return bytes;
  if (encoding !== 'gzip')
    throw new Problem(
      415,
      'Content-Encoding: must be gzip or left out; set compress (Fluent Bit) or compression (Vector) to gzip',
    );

  const chunks: Buffer[] = [];
  let length = 0;
  try {
    for await (const chunk of createGunzip({ chunkSize: 64 * 1024 }).end(bytes) as AsyncIterable<Buffer>) {
      if ((length += chunk.length) > LIMITS.bodyBytes) throw new Problem(413, TOO_LARGE);
      pass.grow(chunk.length);
      chunks.push(chunk);
    }
  } catch (error) {
    throw error instanceof Problem
      ? error
      : new Problem(400, `the body is not valid gzip: ${messageOf(error)}`);
  }
  return Buffer.concat(chunks);
}
