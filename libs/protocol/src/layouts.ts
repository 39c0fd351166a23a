import type { UploadedFile } from './uploads';

/** From the top left of a blank page: in its pixels, or in a PDF's points. */
export interface Area {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export interface LayoutContest {
  readonly id: string;
  /** The most marks that make a vote. A ranked contest has no use for it. */
  readonly marks: number;
}

export interface LayoutTarget extends Area {
  readonly contest: string;
  readonly candidate: string;
  readonly rank?: number;
  readonly writeIn?: boolean;
}

export interface LayoutPage {
  /** A scan or PDF of the unmarked page, beside the layout's file. */
  readonly blank: string;
  /** Which page of that file, from 1. By default the layout's pages take a file's pages in turn. */
  readonly blankPage?: number;
  readonly targets: readonly LayoutTarget[];
  /** Print that must be the same on every sheet, as that around the targets must. */
  readonly checked?: readonly Area[];
  /** Print that may differ from sheet to sheet, such as a serial number. */
  readonly ignored?: readonly Area[];
}

/** Where the targets are on any maker's ballot. */
export interface PageLayout {
  readonly format: 2;
  /** Without it, a scanner station offers the layout to every district. */
  readonly district?: string;
  readonly contests: readonly LayoutContest[];
  readonly pages: readonly LayoutPage[];
}

export interface ContestReading {
  readonly result: 'vote' | 'blank' | 'overvote' | 'unclear';
  /** Those clearly marked; in a ranked contest, as a clean ranking. */
  readonly candidates: readonly string[];
  /** Why it is unclear. */
  readonly reason?: string;
}

/** The body of `POST /v1/layouts/targets`, which stores nothing. */
export interface TargetsRequest {
  readonly blanks: readonly UploadedFile[];
  /** A layout file to go on with. Without it the targets are searched for. */
  readonly layout?: UploadedFile;
}

export interface DraftLayout {
  readonly layout: PageLayout;
  /** For each page a JPEG in base64, and the page's size in the units of its targets. */
  readonly pictures: readonly { readonly image: string; readonly width: number; readonly height: number }[];
}

/** The body of `POST /v1/layouts/trial`, which stores nothing. */
export interface TrialRequest {
  readonly blanks: readonly UploadedFile[];
  readonly layout: PageLayout;
  readonly sheet: UploadedFile;
}

/** The answer has one for each page of the sheet's file. */
export type TrialPage =
  | { readonly result: 'unreadable'; readonly reason: string }
  | {
      readonly result: 'read';
      readonly page: number;
      readonly contests: Readonly<Record<string, ContestReading>>;
      /** One for each target of that page. */
      readonly targets: readonly ('empty' | 'marked' | 'doubtful')[];
      /** The scan laid over its blank: a JPEG in base64. */
      readonly image: string;
    };
