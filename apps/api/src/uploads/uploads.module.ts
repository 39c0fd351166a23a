import { Module } from '@nestjs/common';
import { UploadReaderService } from './upload-reader.service';
import { UploadsController } from './uploads.controller';

@Module({ controllers: [UploadsController], providers: [UploadReaderService] })
export class UploadsModule {}
