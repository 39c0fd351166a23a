import { createBullBoard } from '@bull-board/api';
import { BullMQAdapter } from '@bull-board/api/bullMQAdapter';
import { FastifyAdapter } from '@bull-board/fastify';
import { Controller, HttpCode, Post, Req, Res } from '@nestjs/common';
import { ApiNoContentResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { Views, type Backend } from '#service';
import type { AuthService } from '../auth/auth.service';
import { Allow } from '../auth/allow.decorator';
import { bearerToken } from '../auth/caller';
import { requireRole } from '../auth/roles.guard';
import { refusalOf, sendProblem } from '../http/problem.filter';
import { orRefuse } from '../http/refused';

const PATH = '/queues';
const COOKIE = 'clinch-queues';

@ApiTags('operations')
@Controller('v1/queue-board')
@Allow('admin')
export class QueueBoardController {
  @Post()
  @HttpCode(204)
  @ApiOperation({ summary: `Sets the cookie with which a browser can open ${PATH} for an hour` })
  @ApiNoContentResponse({ description: 'The cookie is set' })
  signIn(@Req() request: FastifyRequest, @Res({ passthrough: true }) reply: FastifyReply): void {
    const value = Buffer.from(bearerToken(request) ?? '').toString('base64url');
    const secure = request.protocol === 'https' ? '; Secure' : '';
    reply.header(
      'set-cookie',
      `${COOKIE}=${value}; Path=${PATH}; Max-Age=3600; HttpOnly; SameSite=Strict${secure}`,
    );
  }
}

function cookieToken(request: FastifyRequest): string | undefined {
  const value = new RegExp(`(?:^|; *)${COOKIE}=([\\w-]+)`).exec(request.headers.cookie ?? '')?.[1];
  return value && Buffer.from(value, 'base64url').toString();
}

/** Bull Board, for admins. It is read-only: the queues are derived, and a sweep would undo any change. */
export async function serveQueueBoard(
  server: FastifyInstance,
  backend: Backend,
  auth: AuthService,
): Promise<void> {
  const serverAdapter = new FastifyAdapter().setBasePath(PATH);
  const board = createBullBoard({
    queues: [],
    serverAdapter,
    options: { uiConfig: { boardTitle: 'Clinch queues' } },
  });
  const views = new Views(backend);
  const admit = async (request: FastifyRequest): Promise<void> => {
    const identity = await auth.identify(bearerToken(request) ?? cookieToken(request), request.ip);
    requireRole(orRefuse(identity), ['admin']);
    if (!request.url.startsWith(`${PATH}/api/`)) return;
    const sites = (await views.allSites()).map((site) => backend.queues.site(site).queue);
    board.replaceQueues(
      [backend.queues.nation, ...backend.queues.shards, ...sites].map(
        (queue) => new BullMQAdapter(queue, { readOnlyMode: true }),
      ),
    );
  };
  await server.register(async (scope) => {
    // Answered here, since Bull Board's own error handler makes every error a 500.
    scope.addHook('onRequest', (request, reply, done) => {
      admit(request).then(
        () => done(),
        (error: unknown) => sendProblem(reply, refusalOf(error)),
      );
    });
    await scope.register(serverAdapter.registerPlugin(), { prefix: PATH });
  });
}
