import type { ReactElement } from 'react';
import { AccessPage } from './access/access-page';
import { ElectionList } from './count/election-list';
import { ElectionPage } from './count/election-page';
import { Desk } from './desk/desk';
import icon from './icon.svg';
import { LayoutPage } from './layout/layout-page';
import type { Route } from './routes';
import { useRoute } from './session/address';
import { tab, type Session } from './session/session';
import { LinkSignIn, SignIn } from './session/sign-in';
import { SignOut } from './session/sign-out';
import { useStored } from './stored';
import { NavLink } from './ui/nav-link';
import { PageTitle } from './ui/page-title';
import { UploadPage } from './upload/upload-page';

function DeadEnd({ title, children }: { title: string; children: string }): ReactElement {
  return (
    <div className="narrow card stack">
      <PageTitle>{title}</PageTitle>
      <p>{children}</p>
      <a href="#/">Go to the elections</a>
    </div>
  );
}

function Page({ route, session }: { route: Route; session: Session }): ReactElement {
  // Stations are blind: whatever the address, they see their desk.
  if (session.role === 'station') return <Desk station={session} />;
  const admin = session.role === 'admin';
  const forAdmins = (
    <DeadEnd title="For admins only">You are signed in as an observer, who can only watch.</DeadEnd>
  );
  switch (route.page) {
    case 'home':
      return <ElectionList admin={admin} />;
    case 'new':
      return admin ? <UploadPage /> : forAdmins;
    case 'access':
      return admin ? <AccessPage self={session.id} /> : forAdmins;
    case 'layout':
      return admin ? <LayoutPage /> : forAdmins;
    case 'election':
      if (!admin && ['attention', 'results', 'controls'].includes(route.view)) return forAdmins;
      return <ElectionPage key={route.id} id={route.id} route={route} admin={admin} />;
    case 'desk':
      return (
        <DeadEnd title="This tab is not a desk">
          A desk opens from a station’s link, which an admin makes under Access.
        </DeadEnd>
      );
    case 'unknown':
      return <DeadEnd title="No such page">Nothing is at this address.</DeadEnd>;
  }
}

function TopBar({ route, session }: { route: Route; session: Session | null }): ReactElement {
  return (
    <header className="top-bar">
      <span className="brand">
        <img src={icon} alt="" /> Clinch
      </span>
      {session && session.role !== 'station' && (
        <nav aria-label="Main">
          <NavLink to="" current={route.page === 'home'}>
            Elections
          </NavLink>
          {session.role === 'admin' && (
            <NavLink to="access" current={route.page === 'access'}>
              Access
            </NavLink>
          )}
          {session.role === 'admin' && (
            <span className="wide-only">
              <NavLink to="layout" current={route.page === 'layout'}>
                Layouts
              </NavLink>
            </span>
          )}
        </nav>
      )}
      {session && <SignOut session={session} />}
    </header>
  );
}

export function App(): ReactElement {
  const state = useStored(tab);
  const route = useRoute();
  return (
    <>
      <TopBar route={route} session={state.kind === 'in' ? state.session : null} />
      <main>
        {state.kind === 'out' && <SignIn why={state.why} />}
        {state.kind === 'link' && <LinkSignIn token={state.token} />}
        {state.kind === 'in' && <Page key={state.session.id} route={route} session={state.session} />}
      </main>
    </>
  );
}
