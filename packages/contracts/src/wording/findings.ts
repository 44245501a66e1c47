import type { Catalogue } from './catalogue';

const FILTERS = { en: ' with {filters}', es: ' con {filters}', zh: '满足 {filters} 的' };

const WHEN_AND_WHOSE = {
  en: '{period, select, day {today} week {this week} month {this month} other {in the last {window}}}{has_subject, select, true { for {scope} {subject}} other {}}',
  es: '{period, select, day {hoy} week {esta semana} month {este mes} other {en el último intervalo de {window}}}{has_subject, select, true { para {scope} {subject}} other {}}',
  zh: '{has_subject, select, true {{scope} {subject} } other {}}{period, select, day {今天} week {本周} month {本月} other {最近 {window} 内}}',
};

const BOUND = {
  en: '({level, select, warning {warning threshold} other {threshold}}: {operator} {threshold})',
  es: '({level, select, warning {umbral de aviso} other {umbral}}: {operator} {threshold})',
  zh: '（{level, select, warning {预警阈值} other {阈值}}：{operator} {threshold}）',
};

const EVENTS = {
  en: '{count} {aggregate, select, failure_count {failed } other {}}{event_type} {count, plural, one {event} other {events}}',
  es: '{count} {count, plural, one {evento} other {eventos}} {event_type}{aggregate, select, failure_count { {count, plural, one {fallido} other {fallidos}}} other {}}',
  zh: '{aggregate, select, failure_count {失败的} other {}} {event_type} 事件有 {count} 个',
};

const VALUE = {
  en: 'The {aggregate, select, sum {total} min {lowest} max {highest} other {average}} value of {event_type} events',
  es: 'El valor {aggregate, select, sum {total} min {mínimo} max {máximo} other {medio}} de los eventos {event_type}',
  zh: '{event_type} 事件的{aggregate, select, sum {总值} min {最小值} max {最大值} other {平均值}}',
};

const EXTREME = {
  en: '{aggregate, select, sum {total} min {lowest} max {highest} other {average}}',
  es: '{aggregate, select, sum {total} min {mínimo} max {máximo} other {medio}}',
  zh: '{aggregate, select, sum {总值} min {最小值} max {最大值} other {平均值}}',
};

const FIELD = {
  en: `The ${EXTREME.en} {field} of {event_type} events`,
  es: `El valor ${EXTREME.es} de {field} en los eventos {event_type}`,
  zh: `{event_type} 事件的 {field} ${EXTREME.zh}`,
};

const FIGURE = {
  en: '{figure, select, spend {Spend} impressions {Impressions} reach {Reach} clicks {Clicks} link_clicks {Link clicks} conversions {Conversions} conversion_value {Conversion value} video_views {Video views} ctr {CTR} cpc {CPC} cpm {CPM} cpa {CPA} other {{figure}}}',
  es: '{figure, select, spend {El gasto} impressions {El número de impresiones} reach {El alcance} clicks {El número de clics} link_clicks {El número de clics en el enlace} conversions {El número de conversiones} conversion_value {El valor de conversión} video_views {El número de reproducciones de vídeo} ctr {El CTR} cpc {El CPC} cpm {El CPM} cpa {El CPA} other {{figure}}}',
  zh: '{figure, select, spend {花费} impressions {展示次数} reach {覆盖人数} clicks {点击次数} link_clicks {链接点击次数} conversions {转化次数} conversion_value {转化价值} video_views {视频观看次数} ctr {点击率} cpc {单次点击费用} cpm {千次展示费用} cpa {单次转化费用} other {{figure}}}',
};

const ENTITY = {
  en: '{entity, select, ad {Ad: {name}} ad_set {Ad Set: {name}} campaign {Campaign: {name}} client {Client: {name}} other {all campaigns}}',
  es: '{entity, select, ad {el anuncio {name}} ad_set {el conjunto de anuncios {name}} campaign {la campaña {name}} client {el cliente {name}} other {todas las campañas}}',
  zh: '{entity, select, ad {广告“{name}”} ad_set {广告组“{name}”} campaign {广告系列“{name}”} client {客户“{name}”} other {所有广告系列}}',
};

const AUDIENCE = {
  en: `${ENTITY.en}{has_segment, select, true { ({dimension} {segment})} other {}}`,
  es: `${ENTITY.es}{has_segment, select, true { ({dimension} {segment})} other {}}`,
  zh: `${ENTITY.zh}{has_segment, select, true {（{dimension} {segment}）} other {}}`,
};

