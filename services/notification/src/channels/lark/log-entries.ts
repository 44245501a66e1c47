import { type Alert, type JsonObject, logText, logTimeOf } from '@tocsin/contracts';
import { isoTime, say } from '@tocsin/runtime';
import { field, plain, redField } from './text';

const ENTRIES_SHOWN = 3;
const MAX_PATH_LENGTH = 50;
const MAX_MESSAGE_LENGTH = 400;

export type LogType = 'nginx' | 'java' | 'go';

const JAVA_CLASS = /^[a-z]\w*(\.\w+)*\.[A-Z]/;
const JAVA_TRACE = /\.java:\d|\bjavax?\.[a-z]+\./;

/** Whatever is neither an access log nor Java is shown as Go is: as an application's log. */
export function detectLogType(entry: JsonObject): LogType {
  const has = (name: string): boolean => logText(entry, name) !== undefined;
  if (has('response_code') && (has('request') || !has('level'))) return 'nginx';
  const isJava =
    has('node_ip') ||
    has('thread') ||
    JAVA_CLASS.test(logText(entry, 'module') ?? '') ||
    JAVA_TRACE.test(logText(entry, 'message') ?? '');
  return isJava ? 'java' : 'go';
}

/** The path of a URL or of a request line. The query is left out, and with it any token. */
export function extractPath(request: string): string {
  const url = /^[A-Z]+ (\S+)/.exec(request)?.[1] ?? request;
  const path = url.replace(/^[a-z]+:\/\/[^/?#]*/i, '').split(/[?#]/, 1)[0] || '/';
  return path.length > MAX_PATH_LENGTH ? `${path.slice(0, MAX_PATH_LENGTH).toWellFormed()}…` : path;
}

/** As the entry's own clock showed it, so that it can be looked up in the log. */
function formatTime(entry: JsonObject): string {
  const time = logTimeOf(entry);
  return time
    ? isoTime(time.wallClock).slice(0, 19).replace('T', ' ')
    : (logText(entry, '@timestamp') ?? '-');
}

function listFields(entry: JsonObject): object[] {
  const text = (name: string): string => logText(entry, name) || '-';
  const whereGiven = (...names: string[]): object[] =>
    names.filter((name) => logText(entry, name)).map((name) => field(name, text(name), 60));
  const time = field('@timestamp', formatTime(entry), 30);

  const type = detectLogType(entry);
  if (type === 'nginx') {
    return [
      time,
      redField('response_code', text('response_code'), 20),
      field('request', extractPath(text('request')), 60),
      field('cf_ray', text('cf_ray'), 60),
      ...whereGiven('method', 'ip'),
    ];
  }
  const origin =
    type === 'java'
      ? [field('module', text('module'), 80), field('node_ip', text('node_ip'), 45)]
      : whereGiven('module');
  const message = logText(entry, 'message') || JSON.stringify(entry);
  return [time, ...whereGiven('level'), ...origin, field('message', message, MAX_MESSAGE_LENGTH)];
}

/** The first entries of a log alert, each with the fields that matter for its type. */
export function logElements(
  { logs = [], log_count = 0 }: Pick<Alert, 'logs' | 'log_count'>,
  language: string,
): object[] {
  const shown = logs.slice(0, ENTRIES_SHOWN);
  const elements = shown.flatMap((entry) => [{ tag: 'div', fields: listFields(entry) }, { tag: 'hr' }]);
  if (log_count <= shown.length) return elements;
  const note = say(language, 'tocsin.card.entries_shown', { shown: shown.length, count: log_count });
  return [...elements, { tag: 'div', text: plain(note, 80) }];
}
