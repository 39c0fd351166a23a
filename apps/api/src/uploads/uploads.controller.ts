import { Body, Controller, Header, HttpCode, Post } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import type { Identity } from '#protocol';
import { Elections } from '#service';
import { Allow, Caller } from '../access/roles';
import { orRefuse } from '../http/refused';
import { Takes } from '../operations/openapi';
import { UploadReader } from './upload-reader';

@ApiTags('elections')
@Controller('v1')
@Allow('admin')
export class UploadsController {
  constructor(
    private readonly reader: UploadReader,
    private readonly elections: Elections,
  ) {}

  @Post('elections')
  @ApiOperation({ summary: 'Start a count' })
  @Takes('Election')
  async create(
    @Caller() { name }: Identity,
    @Body() bytes: Buffer = Buffer.alloc(0),
  ): Promise<{ id: string }> {
    const election = orRefuse(await this.reader.read({ kind: 'election', bytes, by: name }));
    await this.elections.create(election);
    return { id: election.id };
  }

  @Post('imports')
  @HttpCode(200)
  @Header('content-type', 'application/json; charset=utf-8')
  @ApiOperation({ summary: "Turn an office's files into an election document. Stores nothing" })
  @Takes('Import')
  async preview(@Caller() { name }: Identity, @Body() bytes: Buffer = Buffer.alloc(0)): Promise<string> {
    return orRefuse(await this.reader.read({ kind: 'preview', bytes, by: name }));
  }
}
