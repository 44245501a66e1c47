import '../matching/matching.css';
import type { ReactNode } from 'react';

/** Those of an incident are named as in its route's `group_by`, and are null where its alerts have no value. */
export function LabelList({ labels }: { labels: Record<string, string | null> }): ReactNode {
  return (
    <ul className="conditions">
      {Object.entries(labels)
        .sort(([a], [b]) => a.localeCompare(b))
        .map(([name, value]) => (
          <li key={name}>
            <span className="quiet">{name.replace(/^labels\./, '')} </span>
            {value ?? '–'}
          </li>
        ))}
    </ul>
  );
}