const BALANCE = {
  en: '{balance_type, select, credit_balance {credit balance} other {ongoing balance}}',
  es: '{balance_type, select, credit_balance {saldo de crédito} other {saldo en curso}}',
  zh: '{balance_type, select, credit_balance {信用余额} other {实时余额}}',
};

const BALANCE_IS = {
  en: `The ${BALANCE.en} of wallet {wallet_id} in {environment_id} is {amount}`,
  es: `El ${BALANCE.es} del monedero {wallet_id} en {environment_id} es de {amount}`,
  zh: `{environment_id} 中钱包 {wallet_id} 的${BALANCE.zh}为 {amount}`,
};

/** The titles and messages of the alerts that rules and balances raise. */
export const FINDING_TEXTS = {
  'tocsin.event.count': {
    en: `${EVENTS.en} ${WHEN_AND_WHOSE.en} ${BOUND.en}.`,
    es: `${EVENTS.es} ${WHEN_AND_WHOSE.es} ${BOUND.es}.`,
    zh: `${WHEN_AND_WHOSE.zh}${EVENTS.zh}${BOUND.zh}。`,
  },
  'tocsin.event.count.filtered': {
    en: `${EVENTS.en}${FILTERS.en} ${WHEN_AND_WHOSE.en} ${BOUND.en}.`,
    es: `${EVENTS.es}${FILTERS.es} ${WHEN_AND_WHOSE.es} ${BOUND.es}.`,
    zh: `${WHEN_AND_WHOSE.zh}${FILTERS.zh}${EVENTS.zh}${BOUND.zh}。`,
  },
  'tocsin.event.value': {
    en: `${VALUE.en} is {value} ${WHEN_AND_WHOSE.en} ${BOUND.en}.`,
    es: `${VALUE.es} es {value} ${WHEN_AND_WHOSE.es} ${BOUND.es}.`,
    zh: `${WHEN_AND_WHOSE.zh} ${VALUE.zh}为 {value}${BOUND.zh}。`,
  },
  'tocsin.event.value.filtered': {
    en: `${VALUE.en}${FILTERS.en} is {value} ${WHEN_AND_WHOSE.en} ${BOUND.en}.`,
    es: `${VALUE.es}${FILTERS.es} es {value} ${WHEN_AND_WHOSE.es} ${BOUND.es}.`,
    zh: `${WHEN_AND_WHOSE.zh}${FILTERS.zh} ${VALUE.zh}为 {value}${BOUND.zh}。`,
  },
  'tocsin.event.field': {
    en: `${FIELD.en} is {value} ${WHEN_AND_WHOSE.en} ${BOUND.en}.`,
    es: `${FIELD.es} es {value} ${WHEN_AND_WHOSE.es} ${BOUND.es}.`,
    zh: `${WHEN_AND_WHOSE.zh} ${FIELD.zh}为 {value}${BOUND.zh}。`,
  },
  'tocsin.event.field.filtered': {
    en: `${FIELD.en}${FILTERS.en} is {value} ${WHEN_AND_WHOSE.en} ${BOUND.en}.`,
    es: `${FIELD.es}${FILTERS.es} es {value} ${WHEN_AND_WHOSE.es} ${BOUND.es}.`,
    zh: `${WHEN_AND_WHOSE.zh}${FILTERS.zh} ${FIELD.zh}为 {value}${BOUND.zh}。`,
  },
  'tocsin.log.count': {
    en: `{count} {aggregate, select, failure_count {failed } other {}}log {count, plural, one {entry} other {entries}} in {index} matched {query} ${WHEN_AND_WHOSE.en} ${BOUND.en}.`,
    es: `{count} {count, plural, one {entrada de registro en {index} coincidió} other {entradas de registro en {index} coincidieron}}{aggregate, select, failure_count {, con fallo,} other {}} con {query} ${WHEN_AND_WHOSE.es} ${BOUND.es}.`,
    zh: `${WHEN_AND_WHOSE.zh} {index} 中有 {count} 条{aggregate, select, failure_count {失败的} other {}}日志匹配 {query}${BOUND.zh}。`,
  },
  'tocsin.log.value': {
    en: `The ${EXTREME.en} {field} of log entries in {index} that match {query} is {value} ${WHEN_AND_WHOSE.en} ${BOUND.en}.`,
    es: `El valor ${EXTREME.es} de {field} en las entradas de {index} que coinciden con {query} es {value} ${WHEN_AND_WHOSE.es} ${BOUND.es}.`,
    zh: `${WHEN_AND_WHOSE.zh} {index} 中匹配 {query} 的日志的 {field} ${EXTREME.zh}为 {value}${BOUND.zh}。`,
  },
  'tocsin.series.forgotten': {
    en: 'Nothing has been heard of it for so long that it has been forgotten.',
    es: 'Lleva tanto tiempo sin dar señales que se ha olvidado.',
    zh: '长时间没有收到任何信号，已不再关注。',
  },
  'tocsin.log.matched': {
    en: '{count} log {count, plural, one {entry} other {entries}} in {index} matched {query}',
    es: '{count} {count, plural, one {entrada de registro en {index} coincidió} other {entradas de registro en {index} coincidieron}} con {query}',
    zh: '{index} 中有 {count} 条日志匹配 {query}',
  },
  'tocsin.log.matched.grouped': {
    en: '{count} log {count, plural, one {entry} other {entries}} in {index} with {group} matched {query}',
    es: '{count} {count, plural, one {entrada de registro en {index} ({group}) coincidió} other {entradas de registro en {index} ({group}) coincidieron}} con {query}',
    zh: '{index} 中有 {count} 条日志（{group}）匹配 {query}',
  },
  'tocsin.metric.entity': ENTITY,
  'tocsin.metric.title': {
    en: `{rule_name}: ${ENTITY.en}`,
    es: `{rule_name}: ${ENTITY.es}`,
    zh: `{rule_name}：${ENTITY.zh}`,
  },
  'tocsin.metric.threshold': {
    en: `${FIGURE.en} {comparison, select, gt {exceeded} gte {reached} lt {dropped below} lte {dropped to or below} eq {equalled} other {differed from}} {threshold}{figure, select, impressions { impressions} other {}} for ${AUDIENCE.en}`,
    es: `${FIGURE.es} {comparison, select, gt {superó} gte {alcanzó} lt {cayó por debajo de} lte {bajó a un valor igual o inferior a} eq {fue igual a} other {fue distinto de}} {threshold} para ${AUDIENCE.es}`,
    zh: `${AUDIENCE.zh}的${FIGURE.zh}{comparison, select, gt {超过} gte {达到} lt {低于} lte {已不高于} eq {等于} other {不等于}} {threshold}`,
  },
  'tocsin.metric.no_data': {
    en: `${FIGURE.en} had no data in {days} {days, plural, one {day} other {days}} for ${AUDIENCE.en}`,
    es: `${FIGURE.es} no tuvo datos en {days} {days, plural, one {día} other {días}} para ${AUDIENCE.es}`,
    zh: `${AUDIENCE.zh}的${FIGURE.zh}在 {days} 天内没有数据`,
  },
  'tocsin.balance.wallet.title': {
    en: `Low ${BALANCE.en}: wallet {wallet_id}`,
    es: `Queda poco ${BALANCE.es}: monedero {wallet_id}`,
    zh: `${BALANCE.zh}不足：钱包 {wallet_id}`,
  },
  'tocsin.balance.wallet.message': {
    en: `${BALANCE_IS.en}, {level, select, ok {above} other {at or below}} its threshold of {threshold}.`,
    es: `${BALANCE_IS.es}, {level, select, ok {superior} other {igual o inferior}} a su umbral de {threshold}.`,
    zh: `${BALANCE_IS.zh}，{level, select, ok {高于} other {不高于}}阈值 {threshold}。`,
  },
  'tocsin.balance.feature.title': {
    en: '{feature_name}: wallet {wallet_id} is low',
    es: '{feature_name}: el monedero {wallet_id} tiene poco saldo',
    zh: '{feature_name}：钱包 {wallet_id} 余额不足',
  },
  'tocsin.balance.feature.message': {
    en: `${BALANCE_IS.en}, {level, select, ok {at or above the upper} warning {below the upper} other {at or below the lower}} bound of {threshold}.`,
    es: `${BALANCE_IS.es}, {level, select, ok {igual o por encima del límite superior} warning {por debajo del límite superior} other {igual o por debajo del límite inferior}} de {threshold}.`,
    zh: `${BALANCE_IS.zh}，{level, select, ok {不低于上限} warning {低于上限} other {不高于下限}} {threshold}。`,
  },
} satisfies Catalogue;
