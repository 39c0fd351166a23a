import { STATUS_CODES } from 'node:http';
import { Catch, HttpException, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { messageOf } from '#election';
import { PROBLEM_STATUS, type Problem, type Refusal } from '#protocol';
import { UnreadableStore, whyUnavailable } from '#store';
import { ProcessTelemetry } from '../operations/process-telemetry';
import { Overloaded } from '../overload/overloaded';
import { Refused } from './refused';

export function refusalOf(error: unknown): Refusal {
  if (error instanceof Refused) return error.refusal;
  if (error instanceof UnreadableStore) return { code: 'unreadable_store', detail: error.message };
  const status =
    error instanceof HttpException
      ? error.getStatus()
      : (error as { statusCode?: number } | null)?.statusCode;
  if (status === 404) return { code: 'not_found', detail: 'There is no such route.' };
  if (status === 415) return { code: 'unsupported_media_type', detail: 'Send JSON.' };
  if (status !== undefined && status < 500) return { code: 'bad_request', detail: messageOf(error) };
  const outage = whyUnavailable(error);
  if (outage) return { code: 'unavailable', detail: `${outage} Send the request again shortly.` };
  return {
    code: 'internal',
    detail: "Something failed that should not have. The server's log has the cause.",
  };
}

export function sendProblem(reply: FastifyReply, refusal: Refusal): void {
  const status = PROBLEM_STATUS[refusal.code];
  const problem: Problem = { title: STATUS_CODES[status] ?? '', status, ...refusal };
  if (status === 401) reply.header('www-authenticate', 'Bearer');
  if (status === 503 || status === 429) reply.header('retry-after', status === 503 ? 1 : 60);
  void reply
    .removeHeader('content-disposition')
    .status(status)
    .type('application/problem+json')
    .send(JSON.stringify(problem));
}

@Catch()
export class ProblemFilter implements ExceptionFilter {
  constructor(private readonly telemetry: ProcessTelemetry) {}

  catch(error: unknown, host: ArgumentsHost): void {
    const refusal = refusalOf(error);
    if (error instanceof Overloaded) this.telemetry.overloaded(error.limit);
    else if (PROBLEM_STATUS[refusal.code] >= 500) this.telemetry.error(error);
    sendProblem(host.switchToHttp().getResponse<FastifyReply>(), refusal);
  }
}
