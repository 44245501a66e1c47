import { CARD_TEXTS } from './cards';
import { DIGEST_TEXTS } from './digests';
import { ENRICHMENT_TEXTS } from './enrichment';
import { FINDING_TEXTS } from './findings';
import { LINK_TEXTS } from './links';
import { OUTCOME_TEXTS } from './outcomes';

export * from './catalogue';
export { findOutcomeText } from './outcomes';

export const OWN_TEXTS = {
  ...ENRICHMENT_TEXTS,
  ...FINDING_TEXTS,
  ...LINK_TEXTS,
  ...DIGEST_TEXTS,
  ...CARD_TEXTS,
  ...OUTCOME_TEXTS,
};
export type TextKey = keyof typeof OWN_TEXTS;
