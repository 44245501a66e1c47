import { catalogue } from '../../i18n/catalogue';

export const t = catalogue({
  title: { en: 'Silences', es: 'Silencios', zh: '静默' },
  lead: {
    en: 'A silenced alert is still listed, but calls on nobody until the silence ends.',
    es: 'Una alerta silenciada sigue en la lista, pero no avisa a nadie hasta que acaba el silencio.',
    zh: '被静默的告警仍会列出，但在静默结束前不通知任何人。',
  },
  add: { en: 'New silence', es: 'Nuevo silencio', zh: '新建静默' },
  none: { en: 'No silences here', es: 'No hay silencios aquí', zh: '这里没有静默' },
  noneText: {
    en: 'A silence keeps things quiet during planned work, or at set hours each week. It stays listed for 30 days after its end.',
    es: 'Un silencio evita avisos durante un trabajo previsto, o a ciertas horas cada semana. Se conserva 30 días tras acabar.',
    zh: '静默可用于计划内的维护或每周的固定时段，结束后保留 30 天。',
  },
  deleting: {
    en: 'The alerts that it has kept back are sent if they are still active.',
    es: 'Las alertas que ha retenido se enviarán si siguen activas.',
    zh: '被它拦下且仍待处理的告警将会发出。',
  },
  views: { en: 'Views', es: 'Vistas', zh: '视图' },
  current: { en: 'Current', es: 'Vigentes', zh: '当前' },
  past: { en: 'Expired', es: 'Caducados', zh: '已过期' },
  inhibitions: { en: 'Inhibitions', es: 'Inhibiciones', zh: '抑制' },

  silence: { en: 'Silence', es: 'Silencio', zh: '静默' },
  match: { en: 'Alerts', es: 'Alertas', zh: '告警' },
  when: { en: 'When', es: 'Cuándo', zh: '时间' },
  active: { en: 'In force', es: 'En vigor', zh: '生效中' },
  pending: { en: 'Scheduled', es: 'Programado', zh: '待生效' },
  expired: { en: 'Expired', es: 'Caducado', zh: '已过期' },
  by: { en: 'By {name}', es: 'Por {name}', zh: '由 {name} 创建' },
  span: { en: '{from} to {until}', es: 'De {from} a {until}', zh: '{from} 至 {until}' },
  from: { en: 'From {from}', es: 'Desde {from}', zh: '{from} 起' },

  everything: {
    en: 'This silences every alert, critical ones too.',
    es: 'Esto silencia todas las alertas, también las críticas.',
    zh: '这会静默所有告警，包括最高级别的告警。',
  },
  managed: {
    en: 'A config file manages this silence, and applying it again undoes changes made here.',
    es: 'Un archivo de configuración gestiona este silencio; al aplicarlo de nuevo se deshacen estos cambios.',
    zh: '此静默由配置文件管理，再次应用配置会撤销这里的修改。',
  },
  comment: { en: 'Comment (optional)', es: 'Comentario (opcional)', zh: '备注（可选）' },
  once: { en: 'Once', es: 'Una vez', zh: '一次性' },
  recurring: { en: 'Every week', es: 'Cada semana', zh: '每周重复' },
  starts_at: { en: 'Starts', es: 'Empieza', zh: '开始' },
  startsHint: {
    en: 'In your time zone. Empty means now.',
    es: 'En tu zona horaria. Vacío es ahora.',
    zh: '按你的时区，留空表示现在。',
  },
  ends_at: { en: 'Ends', es: 'Acaba', zh: '结束' },
  endsHint: { en: 'Empty means never.', es: 'Vacío es nunca.', zh: '留空表示永不结束。' },
  duration: { en: 'Lasts', es: 'Dura', zh: '时长' },
  untilTime: { en: 'Until a set time', es: 'Hasta una hora fija', zh: '到指定时间' },
  period: { en: 'Only between certain dates', es: 'Solo entre ciertas fechas', zh: '仅限某段日期' },
});
