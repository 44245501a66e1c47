import { catalogue } from '../../i18n/catalogue';

export const t = catalogue({
  title: { en: 'Settings', es: 'Ajustes', zh: '设置' },
  lead: {
    en: 'A change applies to new alerts at once, and within seconds to the unresolved ones.',
    es: 'Un cambio se aplica al momento a las alertas nuevas, y en segundos a las no resueltas.',
    zh: '修改立即作用于新告警，并在几秒内作用于未解决的告警。',
  },

  general: { en: 'General', es: 'General', zh: '常规' },
  generalText: {
    en: "How this tenant's alerts and messages are written. Your own screen keeps your zone and language.",
    es: 'Cómo se redactan las alertas y los mensajes de este inquilino. Tu pantalla conserva tu zona y tu idioma.',
    zh: '此租户的告警和消息如何书写。你的界面仍使用你自己的时区和语言。',
  },
  time_zone: { en: 'Time zone', es: 'Zona horaria', zh: '时区' },
  language: { en: 'Language of messages', es: 'Idioma de los mensajes', zh: '消息语言' },

  summaries: { en: 'Summaries', es: 'Resúmenes', zh: '摘要' },
  summariesText: {
    en: "Who writes an alert's summary, and when it is renewed as the alert repeats.",
    es: 'Quién escribe el resumen de una alerta y cuándo se renueva si esta se repite.',
    zh: '告警摘要由谁撰写，以及告警重复时何时更新。',
  },
  model_summaries: {
    en: 'Let a language model write summaries',
    es: 'Dejar que un modelo de lenguaje escriba resúmenes',
    zh: '允许语言模型撰写摘要',
  },
  modelHint: {
    en: 'If the server has one, alerts are sent to it.',
    es: 'Si el servidor tiene uno, se le envían las alertas.',
    zh: '若服务器配置了模型，告警内容会发送给它。',
  },
  summary_triggers: {
    en: 'Ask the model again',
    es: 'Volver a preguntar al modelo',
    zh: '再次询问模型的时机',
  },
  severity_change: { en: 'When the severity changes', es: 'Cuando cambie la gravedad', zh: '严重性变化时' },
  growth: {
    en: 'When repeats grow by a factor of',
    es: 'Si las repeticiones se multiplican por',
    zh: '重复次数增长到的倍数',
  },
  max_age: { en: 'When the summary is older than', es: 'Si el resumen tiene más de', zh: '摘要存在超过' },
  min_occurrences: {
    en: 'Repeats from which age counts',
    es: 'Repeticiones para contar la edad',
    zh: '按时长更新所需的重复次数',
  },

  context: { en: 'Context', es: 'Contexto', zh: '上下文' },
  contextText: {
    en: 'How much an alert carries of the logs and the automatic actions behind it.',
    es: 'Cuánto incluye una alerta de los registros y las acciones automáticas relacionados.',
    zh: '告警附带多少相关的日志和自动操作信息。',
  },
  kept: { en: 'Log entries kept', es: 'Entradas de registro guardadas', zh: '保留的日志条数' },
  shown: {
    en: 'Log entries shown at first',
    es: 'Entradas mostradas al principio',
    zh: '默认显示的日志条数',
  },
  look_back: {
    en: 'Ask the orchestrator about the last',
    es: 'Preguntar al orquestador por',
    zh: '向编排器查询的时间范围',
  },
  lookBackHint: { en: 'From 1h to 30d.', es: 'De 1h a 30d.', zh: '1h 到 30d。' },

  severities: { en: 'Severities', es: 'Gravedades', zh: '严重性' },
  severitiesText: {
    en: 'What your senders mean by their own words, from their next alert on. Common ones such as error, fatal and sev1 are known already.',
    es: 'Qué significan las palabras propias de tus emisores, a partir de su próxima alerta. Las habituales, como error, fatal y sev1, ya se conocen.',
    zh: '发送方自定义用词所对应的严重性，自其下一条告警起生效。error、fatal、sev1 等常见用词已内置。',
  },
  severity_words: { en: 'Your own words', es: 'Tus propias palabras', zh: '自定义用词' },
  addWord: { en: 'Add a word', es: 'Añadir una palabra', zh: '添加用词' },
  word: { en: 'Word', es: 'Palabra', zh: '用词' },
  means: { en: 'Means', es: 'Significa', zh: '对应严重性' },

  hours: { en: 'Hours', es: 'Horario', zh: '时段' },
  hoursText: {
    en: 'On a route that goes by priority, important alerts are sent in business hours and standard ones in peak hours.',
    es: 'En una ruta según prioridad, las alertas importantes se envían en horario laboral y las normales en horas punta.',
    zh: '在按优先级发送的路由上，重要告警在工作时间发送，一般告警在高峰时段发送。',
  },
  businessStart: { en: 'Business hours from', es: 'Horario laboral desde', zh: '工作时间开始' },
  businessEnd: { en: 'Business hours to', es: 'Horario laboral hasta', zh: '工作时间结束' },
  digest_at: { en: 'Digests at', es: 'Resúmenes a las', zh: '汇总发送时间' },
  peaks: { en: 'Peak hours', es: 'Horas punta', zh: '高峰时段' },
  addPeak: { en: 'Add peak hours', es: 'Añadir horas punta', zh: '添加高峰时段' },
  start: { en: 'From', es: 'De', zh: '从' },
  end: { en: 'To', es: 'A', zh: '到' },

  priority: { en: 'Priority', es: 'Prioridad', zh: '优先级' },
  priorityText: {
    en: 'The score is a weighted sum of four factors, and the level follows from it.',
    es: 'La puntuación es una suma ponderada de cuatro factores, y de ella resulta el nivel.',
    zh: '分数是四个因素的加权和，级别由分数决定。',
  },
  weights: { en: 'Weights, which add up to 1', es: 'Pesos, que suman 1', zh: '权重（总和为 1）' },
  thresholds: {
    en: 'Lowest score of each level',
    es: 'Puntuación mínima de cada nivel',
    zh: '各级别的最低分',
  },

  escalation: { en: 'Escalation', es: 'Escalado', zh: '升级' },
  escalationText: {
    en: 'An alert that needs action gains points as it ages, and as its deadline nears.',
    es: 'Una alerta que requiere acción gana puntos al envejecer y al acercarse su plazo.',
    zh: '需要处理的告警会随着时间推移和截止时间临近而加分。',
  },
  grace: { en: 'No points in the first', es: 'Sin puntos al principio durante', zh: '初始宽限期' },
  max_boost: { en: 'Most points', es: 'Máximo de puntos', zh: '最多加分' },
  maxBoostHint: { en: '0 turns escalation off.', es: '0 desactiva el escalado.', zh: '0 表示关闭升级。' },
  age: { en: 'By age', es: 'Por antigüedad', zh: '按持续时间' },
  deadline: { en: 'By deadline', es: 'Por plazo', zh: '按截止时间' },
  after: { en: 'Open for', es: 'Abierta durante', zh: '已持续' },
  within: { en: 'Due within', es: 'Vence en', zh: '距截止不足' },
  boost: { en: 'Points', es: 'Puntos', zh: '加分' },
  addStep: { en: 'Add a step', es: 'Añadir un paso', zh: '添加一档' },

  merging: { en: 'Repeats and chains', es: 'Repeticiones y cadenas', zh: '重复与告警链' },
  mergingText: {
    en: 'A ready-made alert that repeats joins the open one. Related alerts are linked into a chain.',
    es: 'Una alerta directa que se repite se une a la abierta. Las relacionadas se enlazan en una cadena.',
    zh: '重复的现成告警会并入未解决的那条，相关告警会连成告警链。',
  },
  mergeWindow: { en: 'Merge repeats within', es: 'Fusionar repeticiones en', zh: '合并重复的时间窗口' },
  max_occurrences: {
    en: 'Most repeats in one alert',
    es: 'Máximo de repeticiones por alerta',
    zh: '单条告警最多合并次数',
  },
  noCap: { en: '0 is no limit.', es: '0 es sin límite.', zh: '0 表示不限。' },
  chainWindow: { en: 'Link alerts within', es: 'Enlazar alertas en', zh: '关联告警的时间窗口' },
  max_depth: {
    en: 'Log a warning beyond a depth of',
    es: 'Registrar un aviso a partir de la profundidad',
    zh: '链深度超过此值时记录警告',
  },

  cleanup: { en: 'Old alerts', es: 'Alertas antiguas', zh: '旧告警' },
  cleanupText: {
    en: 'How long alerts are kept. Deleting them cannot be undone.',
    es: 'Cuánto tiempo se conservan las alertas. Borrarlas no se puede deshacer.',
    zh: '告警保留多久。删除后无法恢复。',
  },
  keep: { en: 'Keep them', es: 'Conservarlas', zh: '保留方式' },
  asServer: { en: 'As the server is set', es: 'Según el servidor', zh: '按服务器的设置' },
  forDays: { en: 'For a number of days', es: 'Un número de días', zh: '保留指定天数' },
  forGood: { en: 'For good', es: 'Para siempre', zh: '永久保留' },
  retention_days: { en: 'Days', es: 'Días', zh: '天数' },
  at: { en: 'Delete daily at', es: 'Borrar cada día a las', zh: '每天删除时间' },
});
