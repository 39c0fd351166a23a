import { Injectable, type CanActivate, type ExecutionContext } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { FastifyRequest } from 'fastify';
import type { Identity, Role } from '#protocol';
import { Refused } from '../http/refused';
import { Allow } from './allow.decorator';

export function requireRole(identity: Identity | undefined, roles: readonly Role[]): void {
  if (identity && roles.includes(identity.role)) return;
  throw new Refused({
    code: 'forbidden',
    detail: `This call needs a token of this role: ${roles.join(' or ')}.`,
  });
}

@Injectable()
export class RolesGuard implements CanActivate {
  constructor(private readonly reflector: Reflector) {}

  canActivate(context: ExecutionContext): boolean {
    const { caller } = context.switchToHttp().getRequest<FastifyRequest>();
    const roles = this.reflector.getAllAndOverride<Role[] | undefined>(Allow, [
      context.getHandler(),
      context.getClass(),
    ]);
    if (roles ?? caller) requireRole(caller, roles ?? ['admin']);
    return true;
  }
}
