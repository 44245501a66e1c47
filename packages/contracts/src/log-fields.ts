import { isJsonObject, type JsonObject } from './values';

/** Where other writers of logs put the fields that Tocsin knows by name, the likeliest first. */
const SPELLINGS = new Map(
  Object.entries({
    '@timestamp': 'timestamp time ts time_iso8601 time_local date',
    response_code: 'http.response.status_code status status_code statusCode res.statusCode response',
    request: 'url.original url.path request_uri uri url path req.url request.url request.uri',
    method: 'http.request.method request_method req.method request.method verb',
    ip: 'client.ip source.ip source.address remote_addr client_ip clientip remote_ip req.remoteAddress',
    cf_ray: 'http_cf_ray cf-ray CF-RAY cloudflare.ray_id http.request.headers.cf-ray RayID',
    level: 'log.level severity levelname loglevel log_level lvl',
    module: 'log.logger logger logger_name loggerName component service.name caller',
    node_ip: 'host.ip server_addr server_ip host_ip kubernetes.pod_ip',
    message: 'msg log text',
  }).map(([name, others]) => [name, [name, ...others.split(' ')]]),
);

/** The numbers are those of pino and bunyan. */
const LEVELS = new Map(
  Object.entries({
    10: 'TRACE',
    20: 'DEBUG',
    30: 'INFO',
    40: 'WARN',
    50: 'ERROR',
    60: 'FATAL',
    warning: 'WARN',
    err: 'ERROR',
  }),
);

export type LogScalar = string | number | boolean;

export function isLogScalar(value: unknown): value is LogScalar {
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean';
}

/** A dotted path finds nested and flat keys alike, and looks into lists. */
function collect(value: unknown, path: string | null, found: unknown[]): unknown[] {
  if (Array.isArray(value)) {
    for (const item of value) collect(item, path, found);
  } else if (path === null) {
    if (value != null) found.push(value);
  } else if (isJsonObject(value)) {
    if (Object.hasOwn(value, path)) collect(value[path], null, found);
    for (let dot = path.indexOf('.'); dot !== -1; dot = path.indexOf('.', dot + 1)) {
      const head = path.slice(0, dot);
      if (Object.hasOwn(value, head)) collect(value[head], path.slice(dot + 1), found);
    }
  }
  return found;
}

export function valuesAt(entry: JsonObject, path: string): unknown[] {
  const found = collect(entry, path, []);
  return found.length > 0 ? found : collect(entry['@fields'], path, found);
}

function fits(name: string, spelling: string, value: unknown): value is LogScalar {
  if (!isLogScalar(value)) return false;
  // `status` and `response` are common words, and only sometimes an HTTP status.
  return name !== 'response_code' || spelling === name || /^[1-5]\d\d$/.test(String(value));
}

function knownField(entry: JsonObject, name: string, spellings: readonly string[]): LogScalar[] {
  for (const spelling of spellings) {
    const found = valuesAt(entry, spelling).filter((value) => fits(name, spelling, value));
    if (found.length > 0) return found;
  }
  return [];
}

/** Every value that an entry has for a field, under that name or a common spelling of it. Null is no value. */
export function logValues(entry: JsonObject, field: string): unknown[] {
  // By far the commonest case, and asked of every entry for every field that a rule names.
  const plain = field === 'level' || field.includes('.') ? undefined : entry[field];
  if (isLogScalar(plain)) return [plain];
  const spellings = SPELLINGS.get(field);
  const found = spellings ? knownField(entry, field, spellings) : [];
  if (field === 'level')
    return found.flatMap((level) => [LEVELS.get(String(level).toLowerCase()) ?? [], level]).flat();
  if (found.length > 0) return found;
  const method = field === 'method' && /^([A-Z]+) \S/.exec(logText(entry, 'request') ?? '')?.[1];
  return method ? [method] : valuesAt(entry, field);
}

/** The field as people read it: its first value, as text. */
export function logText(entry: JsonObject, field: string): string | undefined {
  const [value] = logValues(entry, field);
  if (value === undefined) return undefined;
  return isLogScalar(value) ? String(value) : JSON.stringify(value);
}
