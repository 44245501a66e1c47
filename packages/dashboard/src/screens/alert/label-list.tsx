import '../matching/matching.css';
import type { ReactNode } from 'react';

/** An incident has null for a label by which its route groups and that its alerts lack. */
export function LabelList({ labels }: { labels: Record<string, string | null> }): ReactNode {
  return (
    <ul className="conditions">
      {Object.entries(labels)
        .sort(([a], [b]) => a.localeCompare(b))
        .map(([name, value]) => (
          <li key={name}>
            <span className="quiet">{name} </span>
            {value ?? '–'}
          </li>
        ))}
    </ul>
  );
}
