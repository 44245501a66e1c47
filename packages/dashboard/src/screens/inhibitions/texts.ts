import { catalogue } from '../../i18n/catalogue';

export const t = catalogue({
  title: { en: 'Inhibitions', es: 'Inhibiciones', zh: '抑制' },
  lead: {
    en: 'While a cause is unresolved, the alerts that follow from it call on nobody.',
    es: 'Mientras una causa siga sin resolver, las alertas que derivan de ella no avisan a nadie.',
    zh: '起因未解决期间，由它引起的告警不通知任何人。',
  },
  add: { en: 'New inhibition', es: 'Nueva inhibición', zh: '新建抑制' },
  none: { en: 'No inhibitions yet', es: 'Aún no hay inhibiciones', zh: '还没有抑制' },
  noneText: {
    en: 'With one, a host that is down is one message, not one for each service on it.',
    es: 'Con una, un servidor caído es un solo mensaje, y no uno por cada servicio que aloja.',
    zh: '有了抑制，一台主机宕机只发一条消息，而不是其上每个服务各发一条。',
  },
  deleting: {
    en: 'The alerts that it has kept back are sent if they are still active.',
    es: 'Las alertas que ha retenido se enviarán si siguen activas.',
    zh: '被它拦下且仍待处理的告警将会发出。',
  },
  inhibition: { en: 'Inhibition', es: 'Inhibición', zh: '抑制' },
  source: { en: 'While this is open', es: 'Mientras esto esté abierto', zh: '当此告警未解决时' },
  sourceHint: {
    en: 'The cause. It needs at least one condition.',
    es: 'La causa. Necesita al menos una condición.',
    zh: '起因，至少需要一个条件。',
  },
  target: { en: 'Keep back', es: 'Retener', zh: '拦下' },
  equal: { en: 'Only if both have the same', es: 'Solo si ambas coinciden en', zh: '仅当两者的以下字段相同' },
  equalHint: {
    en: 'Labels such as cluster. One that both alerts lack counts as the same.',
    es: 'Etiquetas como cluster. Si falta en ambas alertas, cuenta como igual.',
    zh: '标签名，如 cluster。两条告警都没有该标签时视为相同。',
  },
  same: { en: 'With the same {fields}', es: 'Con igual {fields}', zh: '{fields} 相同时' },
});
