import type { ReactNode } from 'react';

const RING = 'M3 12a9 9 0 1 0 18 0 9 9 0 1 0-18 0';

/** Strokes on a square of 24. */
const PATHS = {
  add: 'M12 5v14M5 12h14',
  again: 'M19 8a8 8 0 1 0 1 5m0-10v5h-5',
  back: 'm15 5-7 7 7 7',
  bell: 'M4 17h16c-1.5-1.6-2-3.2-2-7a6 6 0 0 0-12 0c0 3.8-.5 5.4-2 7Zm6 4h4',
  bolt: 'M13 3 5 14h6l-1 7 9-11h-6Z',
  chart: 'M5 20v-8m7 8V4m7 16V9',
  check: 'm5 13 5 5 9-12',
  clock: `${RING}m9-5v5l3 2`,
  close: 'm6 6 12 12M18 6 6 18',
  copy: 'M9 9h11v11H9Zm-4 6H4V4h11v1',
  done: `${RING}m5 0 3 3 5-6`,
  down: 'm5 9 7 7 7-7',
  edit: 'M4 20l1-5L16 4l4 4L9 19Zm9.5-13.5 4 4',
  eye: 'M2 12c5-9 15-9 20 0-5 9-15 9-20 0Zm7.5 0a2.5 2.5 0 1 0 5 0 2.5 2.5 0 1 0-5 0',
  forward: 'm9 5 7 7-7 7',
  inbox: 'm3 13 3-8h12l3 8v6H3Zm0 0h5l2 3h4l2-3h5',
  key: 'M3 16a4.5 4.5 0 1 0 9 0 4.5 4.5 0 1 0-9 0m8-3.5L20 4m-4 4 3 3',
  layers: 'm12 3 9 5-9 5-9-5Zm-9 9.5 9 5 9-5M3 16.5l9 5 9-5',
  leave: 'M10 4H5v16h5m0-8h10m-4-4 4 4-4 4',
  menu: 'M4 7h16M4 12h16M4 17h16',
  mute: 'M4 9h4l5-4v14l-5-4H4Zm13 .5 5 5m0-5-5 5',
  open: 'M10 5H5v14h14v-5M14 4h6v6m0-6-9 9',
  play: 'M7 4.5v15L19 12Z',
  person: 'M8 8a4 4 0 1 0 8 0 4 4 0 1 0-8 0M4 21c1-8 15-8 16 0',
  route: 'M3 12h6c4 0 3-6 7-6h5M9 12c4 0 3 6 7 6h5M18 3l3 3-3 3m0 6 3 3-3 3',
  rule: 'm3 19 5-5 3 2 5-11 5 5M3 9h3m3 0h1',
  search: 'M4 11a7 7 0 1 0 14 0 7 7 0 1 0-14 0m12 5 5 5',
  send: 'M21 3 3 10l7.5 3.5L14 21Zm0 0L10.5 13.5',
  sliders: 'M4 7h9m4 0h3M4 17h3m4 0h9M13 7a2 2 0 1 0 4 0 2 2 0 1 0-4 0M7 17a2 2 0 1 0 4 0 2 2 0 1 0-4 0',
  switch: 'm8 9 4-4 4 4m-8 6 4 4 4-4',
  trash: 'M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13',
  undo: 'M9 14 4 9l5-5M4 9h10a5.5 5.5 0 0 1 0 11h-3',
  up: 'm5 15 7-7 7 7',
  upload: 'M12 15V4M7 9l5-5 5 5M4 15v5h16v-5',
  wallet: 'M4 7h16v13H4V4h13v3m3 4h-5v5h5',
  warning: 'M12 4 2.5 20h19Zm0 6v4m0 3v.01',
  why: `${RING}m6.5-2.5c0-3 5-3 5 0 0 2-2.5 1.8-2.5 4m0 3v.01`,
};
export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): ReactNode {
  return (
    <svg className="icon" viewBox="0 0 24 24" aria-hidden>
      <path d={PATHS[name]} />
    </svg>
  );
}
