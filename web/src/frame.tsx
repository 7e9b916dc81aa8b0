// The masthead, the tabs and the reader's preferences, around whichever view the address names.
import type { ComponentChildren, ComponentType } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { PriceStyle } from "./format";
import { Preferences, useRemembered, type Theme } from "./preferences";
import { href, useRoute } from "./route";
import { Switch } from "./ui/layout";
import { AccountView } from "./views/account";
import { CausesView } from "./views/causes";
import { ChainView } from "./views/chain";
import { ExpiryView } from "./views/expiry";
import { HedgeView } from "./views/hedge";
import { LimitsView } from "./views/limits";
import { MarginView } from "./views/margin";
import { MessagesView } from "./views/messages";
import { OverviewView } from "./views/overview";
import { RulesView } from "./views/rules";
import { SpreadView } from "./views/spread";

export interface Tab {
  view: string;
  label: string;
  Draw: ComponentType<{ name: string }>;
}

export const BOOK_TABS: Tab[] = [
  { view: "overview", label: "Overview", Draw: OverviewView },
  { view: "account", label: "Accounts", Draw: AccountView },
  { view: "hedge", label: "Hedge", Draw: HedgeView },
  { view: "causes", label: "Why it moved", Draw: CausesView },
  { view: "margin", label: "Margin", Draw: MarginView },
  { view: "spread", label: "Spreads", Draw: SpreadView },
  { view: "chain", label: "Chain", Draw: ChainView },
  { view: "expiry", label: "Expiries", Draw: ExpiryView },
  { view: "limits", label: "Limits", Draw: LimitsView },
  { view: "messages", label: "Messages", Draw: MessagesView },
  { view: "rules", label: "Rules", Draw: RulesView },
];

/** The views of one month, and those of one account. The tabs carry it from one to the next. */
const KINDRED_VIEWS = [
  ["spread", "chain", "expiry", "trade"],
  ["account", "hedge", "causes", "margin"],
];

const PRICE_STYLES = [
  { value: "decimals", label: "Decimals" },
  { value: "eighths", label: "Eighths" },
] as const;

function Brand() {
  const grains = [3, 7.5, 12].flatMap((y) => [
    `M10 ${y + 6}q-6-.5-6.5-6q5.5.5 6.5 6`,
    `M10 ${y + 6}q6-.5 6.5-6q-5.5.5-6.5 6`,
  ]);
  return (
    <span class="brand">
      <svg viewBox="0 0 20 22" aria-hidden="true">
        <path d={`M10 0q3 3.5 0 7q-3-3.5 0-7M9.4 8h1.2v14H9.4z${grains.join("")}`} />
      </svg>
      Sheaf
    </span>
  );
}

interface Props {
  /** What book this is, and as of when. */
  standing?: ComponentChildren;
  tools?: ComponentChildren;
  tabs: Tab[];
  /** Above the view, or alone where there are no tabs. */
  children?: ComponentChildren;
}

export function Frame({ standing, tools, tabs, children }: Props) {
  const systemTheme = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  const [theme, setTheme] = useRemembered<Theme>("theme", ["light", "dark"], systemTheme);
  const [prices, setPrices] = useRemembered<PriceStyle>("prices", ["decimals", "eighths"], "decimals");
  const preferences = useMemo(() => ({ theme, prices }), [theme, prices]);
  // Before the charts draw, since they read their colours from the document.
  document.documentElement.dataset.theme = theme;

  const route = useRoute();
  const tab = tabs.find(({ view }) => view === route.view) ?? tabs[0];
  const main = useRef<HTMLElement>(null);
  useLayoutEffect(() => scrollTo(0, 0), [route.view]);
  useEffect(() => {
    // A link that was followed has gone with its view, and would leave the keyboard nowhere.
    if (route.view && document.activeElement === document.body) main.current?.focus({ preventScroll: true });
  }, [route.view]);
  const carried = (view: string) =>
    KINDRED_VIEWS.some((views) => views.includes(view) && views.includes(route.view)) ? route.name : "";

  return (
    <Preferences.Provider value={preferences}>
      <header class="masthead">
        <div class="titles">
          <button type="button" class="skip" onClick={() => main.current?.focus()}>
            Skip to the content
          </button>
          <Brand />
          <div class="standing">{standing}</div>
          <div class="tools">
            <Switch label="Prices" value={prices} choices={PRICE_STYLES} onChange={setPrices} />
            <button type="button" onClick={() => setTheme(theme === "dark" ? "light" : "dark")}>
              {theme === "dark" ? "Light" : "Dark"}
            </button>
            {tools}
          </div>
        </div>
        <nav aria-label="Views">
          {tabs.map(({ view, label }) => (
            <a key={view} href={href(view, carried(view))} aria-current={view === tab?.view ? "page" : undefined}>
              {label}
            </a>
          ))}
        </nav>
      </header>
      <main ref={main} tabIndex={-1}>
        {children}
        {tab && <tab.Draw name={route.name} />}
      </main>
      <footer class="colophon">
        Prices are cents a bushel, but dollars a ton for meal and cents a pound for oil. Money is US dollars, positive
        when received. Times are Chicago's.
      </footer>
    </Preferences.Provider>
  );
}
