import { type Document, isAlias, isMap, isNode, isSeq } from 'yaml';

type Children = Map<string, { start: unknown; child: unknown }>;
const childrenByNode = new WeakMap<object, Children>();

function childrenOf(node: unknown): Children | undefined {
  if (!isSeq(node) && !isMap(node)) return undefined;
  const children: Children =
    childrenByNode.get(node) ??
    new Map(
      isSeq(node)
        ? node.items.map((child, at) => [String(at), { start: child, child }])
        : node.items.map(({ key, value }) => [String(key), { start: key, child: value }]),
    );
  childrenByNode.set(node, children);
  return children;
}

/** Where a dotted field is written. A key may have dots of its own, so the longest one that fits is taken. */
export function offsetOf(document: Document, node: unknown, field: string): number | undefined {
  const children = childrenOf(isAlias(node) ? node.resolve(document) : node);
  for (let end = field.length; children && end > 0; end = field.lastIndexOf('.', end - 1)) {
    const next = children.get(field.slice(0, end));
    if (!next) continue;
    const deeper = offsetOf(document, next.child, field.slice(end + 1));
    return deeper ?? (isNode(next.start) ? next.start.range?.[0] : undefined);
  }
  return undefined;
}
