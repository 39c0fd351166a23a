import type { Question, WaitingSheet } from '#protocol';
import type { Client } from './connection';
import { KEYS } from './keys';

export interface ShelvedSheet extends Omit<WaitingSheet, keyof Question> {
  readonly site: string;
  readonly inspection: string;
  readonly lease: string;
}

/** Scanned sheets that wait for a person. Their ballots are `disputed` in the log, with or without the image. */
export class SheetShelf {
  constructor(private readonly client: Client) {}

  async put(sheet: ShelvedSheet, image: Buffer): Promise<void> {
    await this.client.hset(KEYS.sheetImages, sheet.id, image);
    await this.client.hset(KEYS.sheets, sheet.id, JSON.stringify(sheet));
  }

  async get(id: string): Promise<ShelvedSheet | null> {
    const text = await this.client.hget(KEYS.sheets, id);
    return text === null ? null : (JSON.parse(text) as ShelvedSheet);
  }

  async all(): Promise<ShelvedSheet[]> {
    return (await this.client.hvals(KEYS.sheets)).map((text) => JSON.parse(text) as ShelvedSheet);
  }

  image(id: string): Promise<Buffer | null> {
    return this.client.hgetBuffer(KEYS.sheetImages, id);
  }

  async remove(id: string): Promise<void> {
    await this.client.hdel(KEYS.sheets, id);
    await this.client.hdel(KEYS.sheetImages, id);
  }
}
