import type { INestApplication } from '@nestjs/common';
import { ApiBody, ApiOkResponse, DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { SCHEMAS, type SchemaName } from './schemas';

const reference = (name: SchemaName): { $ref: string } => ({ $ref: `#/components/schemas/${name}` });

export const Takes = (name: SchemaName): MethodDecorator => ApiBody({ schema: reference(name) });
export const Returns = (name: SchemaName): MethodDecorator =>
  ApiOkResponse({ description: name, schema: reference(name) });

export function serveOpenApi(app: INestApplication): void {
  const about = new DocumentBuilder()
    .setTitle('Clinch')
    .setDescription(
      'Tells a count which ballots to inspect next, so that the winner is proved as early as possible.',
    )
    .setVersion('1')
    .addBearerAuth({ type: 'http', bearerFormat: 'token' })
    .build();
  const describe = (): ReturnType<typeof SwaggerModule.createDocument> =>
    SwaggerModule.createDocument(app, { ...about, components: { ...about.components, schemas: SCHEMAS } });
  SwaggerModule.setup('docs', app, describe, {
    jsonDocumentUrl: 'openapi.json',
    raw: ['json'],
    customSiteTitle: 'Clinch API',
  });
}
