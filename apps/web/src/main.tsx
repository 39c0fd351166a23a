import '@fontsource-variable/inter/wght.css';
import { createRoot } from 'react-dom/client';
import { App } from './app';
import { takeTokenFromAddress } from './session/address';
import { CrashNet } from './ui/crash-net';
import './styles/base.css';
import './styles/controls.css';
import './styles/layout.css';
import './styles/board.css';
import './styles/tiles.css';
import './styles/wall.css';
import './styles/desk.css';
import './styles/upload.css';
import './styles/contests.css';

takeTokenFromAddress();
window.addEventListener('hashchange', () => {
  takeTokenFromAddress();
  window.scrollTo(0, 0);
});
createRoot(document.getElementById('root')!).render(
  <CrashNet>
    <App />
  </CrashNet>,
);
