/** The count of a window as it was last read, plus what this replica has added since. */
export interface Ceiling {
  count: number;
  /** The first minute that was read. Later windows hold no more than that one. */
  from: number;
  /** The `unseen` of its event type at the reading. */
  unseen: number;
}

export function unreadCeiling(): Ceiling {
  return { count: 0, from: Infinity, unseen: 0 };
}

/** True when the ceiling cannot say whether the window that starts at `from` now holds `leastCount` events. */
export function isInDoubt(
  ceiling: Ceiling,
  leastCount: number,
  { from, unseen }: Omit<Ceiling, 'count'>,
): boolean {
  if (ceiling.from > from) return true;
  if (ceiling.count >= leastCount) return ceiling.from < from;
  return ceiling.count + unseen - ceiling.unseen >= leastCount;
}
