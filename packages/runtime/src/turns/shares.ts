import { groupBy } from '../collections';

/** Where order does not matter and tenants are more than this, the small ones share messages. */
const FEW_TENANTS = 8;
const MANY_ITEMS = 500;

export interface Share<Item> {
  /** Missing when the items are those of several. */
  tenant?: string;
  items: readonly Item[];
}

function tenantOf(item: unknown): string | undefined {
  return (item as { tenant_id?: string } | null)?.tenant_id;
}

/** Parts items by tenant, so that a message can wait for its own tenant's turn and hold up no other's. */
export function sharesOf<Item>(items: readonly Item[], commutes = false): Share<Item>[] {
  const shares = [...groupBy(items, tenantOf)].map(([tenant, own]) => ({ tenant, items: own }));
  if (!commutes || shares.length <= FEW_TENANTS) return shares;
  const small = shares.flatMap((share) => (share.items.length < MANY_ITEMS ? share.items : []));
  return [
    ...(small.length > 0 ? [{ items: small }] : []),
    ...shares.filter((share) => share.items.length >= MANY_ITEMS),
  ];
}
