import { Body, Controller, Header, HttpCode, Param, Post } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import type { Once } from '#count';
import { ok } from '#election';
import type { Identity, Started } from '#protocol';
import { Backend, Elections, newOrigin, Reporting, withKey } from '#service';
import { Allow } from '../auth/allow.decorator';
import { Caller } from '../auth/caller';
import { BodyKind } from '../http/body-kind.decorator';
import { Key, TakesKey } from '../http/idempotency-key.decorator';
import { orRefuse } from '../http/refused';
import { Returns, ReturnsSerialized, Takes } from '../openapi/decorators';
import { UploadReaderService } from './upload-reader.service';

@ApiTags('elections')
@Controller('v1')
@Allow('admin')
export class UploadsController {
  constructor(
    private readonly backend: Backend,
    private readonly reader: UploadReaderService,
    private readonly elections: Elections,
    private readonly reporting: Reporting,
  ) {}

  @Post('elections')
  @BodyKind('upload')
  @ApiOperation({ summary: 'Start a count' })
  @TakesKey
  @Takes('Election')
  @Returns('Started', 201)
  async create(@Caller() { name }: Identity, @Body() bytes: Buffer, @Key() once?: Once): Promise<Started> {
    const started = await withKey(this.backend, once, name, async ({ done, ...origin }) => {
      if (done) return ok(origin.id);
      const election = await this.reader.read({ kind: 'election', bytes, origin });
      if (!election.ok) return election;
      await this.elections.create(election.value);
      return ok(origin.id);
    });
    const id = orRefuse(started);
    // The count has started, and must not be reported as failed for want of a warning.
    const warnings = await this.elections.warningsFor(id).catch((error: unknown) => {
      this.backend.telemetry.error(error);
      return [];
    });
    return { id, ...(warnings.length > 0 && { warnings }) };
  }

  @Post('imports')
  @BodyKind('upload')
  @HttpCode(200)
  @Header('content-type', 'application/json; charset=utf-8')
  @ApiOperation({ summary: "Turn an office's files into an election document. Stores nothing" })
  @Takes('Import')
  @ReturnsSerialized('ImportPreview')
  async preview(@Caller() { name }: Identity, @Body() bytes: Buffer): Promise<string> {
    return orRefuse(
      await this.reader.read({ kind: 'preview', bytes, origin: newOrigin(this.backend.store, name) }),
    );
  }

  @Post('elections/:id/imports')
  @BodyKind('upload')
  @HttpCode(200)
  @Header('content-type', 'application/json; charset=utf-8')
  @ApiOperation({ summary: 'Turn a table of results into a results document for this count. Stores nothing' })
  @Takes('ResultsImportRequest')
  @ReturnsSerialized('ResultsImport')
  async results(
    @Caller() { name }: Identity,
    @Param('id') id: string,
    @Body() bytes: Buffer,
  ): Promise<string> {
    const districts = orRefuse(await this.reporting.outline(id));
    return orRefuse(
      await this.reader.read({
        kind: 'results',
        bytes,
        origin: newOrigin(this.backend.store, name),
        districts,
      }),
    );
  }

  @Post('readings')
  @BodyKind('upload')
  @HttpCode(200)
  @Header('content-type', 'application/json; charset=utf-8')
  @ApiOperation({
    summary: 'Show how a table is read: its mapping, some rows and its totals. Stores nothing',
  })
  @Takes('ReadingRequest')
  @ReturnsSerialized('TableReading')
  async reading(@Caller() { name }: Identity, @Body() bytes: Buffer): Promise<string> {
    return orRefuse(
      await this.reader.read({ kind: 'table', bytes, origin: newOrigin(this.backend.store, name) }),
    );
  }
}
