// The live desk: signing in, and the report's views with the market's beside them.
import { useCallback, useEffect, useState } from "preact/hooks";
import { dayAndTime } from "../format";
import { BOOK_TABS, Frame, type Tab } from "../frame";
import type { Overview } from "../parts";
import { go } from "../route";
import { Book, PartSource, type Source } from "../source";
import { Empty, Panel } from "../ui/layout";
import { query, Refused, type Clock } from "./api";
import { useNow, VenueClock } from "./clock";
import { DemoGuide } from "./demo";
import { ExerciseView } from "./exercise";
import { SignedIn, useFeed, useLive, useSession, type Session } from "./feed";
import { Form } from "./form";
import { OperatorView } from "./operator";
import { forgetSession, givenToken, openSession, type Seat } from "./sign-in";
import { DeskAccountView } from "./statement";
import { TradeView } from "./trade";
import { WhatIfView } from "./what-if";

/** A part is worked out from the whole ledger, so it is read less eagerly than a quote. */
const PART_PAUSE_MS = 500;

const LIVE_SOURCE: Source = {
  live: true,
  usePart: (kind, name) => useLive(query("page/part", { kind, name }), { pauseMs: PART_PAUSE_MS }),
};

const OPERATOR_TAB: Tab = { view: "operator", label: "Operator", Draw: OperatorView };
const DESK_TABS: Tab[] = [
  ...BOOK_TABS.slice(0, 1),
  { view: "trade", label: "Trade", Draw: TradeView },
  { view: "exercise", label: "Exercise", Draw: ExerciseView },
  { view: "whatif", label: "What if", Draw: WhatIfView },
  ...BOOK_TABS.slice(1).map((tab) => (tab.view === "account" ? { ...tab, Draw: DeskAccountView } : tab)),
];

function Standing() {
  const { holder } = useSession();
  const connection = useFeed((feed) => feed.connection);
  const now = useNow();
  return (
    <>
      <span class="name">{holder.name}</span>
      <span class="faint">{now ? `${dayAndTime(now)} in Chicago` : "The clock is not set"}</span>
      <span role="status" class={`tag ${connection === "live" ? "good" : connection === "lost" ? "act" : ""}`}>
        {connection === "live" ? "Live" : connection === "lost" ? "Not connected" : "Connecting"}
      </span>
    </>
  );
}

function Floor({ signOut, onSeat }: { signOut: (why?: string) => void; onSeat: (seat: Seat) => void }) {
  const { roles } = useSession().holder;
  const connection = useFeed((feed) => feed.connection);
  const clock = useLive<Clock>("v1/clock");
  const book = useLive<Overview>(clock?.time ? "page/part?kind=overview" : null, { pauseMs: PART_PAUSE_MS });
  useEffect(() => {
    if (connection === "revoked") signOut("The venue no longer takes that token.");
  }, [connection, signOut]);
  if (!clock || (clock.time && !book))
    return (
      <Frame tabs={[]}>
        <Empty>Loading…</Empty>
      </Frame>
    );

  const officer = roles.includes("operator") || roles.includes("approver");
  const leave = (
    <button type="button" onClick={() => signOut()}>
      Sign out
    </button>
  );
  return (
    <VenueClock.Provider value={clock}>
      <PartSource.Provider value={LIVE_SOURCE}>
        <Book.Provider value={book ?? null}>
          <Frame
            standing={<Standing />}
            tools={leave}
            tabs={[...(book ? DESK_TABS : []), ...(officer ? [OPERATOR_TAB] : [])]}
          >
            {connection === "lost" && (
              <p class="banner wrong" role="alert">
                <strong>The connection is lost,</strong> so these figures may be old. The desk keeps trying, and will
                catch up by itself.
              </p>
            )}
            {book && clock.demo && <DemoGuide onSeat={onSeat} />}
            {!book && !officer && <Empty>The market begins when its operator sets the clock.</Empty>}
          </Frame>
        </Book.Provider>
      </PartSource.Provider>
    </VenueClock.Provider>
  );
}

export function Desk() {
  const [session, setSession] = useState<Session | "checking" | null>("checking");
  const [why, setWhy] = useState("");

  const signIn = useCallback(async (token: string, seat?: Seat) => {
    setSession(await openSession(token, seat));
    return "";
  }, []);
  const signOut = useCallback((reason = "") => {
    forgetSession();
    setWhy(reason);
    setSession(null);
  }, []);

  const turnAway = useCallback(
    (error: unknown) =>
      signOut(error instanceof Refused ? "The venue does not take that token." : "The venue did not answer."),
    [signOut],
  );

  useEffect(() => {
    const start = () => {
      const token = givenToken();
      if (!token) {
        signOut();
        return;
      }
      signIn(token).catch(turnAway);
    };
    const onLink = () => location.hash.startsWith("#token=") && start();
    start();
    addEventListener("hashchange", onLink);
    return () => removeEventListener("hashchange", onLink);
  }, [signIn, signOut, turnAway]);
  useEffect(() => {
    if (!session || session === "checking") return undefined;
    void session.feed.follow();
    return () => session.feed.stop();
  }, [session]);

  if (session === "checking") return <Frame tabs={[]} />;
  if (session) {
    const takeSeat = (seat: Seat) =>
      void signIn(session.demoToken ?? "", seat).then(() => go(seat === "operator" ? "operator" : "trade"), turnAway);
    return (
      <SignedIn.Provider value={session}>
        <Floor key={session.feed} signOut={signOut} onSeat={takeSeat} />
      </SignedIn.Provider>
    );
  }
  return (
    <Frame tabs={[]}>
      <h1 class="unseen">The desk</h1>
      <Panel
        title="Sign in"
        area="sign-in"
        note={why || "The venue's operator gives out tokens. The first is printed when sheaf serve first starts."}
      >
        <Form
          label="Sign in"
          button="Sign in"
          fields={[{ name: "token", label: "Token", type: "password", wide: true }]}
          send={({ token = "" }) => signIn(token.trim())}
        />
      </Panel>
    </Frame>
  );
}
