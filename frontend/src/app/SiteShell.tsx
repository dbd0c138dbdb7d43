import { Suspense } from "react";
import { Link, NavLink, Outlet } from "react-router";
import { Dialogs } from "../ui/Dialogs";
import { extensions } from "./extensions";
import { Loading } from "./Failure";
import { Logo } from "./Logo";
import { SaveState } from "./saving/SaveState";
import { SavingNotices } from "./saving/SavingNotices";
import classes from "./shell.module.css";
import { UserMenu } from "./UserMenu";
import { usePageTitle } from "./usePageTitle";

export function SiteShell() {
  usePageTitle();
  return (
    <Suspense fallback={<Loading />}>
      <Dialogs>
        <div className={classes.shell}>
          <header className={classes.header}>
            <Link to="/" className={classes.home} style={{ marginRight: 12 }}>
              <Logo />
              Arbor
            </Link>
            <nav className={classes.tabs} aria-label="Site">
              {extensions("sitePages").map(
                ({ path, title, link }) =>
                  link?.place === "header" && (
                    <NavLink key={path} to={path} end={path === "/"} className={classes.tab}>
                      <link.icon size={16} />
                      {title}
                    </NavLink>
                  ),
              )}
            </nav>
            <SaveState quiet />
            <UserMenu />
          </header>
          <SavingNotices />
          <main className={classes.main}>
            <Suspense fallback={<Loading />}>
              <Outlet />
            </Suspense>
          </main>
        </div>
      </Dialogs>
    </Suspense>
  );
}
