import { type Caller, countOf, LIMITS, type UploadReport } from '@tocsin/contracts';
import { tenantNamedBy, tenantScopeOf, tooLarge } from '@tocsin/runtime';
import type { SignalKind, Tenanted } from './kinds/kind';
import { readParts } from './read-parts';
import { NOTED_PER_REQUEST } from './refusals';
import { type Arrival, type Candidate, screen, type Screened } from './screen';

/** What is found in a request besides its good signals. It grows as the parts are read. */
export interface Findings extends Pick<UploadReport, 'rejected' | 'file'> {
  warnings: Set<string>;
  firstRefusals: Screened<unknown>['refusals'];
}

/** The good signals of a request, in one or more parts, of which none is empty. */
export async function* screenRequest<Accepted extends Tenanted, Options>(
  kind: SignalKind<Accepted, Options>,
  { bytes, caller }: { bytes: Buffer; caller: Caller },
  arrival: Arrival<Options>,
  findings: Findings,
): AsyncGenerator<Candidate<Accepted>[], void> {
  let firstIndex = 0;
  for await (const { pieces, rejected = [], warnings = [], file } of readParts(kind, bytes, arrival)) {
    if (firstIndex + pieces.length > LIMITS.shippedItems)
      throw tooLarge(`must have at most ${countOf(LIMITS.shippedItems)} items; send it in parts`);
    if (caller.tenant_id !== null && !kind.isFreeForm) {
      for (const piece of pieces) if ('value' in piece) tenantScopeOf(caller, tenantNamedBy(piece.value));
    }
    const { candidates, refusals } = await screen(kind, pieces, { ...arrival, firstIndex });
    firstIndex += pieces.length;

    findings.file = file;
    for (const warning of warnings) findings.warnings.add(warning);
    findings.firstRefusals.push(...refusals.slice(0, NOTED_PER_REQUEST - findings.firstRefusals.length));
    for (const { index, reason } of [...rejected, ...refusals]) findings.rejected.push({ index, reason });
    if (findings.rejected.length > LIMITS.bodyItems)
      throw tooLarge(
        `must have at most ${countOf(LIMITS.bodyItems)} bad items; the first: ${findings.rejected[0]?.reason}`,
      );
    if (candidates.length > 0) yield candidates;
  }
}
