const KB = 1024;
const MB = 1024 * KB;

/** How much Tocsin takes at once. docs/limits.md states each, and a test keeps the two alike. */
export const LIMITS = {
  /** A request's body, after unzipping too, or a message from RabbitMQ. */
  bodyBytes: 16 * MB,
  /** A request's URL and headers together. */
  headBytes: 16 * KB,
  /** Parsed, `{}` takes thirty times its bytes, so bytes alone would not bound memory. */
  bodyValues: 1_000_000,
  bodyItems: 100_000,
  bodyLines: 500_000,
  /** Events or log entries over HTTP, where a body past the three limits above is read in parts. */
  shippedItems: 1_000_000,
  /** A schema describes every fault before it picks the first few, at some hundred bytes each. */
  itemValues: 50_000,
  /** For a body that does not hold signals. */
  requestValues: 150_000,
  requestDepth: 64,
  changes: 5000,
  bulkIds: 1000,

  depth: 32,
  metadataSize: 256 * KB,
  subjects: 20,
  actions: 20,
  labels: 500,
  idLength: 512,
  titleLength: 2000,
  messageLength: 200_000,
  digits: 100,

  logValueSize: 1 * MB,
  /** With every character escaped, it still fits in a message of RabbitMQ 4. */
  logEntrySize: 2 * MB,

  exportColumns: 2000,
  exportCells: 2_500_000,

  queryLength: 20_000,
  queryTerms: 1024,
  queryDepth: 32,
  wildcardLength: 256,
  fieldNameLength: 256,
  /** At worst a pattern costs its own size for each character of a value. */
  regExpSize: 1000,
  queryRegExpSize: 5000,
  templateLength: 5000,

  yamlBytes: 8 * MB,
  yamlValues: 200_000,
} as const;

/** How many of each a tenant can have, by the name of their table. */
export const QUOTAS = {
  rules: 10_000,
  features: 10_000,
  channels: 1000,
  routes: 1000,
  silences: 5000,
  inhibitions: 1000,
  playbooks: 50,
  api_keys: 1000,
} as const;

/** A limit as messages write it: 100,000. */
export function countOf(limit: number): string {
  return String(limit).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** A limit in bytes as messages write it: 16 MB. */
export function sizeOf(limit: number): string {
  return limit < MB ? `${limit / KB} KB` : `${limit / MB} MB`;
}
