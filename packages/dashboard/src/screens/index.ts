import type { api } from '@tocsin/contracts';
import { type ComponentType, lazy } from 'react';
import type { IconName } from '../ui';
import type { t } from './texts';

type Text = Parameters<typeof t>[0];

interface Screen {
  path: string;
  /** A role that may not make this call does not get the screen. */
  needs: keyof typeof api;
  View: ComponentType;
  menu?: { text: Text; icon: IconName };
}

/** Every screen, in the order of the menu. An address goes to the first whose path fits. */
export const SECTIONS: { heading?: Text; screens: Screen[] }[] = [
  {
    screens: [
      {
        path: '/alerts',
        needs: 'listAlerts',
        View: lazy(() => import('./alerts/alerts')),
        menu: { text: 'alerts', icon: 'bell' },
      },
      { path: '/alerts/:id', needs: 'getAlert', View: lazy(() => import('./alert/alert')) },
      {
        path: '/incidents',
        needs: 'listIncidents',
        View: lazy(() => import('./incidents/incidents')),
        menu: { text: 'incidents', icon: 'layers' },
      },
      { path: '/incidents/:id', needs: 'getIncident', View: lazy(() => import('./incidents/incident')) },
      {
        path: '/overview',
        needs: 'getDashboard',
        View: lazy(() => import('./overview/overview')),
        menu: { text: 'overview', icon: 'chart' },
      },
    ],
  },
  {
    heading: 'detection',
    screens: [
      {
        path: '/rules',
        needs: 'listRules',
        View: lazy(() => import('./rules/rules')),
        menu: { text: 'rules', icon: 'rule' },
      },
      { path: '/rules/new', needs: 'createRule', View: lazy(() => import('./rules/editor')) },
      { path: '/rules/:id', needs: 'getRule', View: lazy(() => import('./rules/rule')) },
      { path: '/rules/:id/edit', needs: 'replaceRule', View: lazy(() => import('./rules/editor')) },
      {
        path: '/balances',
        needs: 'listFeatures',
        View: lazy(() => import('./balances/balances')),
        menu: { text: 'balances', icon: 'wallet' },
      },
      {
        path: '/upload',
        needs: 'sendMetrics',
        View: lazy(() => import('./upload/upload')),
        menu: { text: 'upload', icon: 'upload' },
      },
    ],
  },
  {
    heading: 'notifications',
    screens: [
      {
        path: '/channels',
        needs: 'listChannels',
        View: lazy(() => import('./channels/channels')),
        menu: { text: 'channels', icon: 'send' },
      },
      {
        path: '/routes',
        needs: 'listRoutes',
        View: lazy(() => import('./routes/routes')),
        menu: { text: 'routes', icon: 'route' },
      },
      {
        path: '/silences',
        needs: 'listSilences',
        View: lazy(() => import('./silences/silences')),
        menu: { text: 'silences', icon: 'mute' },
      },
      {
        path: '/silences/inhibitions',
        needs: 'listInhibitions',
        View: lazy(() => import('./inhibitions/inhibitions')),
      },
      {
        path: '/deliveries',
        needs: 'listDeliveries',
        View: lazy(() => import('./deliveries/deliveries')),
        menu: { text: 'deliveries', icon: 'done' },
      },
      {
        path: '/explain',
        needs: 'explain',
        View: lazy(() => import('./explain/explain')),
        menu: { text: 'explain', icon: 'why' },
      },
    ],
  },
  {
    heading: 'administration',
    screens: [
      {
        path: '/set-aside',
        needs: 'listSetAside',
        View: lazy(() => import('./set-aside/set-aside')),
        menu: { text: 'setAside', icon: 'inbox' },
      },
      {
        path: '/keys',
        needs: 'listKeys',
        View: lazy(() => import('./keys/keys')),
        menu: { text: 'keys', icon: 'key' },
      },
      {
        path: '/settings',
        needs: 'getSettings',
        View: lazy(() => import('./settings/settings')),
        menu: { text: 'settings', icon: 'sliders' },
      },
      {
        path: '/audit',
        needs: 'listAuditLog',
        View: lazy(() => import('./audit/audit')),
        menu: { text: 'audit', icon: 'clock' },
      },
    ],
  },
];
