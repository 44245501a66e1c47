import { catalogue } from '../i18n/catalogue';

/** The menu. */
export const t = catalogue({
  alerts: { en: 'Alerts', es: 'Alertas', zh: '告警' },
  incidents: { en: 'Incidents', es: 'Incidentes', zh: '故障' },
  overview: { en: 'Overview', es: 'Resumen', zh: '概览' },

  detection: { en: 'Detection', es: 'Detección', zh: '检测' },
  rules: { en: 'Rules', es: 'Reglas', zh: '规则' },
  balances: { en: 'Balances', es: 'Saldos', zh: '余额' },
  upload: { en: 'Upload', es: 'Cargar', zh: '上传' },

  notifications: { en: 'Notifications', es: 'Avisos', zh: '通知' },
  channels: { en: 'Channels', es: 'Canales', zh: '渠道' },
  routes: { en: 'Routes', es: 'Rutas', zh: '路由' },
  silences: { en: 'Silences', es: 'Silencios', zh: '静默' },
  deliveries: { en: 'Deliveries', es: 'Entregas', zh: '投递记录' },
  explain: { en: 'Explain', es: 'Explicar', zh: '追踪' },

  administration: { en: 'Administration', es: 'Administración', zh: '管理' },
  setAside: { en: 'Set aside', es: 'Apartados', zh: '搁置的消息' },
  keys: { en: 'Keys', es: 'Claves', zh: '密钥' },
  settings: { en: 'Settings', es: 'Ajustes', zh: '设置' },
  audit: { en: 'Audit log', es: 'Auditoría', zh: '审计日志' },
});
