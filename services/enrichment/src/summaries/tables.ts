import type { Alert } from '@tocsin/contracts';
import type { Generated } from 'kysely';

export interface SummaryTables {
  summary_requests: Pick<Alert, 'priority_score' | 'occurrence_count' | 'severity'> & {
    alert_id: string;
    generated_at: Date;
    due_at: Date | null;
    attempts: Generated<number>;
    lease: string | null;
  };
  earlier_summaries: Pick<Alert, 'version' | 'summary'> & { alert_id: string };
  model_calls: { tenant_id: string; day: Date; calls: number };
}

export const summaryMigration = `
  -- The count, severity and time are those of the last generation. Another is wanted while due_at is set.
  create table summary_requests (
    alert_id uuid primary key references alerts on delete cascade,
    priority_score int not null,
    occurrence_count int not null,
    severity text not null,
    generated_at timestamptz not null,
    due_at timestamptz,
    attempts int not null default 0,
    lease uuid
  );
  create index on summary_requests (priority_score desc, due_at) where due_at is not null;
  create index on summary_requests (generated_at);

  create table model_calls (
    tenant_id text not null,
    day timestamptz not null,
    calls int not null,
    primary key (day, tenant_id)
  );
`;

export const summaryHistoryMigration = `
  -- A summary that has been replaced, and the last version of its alert that had it.
  create table earlier_summaries (
    alert_id uuid not null references alerts on delete cascade,
    version int not null,
    summary json not null,
    primary key (alert_id, version)
  );
`;
