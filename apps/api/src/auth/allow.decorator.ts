import { applyDecorators, SetMetadata } from '@nestjs/common';
import { ApiBearerAuth } from '@nestjs/swagger';
import type { Role } from '#protocol';
import { ReturnsProblem } from '../openapi/decorators';

/** The roles that may make a call. A route that has a token and no `@Allow` is for admins. */
export function Allow(...roles: Role[]): ClassDecorator & MethodDecorator {
  const description = `An error. Without a token of the role ${roles.join(' or ')}: 401 or 403.`;
  return applyDecorators(SetMetadata(Allow, roles), ApiBearerAuth(), ReturnsProblem(description));
}
