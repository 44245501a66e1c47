import { catalogue } from '../../i18n/catalogue';

export const t = catalogue({
  everything: { en: 'Every alert', es: 'Todas las alertas', zh: '所有告警' },
  field: { en: 'Field', es: 'Campo', zh: '字段' },
  key: { en: 'Key', es: 'Clave', zh: '键' },
  values: { en: 'Is any of', es: 'Es alguno de', zh: '属于' },
  add: { en: 'Add a condition', es: 'Añadir una condición', zh: '添加条件' },
  conditions: { en: 'Conditions on fields', es: 'Condiciones sobre campos', zh: '字段条件' },
  matchers: { en: 'Label matchers', es: 'Filtros de etiquetas', zh: '标签匹配器' },
  matcher: { en: 'Label matcher', es: 'Filtro de etiqueta', zh: '标签匹配器' },
  addMatcher: { en: 'Add a label matcher', es: 'Añadir un filtro de etiqueta', zh: '添加标签匹配器' },
  matcherHint: {
    en: 'Use = or != for a value, and =~ or !~ for a regular expression.',
    es: 'Usa = o != para un valor, y =~ o !~ para una expresión regular.',
    zh: '= 或 != 比较值，=~ 或 !~ 匹配正则表达式。',
  },
  hint: {
    en: 'An alert must meet every condition. With none, all alerts match.',
    es: 'Una alerta debe cumplir todas las condiciones. Sin ninguna, coinciden todas.',
    zh: '告警须满足全部条件；没有条件时匹配所有告警。',
  },
  fieldsHint: {
    en: 'Fields such as labels.cluster, rule_name or metadata.host.',
    es: 'Campos como labels.cluster, rule_name o metadata.host.',
    zh: '字段名，如 labels.cluster、rule_name 或 metadata.host。',
  },
  more: { en: '+{count, number} more', es: 'y {count, number} más', zh: '另有 {count, number} 个' },

  priority_level: { en: 'Level', es: 'Nivel', zh: '级别' },
  severity: { en: 'Severity', es: 'Gravedad', zh: '严重性' },
  type_class: { en: 'Class', es: 'Clase', zh: '类别' },
  kind: { en: 'Signal', es: 'Señal', zh: '信号' },
  rule_name: { en: 'Rule', es: 'Regla', zh: '规则' },
  alert_type: { en: 'Type', es: 'Tipo', zh: '类型' },
  service: { en: 'Service', es: 'Servicio', zh: '服务' },
  subject: { en: 'Subject', es: 'Objeto', zh: '对象' },
  entity_type: { en: 'Entity type', es: 'Tipo de entidad', zh: '实体类型' },
  entity_id: { en: 'Entity id', es: 'Id de entidad', zh: '实体 ID' },
  rule_id: { en: 'Rule id', es: 'Id de regla', zh: '规则 ID' },
  alert_id: { en: 'Alert id', es: 'Id de alerta', zh: '告警 ID' },
  tenant_id: { en: 'Tenant', es: 'Inquilino', zh: '租户' },
  metadata: { en: 'Metadata', es: 'Metadatos', zh: '元数据' },
});
