import type { Catalogue } from './catalogue';

/** What the page behind a link says around an alert's own texts. */
export const LINK_TEXTS = {
  'tocsin.link.state': {
    en: '{status, select, acknowledged {Acknowledged} resolved {Resolved} other {Active}} · {level} priority ({score})',
    es: '{status, select, acknowledged {Confirmada} resolved {Resuelta} other {Activa}} · prioridad {level} ({score})',
    zh: '{status, select, acknowledged {已确认} resolved {已解决} other {待处理}} · 优先级：{level}（{score}）',
  },
  'tocsin.link.incident.state': {
    en: 'Incident #{number} · {status, select, acknowledged {Acknowledged} resolved {Resolved} other {Active}} · {level} priority',
    es: 'Incidente #{number} · {status, select, acknowledged {Confirmado} resolved {Resuelto} other {Activo}} · prioridad {level}',
    zh: '事件 #{number} · {status, select, acknowledged {已确认} resolved {已解决} other {待处理}} · 优先级：{level}',
  },
  'tocsin.link.incident.alerts': {
    en: '{count, plural, one {# alert} other {# alerts}}, {open, number} unresolved',
    es: '{count, plural, one {# alerta} other {# alertas}}, {open, number} sin resolver',
    zh: '{count, number} 条告警，{open, number} 条未解决',
  },
  'tocsin.link.incident.first': {
    en: 'About the first alert',
    es: 'Sobre la primera alerta',
    zh: '第一条告警',
  },
  'tocsin.link.status': {
    en: '{status, select, acknowledged {Acknowledged} resolved {Resolved} other {Active}}',
    es: '{status, select, acknowledged {Confirmada} resolved {Resuelta} other {Activa}}',
    zh: '{status, select, acknowledged {已确认} resolved {已解决} other {待处理}}',
  },
  'tocsin.link.muted': {
    en: '{by, select, silence {Silenced} other {Inhibited}} by {name}',
    es: '{by, select, silence {Silenciada} other {Inhibida}} por {name}',
    zh: '已被 {name} {by, select, silence {静默} other {抑制}}',
  },
  'tocsin.link.until': { en: 'Until {time}', es: 'Hasta {time}', zh: '直到 {time}' },
  'tocsin.link.snoozed': { en: 'Snoozed until {time}', es: 'En pausa hasta {time}', zh: '暂缓至 {time}' },
  'tocsin.link.name': { en: 'Your name (optional)', es: 'Tu nombre (opcional)', zh: '你的姓名（选填）' },
  'tocsin.link.acknowledge': { en: 'Acknowledge', es: 'Confirmar', zh: '确认告警' },
  'tocsin.link.response': {
    en: '{status, select, resolved {Resolved} other {Acknowledged}} by {by}',
    es: '{status, select, resolved {Resuelta} other {Confirmada}} por {by}',
    zh: '已由 {by} {status, select, resolved {解决} other {确认}}',
  },
  'tocsin.link.ended': { en: 'Resolved automatically', es: 'Resuelta automáticamente', zh: '已自动解决' },
  'tocsin.link.by.named': {
    en: '{name} (link sent to {channel})',
    es: '{name} (enlace enviado a {channel})',
    zh: '{name}（发往 {channel} 的链接）',
  },
  'tocsin.link.by.unnamed': {
    en: 'a link sent to {channel}',
    es: 'un enlace enviado a {channel}',
    zh: '发往 {channel} 的链接',
  },
  'tocsin.link.summary': { en: 'Summary', es: 'Resumen', zh: '摘要' },
  'tocsin.link.actions': { en: 'Actions', es: 'Acciones', zh: '操作' },
  'tocsin.link.details': { en: 'Details', es: 'Detalles', zh: '详情' },
  'tocsin.link.field.source': { en: 'Source', es: 'Origen', zh: '来源' },
  'tocsin.link.field.last_seen': { en: 'Last seen', es: 'Última vez', zh: '最近发生' },
  'tocsin.link.field.occurrences': { en: 'Occurrences', es: 'Apariciones', zh: '发生次数' },
  'tocsin.link.field.assignee': { en: 'Assigned to', es: 'Responsable', zh: '负责人' },
  'tocsin.link.invalid': { en: 'This link is not valid', es: 'Este enlace no es válido', zh: '此链接无效' },
  'tocsin.link.invalid.help': {
    en: 'Check that the whole address was copied from the message.',
    es: 'Comprueba que has copiado la dirección completa del mensaje.',
    zh: '请检查是否完整复制了消息中的地址。',
  },
  'tocsin.link.expired': { en: 'This link has expired', es: 'Este enlace ha caducado', zh: '此链接已过期' },
  'tocsin.link.expired.help': {
    en: 'Use the link in a newer message, or ask whoever runs your alerts.',
    es: 'Usa el enlace de un mensaje más reciente o consulta a quien gestione tus alertas.',
    zh: '请使用较新消息中的链接，或联系告警管理员。',
  },
  'tocsin.link.gone': {
    en: 'There is no alert behind this link',
    es: 'Este enlace no lleva a ninguna alerta',
    zh: '此链接没有对应的告警',
  },
  'tocsin.link.gone.help': {
    en: 'The alert or the channel has been deleted, or the message was a test.',
    es: 'Se ha eliminado la alerta o el canal, o el mensaje era una prueba.',
    zh: '告警或渠道已被删除，或者这只是一条测试消息。',
  },
  'tocsin.link.read_only': {
    en: 'This link only shows the alert',
    es: 'Este enlace solo muestra la alerta',
    zh: '此链接仅供查看告警',
  },
  'tocsin.link.read_only.help': {
    en: 'To acknowledge it, use the other link in the message.',
    es: 'Para confirmarla, usa el otro enlace del mensaje.',
    zh: '如需确认，请使用消息中的另一个链接。',
  },
  'tocsin.link.unavailable': {
    en: 'The alert cannot be reached just now',
    es: 'Ahora mismo no se puede acceder a la alerta',
    zh: '暂时无法访问该告警',
  },
  'tocsin.link.unavailable.help': {
    en: 'Reload this page in a moment.',
    es: 'Vuelve a cargar esta página en un momento.',
    zh: '请稍后刷新此页面。',
  },
} satisfies Catalogue;
