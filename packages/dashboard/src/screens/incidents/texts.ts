import { catalogue } from '../../i18n/catalogue';

export const t = catalogue({
  title: { en: 'Incidents', es: 'Incidentes', zh: '故障' },
  lead: {
    en: 'Alerts that people are told about, and answer, together.',
    es: 'Alertas que se comunican y se atienden juntas.',
    zh: '一起通知、一起处理的一组告警。',
  },
  incident: { en: 'Incident', es: 'Incidente', zh: '故障' },
  open: { en: 'Open', es: 'Abiertos', zh: '未解决' },
  mine: { en: 'For me', es: 'Para mí', zh: '我的' },
  past: { en: 'Resolved', es: 'Resueltos', zh: '已解决' },
  openEmpty: { en: 'No incident is open', es: 'No hay incidentes abiertos', zh: '没有未解决的故障' },
  mineEmpty: {
    en: 'No open incident is assigned to you',
    es: 'No tienes incidentes abiertos',
    zh: '没有指派给你的未解决故障',
  },
  pastEmpty: {
    en: 'No incident has been resolved',
    es: 'No hay incidentes resueltos',
    zh: '没有已解决的故障',
  },
  emptyText: {
    en: 'Incidents come from routes that group their alerts, and from log and metric rules. Other alerts are listed only under Alerts.',
    es: 'Los incidentes nacen de rutas que agrupan sus alertas y de reglas de registros y métricas. Las demás alertas solo están en Alertas.',
    zh: '故障来自会分组的路由，以及日志和指标规则。其他告警只在“告警”中列出。',
  },
  someOpen: {
    en: '{open, number} of {total, number} open',
    es: '{open, number} de {total, number} sin resolver',
    zh: '{total, number} 条中 {open, number} 条未解决',
  },
  noAlerts: { en: 'No alerts here', es: 'No hay alertas aquí', zh: '这里没有告警' },
  since: { en: 'Since', es: 'Desde', zh: '开始时间' },
  route: { en: 'Route', es: 'Ruta', zh: '路由' },
  assignee: { en: 'Assigned to', es: 'Asignado a', zh: '指派给' },
  nobody: { en: 'Nobody', es: 'Nadie', zh: '无人' },
  responded: {
    en: 'Incident #{number} {action, select, acknowledge {acknowledged} unacknowledge {active again} snooze {snoozed} resolve {resolved} assign {assigned} other {assigned to nobody}}',
    es: 'Incidente #{number} {action, select, acknowledge {reconocido} unacknowledge {activo de nuevo} snooze {pospuesto} resolve {resuelto} assign {asignado} other {sin asignar}}',
    zh: '故障 #{number} {action, select, acknowledge {已确认} unacknowledge {已取消确认} snooze {已暂缓} resolve {已解决} assign {已指派} other {已取消指派}}',
  },

  opened: { en: 'Opened', es: 'Abierto', zh: '已创建' },
  joined: {
    en: '{count, plural, one {# alert} other {# alerts}} joined',
    es: '{count, plural, one {Se ha unido # alerta} other {Se han unido # alertas}}',
    zh: '新增 {count, number} 条告警',
  },
  escalated: {
    en: '{level, select, none {Escalated} other {Escalated to {level}}}',
    es: '{level, select, none {Escalado} other {Escalado a prioridad {level}}}',
    zh: '{level, select, none {已升级} other {升级至{level}}}',
  },
  active: { en: 'Active', es: 'Activo', zh: '待处理' },
  acknowledged: { en: 'Acknowledged', es: 'Reconocido', zh: '已确认' },
  snoozed: { en: 'Snoozed until {until}', es: 'Pospuesto hasta {until}', zh: '已暂缓至 {until}' },
  unacknowledged: { en: 'Made active again', es: 'Reactivado', zh: '恢复为待处理' },
  assigned: { en: 'Assigned to {assignee}', es: 'Asignado a {assignee}', zh: '已指派给 {assignee}' },
  unassigned: { en: 'Assigned to nobody', es: 'Sin asignar', zh: '已取消指派' },
  note: { en: 'Note', es: 'Nota', zh: '备注' },
  resolved: { en: 'Resolved', es: 'Resuelto', zh: '已解决' },
});
