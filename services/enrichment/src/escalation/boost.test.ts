import { DEFAULT_SETTINGS, HOUR } from '@tocsin/contracts';
import { isoTime } from '@tocsin/runtime';
import { prioritise } from '../describing/priority';
import { boostOf } from './boost';

const MS = 1 / HOUR;

function after(age, hoursLeft, escalation) {
  const now = Math.round(age * HOUR);
  const deadline = hoursLeft === null ? undefined : isoTime(now + Math.round(hoursLeft * HOUR));
  const settings = { ...DEFAULT_SETTINGS, escalation: { ...DEFAULT_SETTINGS.escalation, ...escalation } };
  return boostOf({ created_at: isoTime(0), urgency_context: { deadline }, metadata: {} }, settings, now);
}

test.each([
  [48, null, 0],
  [48 + MS, null, 10],
  [72, null, 10],
  [72 + MS, null, 20],
  [1, 24 + MS, 0],
  [1, 24, 15],
  [1, 6 + MS, 15],
  [1, 6, 30],
  [1, -5, 30],
  [0.25 - MS, 1, 0],
  [0.25, 1, 30],
  [73, 1, 50],
])('at an age of %d hours with %p left, the boost is %d', (age, hoursLeft, points) => {
  expect(after(age, hoursLeft).points).toBe(points);
});

test('the boost has a cap, a reason, and a time when it next changes', () => {
  expect(after(50, 23, { max_boost: 20 })).toEqual({
    points: 20,
    reason: 'Pending for 50 hours; 23 hours until the deadline',
    changesAt: 67 * HOUR,
    deadlineStep: 15,
  });
  expect(after(73, null).changesAt).toBeNull();
});

test.each([
  [85, 0, null, 85, 'important'],
  [85, 2, null, 85, 'important'],
  [85, 50, null, 95, 'critical'],
  [85, 50, 23, 100, 'critical'],
  [70, 50, null, 80, 'important'],
  [85, 1, 20, 100, 'critical'],
  [45, 50, null, 55, 'standard'],
])(
  'a base of %d after %d hours with %p left is %d, %s',
  (base_score, age, left, priority_score, priority_level) => {
    const factors = { business_impact: 0, urgency: 0, user_agency: 0, confidence: 0 };
    const breakdown = { ...factors, weighted_score: base_score, severity_floor: 0, base_score };
    const priority = prioritise(breakdown, after(age, left).points, DEFAULT_SETTINGS);
    expect(priority).toMatchObject({ priority_score, priority_level });
  },
);
