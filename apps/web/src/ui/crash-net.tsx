import { Component, type ReactNode } from 'react';
import { Notice } from './notice';

/** Without it, an error in drawing leaves a blank screen that says nothing. */
export class CrashNet extends Component<{ children: ReactNode }, { error?: string }> {
  override state: { error?: string } = {};

  static getDerivedStateFromError(error: unknown): { error: string } {
    return { error: String(error) };
  }

  override render(): ReactNode {
    if (this.state.error === undefined) return this.props.children;
    return (
      <main className="narrow stack">
        <Notice tone="bad" title="This page has failed">
          The count is not affected, and a desk’s figures are saved. <code>{this.state.error}</code>
        </Notice>
        <button onClick={() => location.reload()}>Reload</button>
      </main>
    );
  }
}
