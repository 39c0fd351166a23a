import { Module, type DynamicModule, type NestModule } from '@nestjs/common';
import { APP_GUARD, HttpAdapterHost } from '@nestjs/core';
import type { FastifyAdapter } from '@nestjs/platform-fastify';
import { Backend } from '#service';
import { bodyRulesOf } from '../http/body-kind.decorator';
import { orRefuse } from '../http/refused';
import { AuthService } from './auth.service';
import { bearerToken, needsToken } from './caller';
import { requireRole, RolesGuard } from './roles.guard';

@Module({ providers: [{ provide: APP_GUARD, useClass: RolesGuard }] })
export class AuthModule implements NestModule {
  constructor(
    private readonly host: HttpAdapterHost<FastifyAdapter>,
    private readonly auth: AuthService,
  ) {}

  static forRoot(adminToken: string | undefined): DynamicModule {
    const useFactory = ({ store }: Backend): AuthService => new AuthService(store.members, adminToken);
    return {
      module: AuthModule,
      global: true,
      providers: [{ provide: AuthService, useFactory, inject: [Backend] }],
      exports: [AuthService],
    };
  }

  /** A hook, since a guard runs only after the body is read: a stranger must not make the server take in an upload. */
  configure(): void {
    this.host.httpAdapter.getInstance().addHook('preParsing', async (request) => {
      if (!needsToken(request)) return;
      request.caller = orRefuse(await this.auth.identify(bearerToken(request), request.ip));
      if (bodyRulesOf(request).isDocument) requireRole(request.caller, ['admin']);
    });
  }
}
