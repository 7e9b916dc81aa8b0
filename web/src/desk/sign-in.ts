// From a token to a session. The browser keeps the token for as long as its tab is open.
import { Api, Refused, type Clock, type Holder, type NewToken } from "./api";
import { Feed, type Session } from "./feed";

export type Seat = "trader" | "operator";

type Kept = "token" | "demo-trader" | "demo-seat";

function keep(what: Kept, value: string) {
  try {
    sessionStorage.setItem(`sheaf.${what}`, value);
  } catch {
    // Where there is no storage, a session lasts until the page is reloaded.
  }
}

function kept(what: Kept): string {
  try {
    return sessionStorage.getItem(`sheaf.${what}`) ?? "";
  } catch {
    return "";
  }
}

export function forgetSession(): void {
  for (const what of ["token", "demo-trader", "demo-seat"] as const) keep(what, "");
}

/** A link's token is taken out of the address at once, so that it is not bookmarked or shown. */
export function givenToken(): string {
  const linked = /^#token=(.+)$/.exec(location.hash)?.[1];
  if (linked) history.replaceState(null, "", location.pathname);
  return linked ?? kept("token");
}

async function sessionOf(token: string): Promise<Session> {
  const api = new Api(token);
  return { holder: await api.get<Holder>("v1/me"), feed: new Feed(api) };
}

/** A token of the trader's own, so that the demonstration shows just what a real trader would see. */
async function demoTrader({ feed, holder: { accounts } }: Session): Promise<Session> {
  const earlier = kept("demo-trader") && (await sessionOf(kept("demo-trader")).catch(() => null));
  if (earlier) return earlier;
  const grant = { name: `${accounts[0] ?? ""}'s trader`, roles: ["trader"], accounts };
  const { secret } = await feed.api.post<NewToken>("v1/tokens", grant);
  keep("demo-trader", secret);
  return sessionOf(secret);
}

/** The demonstration's token has every role. It opens as its one trader, unless `seat` says otherwise. */
export async function openSession(token: string, seat?: Seat): Promise<Session> {
  const atToken = (reason: string) => new Refused(401, { reason, field: "token" });
  if (!/^[!-~]+$/.test(token)) throw atToken("that is no token");
  const own = await sessionOf(token).catch((error: unknown) => {
    throw error instanceof Refused ? atToken(error.message) : error;
  });
  if (token !== kept("token")) forgetSession();
  keep("token", token);

  const { roles } = own.holder;
  if (!roles.includes("trader") || !roles.includes("operator")) return own;
  if (!(await own.feed.api.get<Clock>("v1/clock")).demo) return own;
  const chosen = seat ?? kept("demo-seat");
  keep("demo-seat", chosen);
  return { ...(chosen === "operator" ? own : await demoTrader(own)), demoToken: token };
}
