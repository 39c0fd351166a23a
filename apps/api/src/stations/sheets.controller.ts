import { Body, Controller, Get, HttpCode, Param, Post, StreamableFile } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import type { WaitingSheet } from '#protocol';
import { imageType, Sheets, type HttpStation } from '#service';
import { Allow } from '../auth/allow.decorator';
import { Caller } from '../auth/caller';
import { orRefuse } from '../http/refused';
import { Returns, ReturnsList, ReturnsMedia } from '../openapi/decorators';
import { ReadingBody } from './bodies';

@ApiTags('stations')
@Controller('v1/sheets')
@Allow('station')
export class SheetsController {
  constructor(private readonly sheets: Sheets) {}

  @Get()
  @ApiOperation({ summary: "The scanned sheets at the station's site that wait for a person" })
  @ReturnsList('WaitingSheet')
  list(@Caller() station: HttpStation): Promise<WaitingSheet[]> {
    return this.sheets.waitingAt(station.site);
  }

  @Get(':id/image')
  @ReturnsMedia('The scan', 'image/png', 'image/jpeg')
  async image(@Caller() station: HttpStation, @Param('id') id: string): Promise<StreamableFile> {
    const image = orRefuse(await this.sheets.image(id, station.site));
    return new StreamableFile(image, { type: imageType(image) ?? undefined });
  }

  @Post(':id/reading')
  @HttpCode(200)
  @ApiOperation({ summary: 'Say what a sheet shows' })
  @Returns('Done')
  async read(
    @Caller() station: HttpStation,
    @Param('id') id: string,
    @Body() body: ReadingBody,
  ): Promise<{ ok: true }> {
    orRefuse(await this.sheets.read(id, station, body));
    return { ok: true };
  }
}
