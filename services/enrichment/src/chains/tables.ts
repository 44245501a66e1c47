import type { ChainNode } from './node';

export interface ChainTables {
  chain_nodes: ChainNode;
  entities: { key: string; first_alert_id: string; touched_at: Date };
}

export const chainMigration = `
  -- A member is found by chain_id and parent_id has no foreign key, so a deletion never splits a chain.
  create table chain_nodes (
    id uuid primary key references alerts on delete cascade,
    serial bigint not null,
    tenant_id text not null,
    type text not null,
    opened_at bigint not null,
    window_ms bigint not null,
    previous_id uuid,
    entity_key uuid,
    cause_key uuid,
    causes jsonb not null,
    chain_id uuid not null,
    depth int not null,
    parent_id uuid,
    link text,
    adoptable_until bigint
  );
  create index on chain_nodes (chain_id, depth, serial);
  create index on chain_nodes (chain_id) where link <> 'temporal';
  create index on chain_nodes (parent_id, serial) where parent_id is not null;
  create index on chain_nodes (entity_key, serial) include (type) where entity_key is not null;
  create index on chain_nodes (cause_key, serial) where cause_key is not null;
  create index on chain_nodes using gin (causes jsonb_path_ops) with (fastupdate = off)
    where adoptable_until is not null;
`;
