import type { Catalogue } from './catalogue';

/** What Tocsin adds to every alert. */
export const ENRICHMENT_TEXTS = {
  'tocsin.actor': {
    en: '{key} (for {given})',
    es: '{key} (en nombre de {given})',
    zh: '{key}（代表 {given}）',
  },
  'tocsin.reasoning': {
    en: '{level, select, critical {Critical} important {Important} standard {Standard} other {Info}} priority: {causes}.',
    es: 'Prioridad {level, select, critical {crítica} important {importante} standard {normal} other {informativa}}: {causes}.',
    zh: '优先级为{level, select, critical {紧急} important {重要} standard {一般} other {提示}}：{causes}。',
  },
  'tocsin.cause.separator': { en: ', ', es: ', ', zh: '，' },
  'tocsin.cause.handled': {
    en: 'handled by an automatic action',
    es: 'resuelta por una acción automática',
    zh: '已由自动操作处理',
  },
  'tocsin.cause.due': {
    en: 'due in {hours, plural, one {an hour or less} other {# hours}}',
    es: 'vence en {hours, plural, one {una hora o menos} other {# horas}}',
    zh: '{hours} 小时内到期',
  },
  'tocsin.cause.overdue': { en: 'past its deadline', es: 'plazo vencido', zh: '已过截止时间' },
  'tocsin.cause.urgency': {
    en: '{grade} urgency',
    es: 'urgencia {grade, select, critical {crítica} high {alta} medium {media} other {baja}}',
    zh: '紧急程度{grade, select, critical {极高} high {高} medium {中等} other {低}}',
  },
  'tocsin.cause.money': { en: '€{amount} at stake', es: '€{amount} en juego', zh: '涉及金额 €{amount}' },
  'tocsin.cause.orders': {
    en: '{orders, plural, one {# order} other {# orders}} affected',
    es: '{orders, plural, one {# pedido afectado} other {# pedidos afectados}}',
    zh: '影响 {orders} 个订单',
  },
  'tocsin.cause.delay': {
    en: 'production {hours, plural, one {# hour} other {# hours}} late',
    es: 'producción con {hours, plural, one {# hora} other {# horas}} de retraso',
    zh: '生产延误 {hours} 小时',
  },
  'tocsin.cause.impact': {
    en: '{grade} business impact',
    es: 'impacto {grade, select, critical {crítico} high {alto} medium {medio} other {bajo}} en el negocio',
    zh: '业务影响{grade, select, critical {极大} high {大} medium {中等} other {小}}',
  },
  'tocsin.cause.must_act': { en: 'someone must act', es: 'alguien debe actuar', zh: '需要有人处理' },
  'tocsin.cause.cannot_act': { en: 'nothing can be done', es: 'no se puede hacer nada', zh: '无法处理' },
  'tocsin.cause.severity': {
    en: 'its severity is {severity}',
    es: 'su gravedad es {severity}',
    zh: '严重级别为 {severity}',
  },
  'tocsin.cause.boost': {
    en: 'raised by {boost} as time has passed',
    es: 'elevada en {boost} por el paso del tiempo',
    zh: '随时间推移提高 {boost} 分',
  },
  'tocsin.urgency.deadline': {
    en: '{hours, plural, one {# hour} other {# hours}} until the deadline',
    es: '{hours, plural, one {Falta # hora} other {Faltan # horas}} para el plazo',
    zh: '距截止时间还有 {hours} 小时',
  },
  'tocsin.urgency.overdue': {
    en: 'The deadline has passed',
    es: 'El plazo ha vencido',
    zh: '已过截止时间',
  },
  'tocsin.urgency.declared': {
    en: 'Declared as {declared}',
    es: 'Declarada como {declared}',
    zh: '声明为 {declared}',
  },
  'tocsin.escalation.initial': { en: 'Initial priority', es: 'Prioridad inicial', zh: '初始优先级' },
  'tocsin.escalation.age': {
    en: 'Pending for {hours, plural, one {# hour} other {# hours}}',
    es: 'Pendiente desde hace {hours, plural, one {# hora} other {# horas}}',
    zh: '已等待 {hours} 小时',
  },
  'tocsin.escalation.none': {
    en: 'No longer escalated',
    es: 'Ya no está escalada',
    zh: '已不再升级',
  },
  'tocsin.action.cancel': {
    en: 'Cancel the automatic action',
    es: 'Cancelar la acción automática',
    zh: '取消自动操作',
  },
  'tocsin.action.cancel.consequence': {
    en: 'It will not be carried out, and the alert is left to you.',
    es: 'No se llevará a cabo y la alerta queda en tus manos.',
    zh: '该操作将不会执行，告警需由你处理。',
  },
  'tocsin.summary.affected': {
    en: '{kind, select, all {all tenants} tenant {tenant {id}} other {{type} {id}}}',
    es: '{kind, select, all {todos los inquilinos} tenant {el inquilino {id}} other {{type} {id}}}',
    zh: '{kind, select, all {所有租户} tenant {租户 {id}} other {{type} {id}}}',
  },
  'tocsin.summary.recurrence': {
    en: 'Seen {count} times since {since}.',
    es: 'Vista {count} veces desde {since}.',
    zh: '自 {since} 起已出现 {count} 次。',
  },
  'tocsin.summary.impact': {
    en: 'This affects {affected}. Its priority is {level} ({score} of 100).',
    es: 'Afectado: {affected}. Su prioridad es {level, select, critical {crítica} important {importante} standard {normal} other {informativa}} ({score} de 100).',
    zh: '影响范围：{affected}。优先级为{level, select, critical {紧急} important {重要} standard {一般} other {提示}}（{score}/100）。',
  },
  'tocsin.summary.check': {
    en: '{kind, select, event {Check the recent {alert_type} events for {affected}.} log {Read the matched log entries.} metric {Review {affected} on the ad platform.} balance {Top up {affected}, or review its charges.} other {Check what {service} reports for {affected}.}}',
    es: '{kind, select, event {Revisa los eventos {alert_type} recientes ({affected}).} log {Lee las entradas de registro encontradas.} metric {Revisa {affected} en la plataforma de anuncios.} balance {Recarga {affected} o revisa sus cargos.} other {Comprueba qué indica {service} ({affected}).}}',
    zh: '{kind, select, event {检查 {affected} 最近的 {alert_type} 事件。} log {查看匹配的日志。} metric {在广告平台上检查 {affected}。} balance {为 {affected} 充值，或核对其费用。} other {查看 {service} 关于 {affected} 的报告。}}',
  },
  'tocsin.summary.acknowledge': {
    en: 'Acknowledge the alert so that others know it is in hand.',
    es: 'Confirma la alerta para que los demás sepan que está atendida.',
    zh: '确认此告警，让其他人知道已有人处理。',
  },
} satisfies Catalogue;
