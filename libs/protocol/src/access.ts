export type Role = 'admin' | 'observer' | 'station';

export interface Identity {
  readonly id: string;
  readonly role: Role;
  readonly name: string;
  /** A station's. */
  readonly site?: string;
}

/** The answer of `GET /v1/me`. */
export interface Me extends Identity {
  /** For a station that will get no work as things stand: why. */
  readonly warnings?: readonly string[];
}

/** One item of `GET /v1/stations`, `/v1/observers` or `/v1/admins`; `DELETE …/:id` revokes it. */
export interface Member extends Identity {
  readonly enrolledAt: string;
  /** A station that has asked for work lately, or holds some. */
  readonly live?: boolean;
}

/** The answer of `POST` to the same three routes. The token is shown this once. */
export interface Enrolment {
  readonly id: string;
  readonly token: string;
  readonly warnings?: readonly string[];
}
