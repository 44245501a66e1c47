import type { Catalogue } from './catalogue';

/** What Tocsin adds to every alert. */
export const ENRICHMENT_TEXTS = {
  'tocsin.actor': {
    en: '{key} (for {given})',
    es: '{key} (en nombre de {given})',
    zh: '{key}（代表 {given}）',
  },
  'tocsin.reasoning': {
    en: 'Scored {weighted} from business impact {business_impact}, urgency {urgency}, user agency {user_agency}, confidence {confidence}{adjustment, select, floor {, raised to {floor} because its severity is {severity}} handled {, with no floor because an automatic action has handled it} other {}}{boost, plural, =0 {} other {, plus # for escalation}}.',
    es: 'Puntuación de {weighted} por impacto en el negocio {business_impact}, urgencia {urgency}, capacidad de actuar {user_agency} y confianza {confidence}{adjustment, select, floor {, elevada a {floor} porque su gravedad es {severity}} handled {, sin mínimo porque una acción automática ya lo ha resuelto} other {}}{boost, plural, =0 {} other {, más # por escalado}}.',
    zh: '业务影响 {business_impact}、紧急程度 {urgency}、可处理性 {user_agency}、置信度 {confidence}，加权得分 {weighted}{adjustment, select, floor {，因严重级别为 {severity} 而提高到 {floor}} handled {，已由自动操作处理，不设下限} other {}}{boost, plural, =0 {} other {，升级加 # 分}}。',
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
