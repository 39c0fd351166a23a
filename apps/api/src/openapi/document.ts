import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { INestApplication } from '@nestjs/common';
import { DocumentBuilder, SwaggerModule, type OpenAPIObject } from '@nestjs/swagger';

/** The build makes it from schema-types.ts. */
const SCHEMAS = join(__dirname, '../../../../openapi/schemas.json');

function createDocument(app: INestApplication): OpenAPIObject {
  const about = new DocumentBuilder()
    .setTitle('Clinch')
    .setDescription(
      'Tells a count which ballots to inspect next, so that the winner is proved as early as possible.',
    )
    .setVersion('1')
    .addBearerAuth({ type: 'http', bearerFormat: 'token' })
    .build();
  const components = { ...about.components, schemas: JSON.parse(readFileSync(SCHEMAS, 'utf8')) };
  return SwaggerModule.createDocument(app, { ...about, components });
}

export function serveOpenApi(app: INestApplication): void {
  SwaggerModule.setup('docs', app, () => createDocument(app), {
    jsonDocumentUrl: 'openapi.json',
    raw: ['json'],
    customSiteTitle: 'Clinch API',
  });
}
