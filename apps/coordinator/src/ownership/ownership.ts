import { EventEmitter } from 'node:events';
import { Injectable, type BeforeApplicationShutdown, type OnApplicationBootstrap } from '@nestjs/common';
import { inTime, SHARDS } from '#queues';
import { Backend } from '#service';
import { newId, type Holdings } from '#store';
import { Repeater } from '../repeater';

/** Between heartbeats. They are quick only while another coordinator could step in for this one. */
const BEAT_MS = { quick: 100, slow: 500 };

/** This coordinator's part of the work, which it takes and gives up as others come and go. */
@Injectable()
export class Ownership
  extends EventEmitter<{ beat: [] }>
  implements OnApplicationBootstrap, BeforeApplicationShutdown
{
  holdings: Holdings = { shards: [], silent: [], isNational: false, coordinators: 0 };
  /** Whether any election has work to do. */
  isBusy = false;
  private readonly id = newId();
  private readonly beats: Repeater;

  constructor(private readonly backend: Backend) {
    super();
    this.setMaxListeners(0);
    this.beats = new Repeater(backend, BEAT_MS.slow, () => this.beat());
  }

  onApplicationBootstrap(): Promise<void> {
    return this.beats.start();
  }

  async beforeApplicationShutdown(): Promise<void> {
    await this.beats.stop();
    this.holdings = { ...this.holdings, shards: [], isNational: false };
    this.emit('beat');
    this.backend.chores.add(inTime(this.backend.store.owners.leave(this.id), 1_000));
  }

  private async beat(): Promise<void> {
    this.beats.milliseconds = this.isBusy && this.holdings.coordinators > 1 ? BEAT_MS.quick : BEAT_MS.slow;
    this.holdings = await this.backend.store.owners.heartbeat(this.id, SHARDS, this.beats.milliseconds);
    this.emit('beat');
  }
}
