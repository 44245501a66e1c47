import { accessLog } from './access-log';
import { testPipeline } from './pipeline';

describe(`${accessLog.name}, through RabbitMQ and a process per service`, () => testPipeline());
