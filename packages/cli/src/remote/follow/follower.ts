import { stat } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { printNotice } from '../../terminal';
import { type Chunks, withPauses } from '../chunks';
import { MAX_LINE_SIZE } from '../lines';
import { uploadOf } from '../upload';
import { HEAD_SIZE, POLL_MS, unlessMissing, type Watch } from './log-file';
import type { Position } from './position';
import { findStart, openUnread, type Unread } from './rotation';

export interface FollowedBatch {
  body: Buffer;
  contentType: string;
  /** Where to go on once it has been sent. */
  position: Position;
}

/** Turns what is written under one name, in file after file, into batches. */
export class Follower {
  /** The last line that was read, while it lacks its end. */
  private unfinished: Buffer = Buffer.alloc(0);

  constructor(
    private readonly watch: Watch,
    private readonly encoding: string | undefined,
    private position: Position,
  ) {}

  async *readBatches(): AsyncGenerator<FollowedBatch> {
    const { path, stop } = this.watch;
    if (!(await stat(path).catch(unlessMissing))) printNotice(`${path}: does not exist; waiting for it`);
    for (let isFirst = true; isFirst || !stop.aborted; isFirst = false) {
      const unread = await openUnread(path, this.position, this.encoding);
      if (isFirst && !unread.resumes && this.position.offset > 0)
        printNotice(
          `${path}: the file that was read last time is gone, with any lines that were added to it`,
        );
      // Otherwise that line is read again from its file.
      if (this.unfinished.length > 0 && !unread.resumes && unread.rotated.length === 0)
        yield { body: this.unfinished, contentType: 'text/plain', position: this.position };
      this.unfinished = Buffer.alloc(0);
      yield* this.readFiles(unread);
    }
    if (this.unfinished.length > 0)
      printNotice(`${path}: the last line has no end yet, and is left for next time`);
  }

  private async *readFiles({ rotated, live, resumes, areCopies }: Unread): AsyncGenerator<FollowedBatch> {
    const files = live ? [...rotated, live] : rotated;
    if (files.length === 0) await sleep(POLL_MS);
    const { inode, rotatedUntil } = this.position;
    try {
      for (const [at, file] of files.entries()) {
        if (at > 0 && this.watch.stop.aborted) return;
        const start = at === 0 && resumes ? this.position : await findStart(this.watch.path);
        this.position = {
          ...start,
          inode: areCopies ? inode : file.inode,
          rotatedUntil: file === live ? start.rotatedUntil : rotatedUntil,
        };
        const isNewest = file === files.at(-1);
        // The newest file may grow, and a line that a truncation has parted goes on in the next file.
        const text = file.readText(start.offset, isNewest ? this.watch : undefined);
        for await (const batch of this.cutBatches(text, isNewest || areCopies === true)) {
          yield batch;
          if (this.watch.stop.aborted && !isNewest) return;
        }
      }
    } finally {
      for (const file of files) await file.close();
    }
  }

  private async *cutBatches(text: Chunks, waitsForLineEnd: boolean): AsyncGenerator<FollowedBatch> {
    const from = this.position;
    const origin = from.offset - this.unfinished.length;
    let { head } = from;
    async function* notingHead(): Chunks {
      for await (const chunk of text) {
        if (head.length < HEAD_SIZE) head = Buffer.concat([head, chunk]).subarray(0, HEAD_SIZE);
        yield chunk;
      }
    }

    const chunks = withPauses(waitsForLineEnd ? this.keepLinesWhole(notingHead()) : notingHead());
    const { batches, contentType } = await uploadOf(
      this.watch.path,
      { chunks },
      { followUntil: this.watch.stop },
    );
    for await (const { body, end } of batches) {
      this.position = { ...from, head: head.subarray(0, origin + end), offset: origin + end };
      yield { body, contentType, position: this.position };
    }
  }

  private async *keepLinesWhole(text: Chunks): Chunks {
    for await (const chunk of text) {
      const held = Buffer.concat([this.unfinished, chunk]);
      const lineEnd = Math.max(held.lastIndexOf('\n'), held.lastIndexOf('\r'));
      const cut = held.length > MAX_LINE_SIZE ? held.length : lineEnd + 1;
      this.unfinished = held.subarray(cut);
      if (cut > 0) yield held.subarray(0, cut);
    }
  }
}
