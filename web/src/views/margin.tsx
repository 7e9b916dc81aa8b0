// What each account must post, and why.
import { dollars, inWords } from "../format";
import type {
  CommodityMargin,
  MarginLine,
  MarginOverview,
  MarginPage,
  MarginStep,
  PositionMargin,
} from "../margin-parts";
import { go, href } from "../route";
import { useBook, usePart } from "../source";
import { Dollars } from "../ui/figures";
import { Fact, Facts, Footnote, Panel, Picker, View } from "../ui/layout";
import { Absent, instrumentColumn, Listed } from "../ui/names";
import { count, lots, money, Table, text } from "../ui/table";
import { MARGIN_SOURCES, MarginDays } from "./margin-days";

const hasCall = (line: MarginLine) => line.has_funds && Number(line.standing.call) > 0;

function MarginAccounts({ accounts }: Pick<MarginOverview, "accounts">) {
  const known = (title: string, figure: "equity" | "maintenance" | "initial" | "excess", minor = false) =>
    money<MarginLine>(title, ({ standing }) => (standing.source ? standing[figure] : null), { minor });
  return (
    <Panel title="Each account" note="Accounts are margined apart, so one's gains never cover another's losses.">
      <Listed<MarginLine>
        label="Margin by account"
        of={accounts}
        columns={[
          text("Account", (line) => line.account, {
            cell: (line) => (
              <a class="name" href={href("margin", line.account)}>
                {line.account}
              </a>
            ),
          }),
          known("Equity", "equity"),
          known("Maintenance", "maintenance", true),
          known("Initial", "initial"),
          known("Excess", "excess", true),
          money("Call", (line) => (hasCall(line) ? line.standing.call : null), { optional: true, marked: true }),
          text("Source", ({ standing }) => (standing.source ? MARGIN_SOURCES[standing.source] : "No figure"), {
            kind: "phrase",
          }),
        ]}
      />
    </Panel>
  );
}

function Standing({ line }: { line: MarginLine }) {
  const { standing, notes } = line;
  return (
    <>
      {standing.source && (
        <Facts>
          <Fact label="Equity" note={`Cash ${dollars(standing.cash)}, options ${dollars(standing.option_value)}`}>
            <Dollars of={standing.equity} />
          </Fact>
          <Fact label="Maintenance" note={MARGIN_SOURCES[standing.source]}>
            <Dollars of={standing.maintenance} />
          </Fact>
          <Fact label="Initial" note={`For a ${line.account_class}`}>
            <Dollars of={standing.initial} />
          </Fact>
          {hasCall(line) ? (
            <Fact label="Margin call">
              <strong class="loss">{dollars(standing.call)}</strong>
            </Fact>
          ) : (
            <Fact label="Excess over initial" note={!line.has_funds && "The book has no deposit for this account"}>
              <Dollars of={standing.excess} tone />
            </Fact>
          )}
        </Facts>
      )}
      {notes.length > 0 && <p class="banner">{notes.join(" ")}</p>}
    </>
  );
}

function Shares({ page: { margin, positions } }: { page: MarginPage }) {
  const book = useBook();
  const saving = `One by one they would need ${dollars(margin.alone)}, so the offsets save ${dollars(margin.saved)}.`;
  return (
    <Panel title="Each position's share" note={Number(margin.saved) > 0 && saving}>
      <Listed<PositionMargin>
        label="Each position's share"
        of={positions}
        first={12}
        columns={[
          instrumentColumn(book, (row) => row.instrument),
          lots("Lots", (row) => row.quantity),
          money("Alone", (row) => row.alone, { minor: true }),
          money("Share", (row) => row.share),
          money("If closed", (row) => row.if_closed),
        ]}
      />
      <Footnote>
        These are of initial margin. A share is in proportion to what the position would need alone. Closing a hedge
        raises the requirement.
      </Footnote>
    </Panel>
  );
}

function Working({ page: { margin, scenarios } }: { page: MarginPage }) {
  const amount = (title: string, figure: keyof CommodityMargin["amounts"], minor = true) =>
    money<CommodityMargin>(title, (row) => row.amounts[figure], { minor });
  return (
    <>
      <Panel
        title="By commodity"
        note="Maintenance is scan risk plus charges less credits, or the minimum if that is more."
      >
        <Table<CommodityMargin>
          label="Margin by commodity"
          rows={margin.commodities}
          columns={[
            text("Commodity", (row) => row.commodity),
            amount("Scan risk", "scan"),
            amount("Calendar", "calendar"),
            amount("Delivery", "delivery"),
            amount("Credit", "credit"),
            amount("Minimum", "minimum"),
            amount("Maintenance", "maintenance", false),
            amount("Initial", "initial", false),
            text("Source", (row) => [MARGIN_SOURCES[row.source], ...row.flags].join(", "), { kind: "prose" }),
          ]}
        />
      </Panel>
      <Panel title="Line by line">
        <Table<MarginStep>
          label="Margin, line by line"
          rows={margin.working.steps}
          columns={[
            text("Commodity", (step) => step.commodity),
            text("Step", (step) => inWords(step.kind), { minor: true }),
            money("Amount", (step) => step.amount),
            text("Why", (step) => step.words, { kind: "prose" }),
          ]}
        />
      </Panel>
      <Panel title="The sixteen scenarios" note="What each commodity would lose. A gain is negative.">
        <Table<number>
          label="Loss in each scenario"
          rows={scenarios.map((_words, i) => i)}
          columns={[
            count("Scenario", (i) => i + 1),
            text("If", (i) => scenarios[i] ?? "", { kind: "prose" }),
            ...margin.working.scenarios.map(({ commodity, losses }) =>
              money<number>(commodity, (i) => losses[i] ?? null),
            ),
          ]}
        />
      </Panel>
    </>
  );
}

function AccountMargin({ name, line }: { name: string; line?: MarginLine }) {
  const page = usePart("margin", name);
  const shown = page?.margin.line ?? line;
  return (
    <>
      {shown && <Standing line={shown} />}
      {page ? (
        <div class="stack">
          <MarginDays days={page.days} funded={page.margin.line.has_funds} />
          {page.positions.count > 0 && <Shares page={page} />}
          {page.margin.commodities.length > 0 && <Working page={page} />}
        </div>
      ) : (
        <Absent part={page}>
          This page has no more on that account. Its figures are in margin.csv and equity.csv.
        </Absent>
      )}
    </>
  );
}

export function MarginView({ name: asked }: { name: string }) {
  const overview = usePart("margins");
  if (!overview) return <Absent part={overview}>Margin is in margin.csv.</Absent>;
  const { accounts, date, notice } = overview;
  if (accounts.count === 0) return <View title="Margin" note="No account has traded yet." />;
  const name = asked || (accounts.count === 1 ? (accounts.rows[0]?.account ?? "") : "");
  const names = accounts.rows.map(({ account }) => account).sort();
  const choices = [{ value: "", label: "All accounts" }, ...names.map((each) => ({ value: each, label: each }))];
  return (
    <View
      title={name ? `Margin of ${name}` : "Margin"}
      note={`At the end of ${date}`}
      tools={
        accounts.count > 1 && (
          <Picker label="Account" value={name} choices={choices} onChange={(next) => go("margin", next)} />
        )
      }
    >
      {name ? (
        <AccountMargin key={name} name={name} line={accounts.rows.find(({ account }) => account === name)} />
      ) : (
        <MarginAccounts accounts={accounts} />
      )}
      <Footnote>{notice}</Footnote>
    </View>
  );
}
