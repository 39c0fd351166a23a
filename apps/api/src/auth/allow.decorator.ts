import { applyDecorators, SetMetadata } from '@nestjs/common';
import { ApiBearerAuth, ApiResponse } from '@nestjs/swagger';
import type { Role } from '#protocol';

/** The roles that may make a call. A route that has a token and no `@Allow` is for admins. */
export function Allow(...roles: Role[]): ClassDecorator & MethodDecorator {
  const problem = { 'application/problem+json': { schema: { $ref: '#/components/schemas/Problem' } } };
  const description = `An error. Without a token of the role ${roles.join(' or ')}: 401 or 403.`;
  return applyDecorators(
    SetMetadata(Allow, roles),
    ApiBearerAuth(),
    ApiResponse({ status: 'default', description, content: problem }),
  );
}
