import type { Catalogue } from './catalogue';

/** What a message says around an alert's own texts. */
export const CARD_TEXTS = {
  'tocsin.card.title': {
    en: '{change, select, escalated {Escalated: } acknowledged {Acknowledged: } resolved {Resolved: } other {}}{title}',
    es: '{change, select, escalated {Escalada: } acknowledged {Confirmada: } resolved {Resuelta: } other {}}{title}',
    zh: '{change, select, escalated {已升级：} acknowledged {已确认：} resolved {已解决：} other {}}{title}',
  },
  'tocsin.card.title.reminder': {
    en: 'Still unacknowledged: {title}',
    es: 'Aún sin confirmar: {title}',
    zh: '仍未确认：{title}',
  },
  'tocsin.card.title.unanswered': {
    en: 'Nobody has acknowledged: {title}',
    es: 'Nadie ha confirmado: {title}',
    zh: '无人确认，已上报：{title}',
  },
  'tocsin.card.title.unacknowledged': {
    en: 'No longer acknowledged: {title}',
    es: 'Ya no está confirmada: {title}',
    zh: '确认已失效：{title}',
  },
  'tocsin.card.title.flapping': {
    en: 'Flapping: {title}',
    es: 'Intermitente: {title}',
    zh: '状态反复：{title}',
  },
  'tocsin.card.title.settled': {
    en: 'Settled, {status, select, resolved {resolved} acknowledged {acknowledged} other {still open}}: {title}',
    es: 'Estabilizada, {status, select, resolved {resuelta} acknowledged {confirmada} other {sigue abierta}}: {title}',
    zh: '已稳定，{status, select, resolved {已解决} acknowledged {已确认} other {仍未解决}}：{title}',
  },
  'tocsin.card.title.test': { en: 'Test: {title}', es: 'Prueba: {title}', zh: '测试：{title}' },
  'tocsin.card.title.prevented': { en: 'Prevented: {title}', es: 'Evitada: {title}', zh: '已避免：{title}' },
  'tocsin.card.title.late': {
    en: '{title} (reported late, happened at {time})',
    es: '{title} (aviso tardío, ocurrió el {time})',
    zh: '{title}（延迟告警，发生于 {time}）',
  },
  'tocsin.card.flapping': {
    en: 'This alert keeps opening and resolving. Nothing more is sent about it until it settles.',
    es: 'Esta alerta se abre y se resuelve una y otra vez. No se enviará nada más hasta que se estabilice.',
    zh: '此告警反复触发和恢复。在其稳定之前不再发送通知。',
  },
  'tocsin.card.batch': {
    en: '{count, plural, one {# alert} other {# alerts}} {change, select, escalated {escalated} acknowledged {acknowledged} resolved {resolved} other {opened}}',
    es: '{count, plural, one {# alerta {change, select, escalated {escalada} acknowledged {confirmada} resolved {resuelta} other {abierta}}} other {# alertas {change, select, escalated {escaladas} acknowledged {confirmadas} resolved {resueltas} other {abiertas}}}}',
    zh: '{count, number} 条告警{change, select, escalated {已升级} acknowledged {已确认} resolved {已解决} other {已触发}}',
  },
  'tocsin.card.count': {
    en: '{count, plural, one {# alert} other {# alerts}}',
    es: '{count, plural, one {# alerta} other {# alertas}}',
    zh: '{count, number} 条告警',
  },
  'tocsin.card.incident': {
    en: 'Incident #{number}{state, select, resolved { is resolved} acknowledged { is acknowledged} open { is still open} unanswered { is still unacknowledged} other {}}',
    es: 'Incidente #{number}{state, select, resolved { resuelto} acknowledged { confirmado} open { aún abierto} unanswered { aún sin confirmar} other {}}',
    zh: '事件 #{number}{state, select, resolved { 已解决} acknowledged { 已确认} open { 仍未解决} unanswered { 仍未确认} other {}}',
  },
  'tocsin.card.named': { en: '{name}: {title}', es: '{name}: {title}', zh: '{name}：{title}' },
  'tocsin.card.more': {
    en: 'and {count, number} more',
    es: 'y {count, number} más',
    zh: '另有 {count, number} 条',
  },
  'tocsin.card.missing': { en: '(missing)', es: '(sin dato)', zh: '（缺失）' },
  'tocsin.card.link.open': { en: 'Open', es: 'Abrir', zh: '查看' },
  'tocsin.card.link.open_first': { en: 'Open the first', es: 'Abrir la primera', zh: '查看第一条' },
  'tocsin.card.link.acknowledge': { en: 'Acknowledge', es: 'Confirmar', zh: '确认' },
  'tocsin.card.link.open_incident': { en: 'Open the incident', es: 'Abrir el incidente', zh: '查看事件' },
  'tocsin.card.link.acknowledge_incident': {
    en: 'Acknowledge the incident',
    es: 'Confirmar el incidente',
    zh: '确认事件',
  },
  'tocsin.card.link.runbook': { en: 'Runbook', es: 'Guía de actuación', zh: '处理手册' },
  'tocsin.card.sample.title': { en: 'This channel works', es: 'Este canal funciona', zh: '此渠道工作正常' },
  'tocsin.card.sample.message': {
    en: 'Someone asked Tocsin for a test message. There is no alert, and nothing to do.',
    es: 'Alguien ha pedido a Tocsin un mensaje de prueba. No hay ninguna alerta ni nada que hacer.',
    zh: '这是应要求发送的 Tocsin 测试消息。没有告警，无需处理。',
  },
  'tocsin.card.field.priority': { en: 'Priority', es: 'Prioridad', zh: '优先级' },
  'tocsin.card.field.tenant': { en: 'Tenant', es: 'Inquilino', zh: '租户' },
  'tocsin.card.field.subject': { en: 'Subject', es: 'Afectado', zh: '对象' },
  'tocsin.card.field.day': { en: 'Day', es: 'Día', zh: '日期' },
  'tocsin.card.field.observed': { en: 'Observed', es: 'Valor observado', zh: '观测值' },
  'tocsin.card.field.since': { en: 'Since', es: 'Desde', zh: '开始时间' },
  'tocsin.card.field.late': {
    en: 'Reported late, happened at',
    es: 'Aviso tardío, ocurrió el',
    zh: '延迟告警，发生于',
  },
  'tocsin.card.field.reason': { en: 'Reason', es: 'Motivo', zh: '原因' },
  'tocsin.card.field.by': { en: 'By', es: 'Por', zh: '处理人' },
  'tocsin.card.field.snoozed': { en: 'Snoozed until', es: 'Pospuesta hasta', zh: '暂缓至' },
  'tocsin.card.field.labels': { en: 'Labels', es: 'Etiquetas', zh: '标签' },
  'tocsin.card.field.listed_labels': {
    en: 'Labels of those listed',
    es: 'Etiquetas de las mostradas',
    zh: '所列告警的标签',
  },
  'tocsin.card.level': {
    en: '{level, select, critical {critical} important {important} standard {standard} other {info}}',
    es: '{level, select, critical {crítica} important {importante} standard {normal} other {informativa}}',
    zh: '{level, select, critical {紧急} important {重要} standard {一般} other {提示}}',
  },
  'tocsin.card.observed': {
    en: '{observed} (threshold {threshold})',
    es: '{observed} (umbral {threshold})',
    zh: '{observed}（阈值 {threshold}）',
  },
  'tocsin.card.entries_shown': {
    en: 'The first {shown} of {count} entries are shown.',
    es: '{shown, plural, one {Se muestra la primera} other {Se muestran las primeras {shown}}} de {count} entradas.',
    zh: '共 {count} 条日志，仅显示前 {shown} 条。',
  },
} satisfies Catalogue;
