import { useRef, useState, type ReactElement } from 'react';
import { encode } from 'uqr';
import type { Role } from '#protocol';
import { Dialog } from '../ui/dialog';
import { Field } from '../ui/form';
import { Notice, Warnings } from '../ui/notice';
import { stored, useStored } from '../stored';

export interface Invited {
  readonly name: string;
  readonly role: Role;
  readonly token: string;
  readonly warnings?: readonly string[];
}

const serverAddress = stored('sessionStorage', 'address', location.origin + location.pathname);

function QrCode({ text }: { text: string }): ReactElement {
  const { data, size } = encode(text, { ecc: 'M', border: 4 });
  const modules = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : '')));
  return (
    <svg
      className="qr"
      viewBox={`0 0 ${size} ${size}`}
      role="img"
      aria-label="QR code of the link"
      shapeRendering="crispEdges"
    >
      <rect width={size} height={size} fill="#fff" />
      <path d={modules.join('')} />
    </svg>
  );
}

export function Invitation({
  invited: { name, role, token, warnings },
  onClose,
}: {
  invited: Invited;
  onClose(): void;
}): ReactElement {
  const address = useStored(serverAddress);
  const link = `${address.trim()}#/${role === 'station' ? 'desk' : ''}?token=${encodeURIComponent(token)}`;
  const field = useRef<HTMLInputElement>(null);
  const [copied, setCopied] = useState<string | null>(null);
  const copy = (): void => {
    field.current?.select();
    // navigator.clipboard is missing on plain HTTP, which is what a hall's own network often has.
    if (document.execCommand('copy')) setCopied(link);
  };
  return (
    <Dialog title={`${name} is enrolled`} confirm="Done" onConfirm={onClose} onClose={onClose} noWayBack>
      <Warnings lines={warnings} />
      <p>
        Scan the code or open the link on their device. It is shown this once, and whoever has it acts as{' '}
        {name}.
      </p>
      <QrCode text={link} />
      <Field label="Link">
        <input ref={field} readOnly value={link} />
      </Field>
      <div className="buttons">
        <button type="button" onClick={copy}>
          {copied === link ? 'Copied' : 'Copy the link'}
        </button>
        <a className="button" href={link} target="_blank" rel="noopener">
          Open in a new tab
        </a>
      </div>
      {/^https?:\/\/(localhost|127\.|\[::1])/.test(address) && (
        <Notice tone="info">
          This address works on this computer only. For another device, let the server listen on the network
          and change the address below.
        </Notice>
      )}
      <details>
        <summary>Server address and token</summary>
        <div className="stack">
          <Field label="Address, as their device reaches the server">
            <input
              value={address}
              maxLength={200}
              onChange={(event) => serverAddress.set(event.target.value)}
            />
          </Field>
          <Field label="Token, for a scanner or a program">
            <input readOnly value={token} onFocus={(event) => event.target.select()} />
          </Field>
        </div>
      </details>
    </Dialog>
  );
}
