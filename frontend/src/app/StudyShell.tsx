import { useQuery } from "@tanstack/react-query";
import { Suspense, useEffect, useRef } from "react";
import { Outlet, useLocation, useParams } from "react-router";
import { useMe } from "../api";
import { useSession, useStudy } from "../study";
import { SessionContext } from "../study/hooks";
import { openRevision, openStudy } from "../study/opening";
import { Dialogs } from "../ui/Dialogs";
import { STUDY_COMMANDS, useCommandKeys } from "./commands";
import { extensions } from "./extensions";
import { Failure, Loading } from "./Failure";
import { StudyBanner } from "./StudyBanner";
import { StudyToolbar } from "./StudyToolbar";
import { SavingNotices } from "./saving/SavingNotices";
import classes from "./shell.module.css";
import { usePageTitle } from "./usePageTitle";

export function StudyShell() {
  return (
    <Suspense fallback={<Loading />}>
      <OpenStudy />
    </Suspense>
  );
}

function OpenStudy() {
  const { studyId, revisionId } = useParams();
  const me = useMe();
  const { data: session, error } = useQuery({
    queryKey: ["session", studyId, revisionId],
    queryFn: () => (revisionId ? openRevision(Number(revisionId), me.id) : openStudy(Number(studyId), me.id)),
    staleTime: "static",
    gcTime: 0,
    structuralSharing: false,
  });
  useEffect(() => session?.connect(), [session]);

  if (!session) {
    return (
      <div className={classes.shell}>
        <SavingNotices />
        <main className={classes.main}>{error ? <Failure error={error} /> : <Loading />}</main>
      </div>
    );
  }
  return (
    <SessionContext key={session.store.getState().basePath} value={session}>
      <Dialogs>
        <StudyFrame />
      </Dialogs>
    </SessionContext>
  );
}

function StudyFrame() {
  usePageTitle(useStudy((state) => state.study.name));
  const studyId = useStudy((state) => state.studyId);
  const connection = useStudy((state) => state.connection);
  useCommandKeys(STUDY_COMMANDS, { session: useSession() });
  return (
    <div className={classes.shell}>
      <StudyToolbar />
      <StudyBanner />
      <SavingNotices studyId={studyId} connection={connection} />
      <div className={classes.body}>
        <main className={classes.main}>
          <Suspense fallback={<Loading />}>
            <Outlet />
          </Suspense>
        </main>
        <DetailsPanel />
      </div>
    </div>
  );
}

function DetailsPanel() {
  const { closeDetails } = useSession();
  const { pathname } = useLocation();
  const aside = useRef<HTMLElement>(null);
  // It goes along to the tree, and wherever its own links lead. Any other page needs the room.
  useEffect(() => {
    if (!pathname.endsWith("/tree") && !aside.current?.contains(document.activeElement)) closeDetails();
  }, [pathname, closeDetails]);

  const details = useStudy((state) => state.details);
  const panel = details && extensions("detailsPanels").find(({ kinds }) => kinds.includes(details.kind));
  if (!details || !panel) return null;
  return (
    <aside ref={aside} className={classes.details} aria-label="Details">
      <Suspense fallback={<Loading />}>
        <panel.component key={`${details.kind} ${details.id}`} kind={details.kind} id={details.id} />
      </Suspense>
    </aside>
  );
}
