// The opening view: what needs attention, and then each account.
import { grouped, type Money } from "../format";
import { CASH_KINDS, type AccountLine, type Attention, type MonthLine } from "../parts";
import { href } from "../route";
import { useBook, usePart } from "../source";
import { Sparkline } from "../ui/chart";
import { Cents, Dollars, Rule, Words } from "../ui/figures";
import { Empty, Fact, Facts, Footnote, Panel } from "../ui/layout";
import { Listed, monthName } from "../ui/names";
import { account, cents, count, money, Table, text, type Column } from "../ui/table";
import { CoverPanel } from "./hedge";

export const CASH_TITLES = {
  brought_forward: "Opening balance",
  opening: "Carried in",
  deposit: "Deposits",
  premium: "Premium",
  settlement: "Settlement",
  variation: "Variation",
  fee: "Fees",
};

const URGENCIES = { act: "Act now", watch: "Watch", note: "Note" };

/** Laying out a thousand rows takes longer than all else in opening a report. */
const ACCOUNTS_AT_FIRST = 100;

function Item({ item }: { item: Attention }) {
  return (
    <li>
      <span class={`tag ${item.urgency}`}>{URGENCIES[item.urgency]}</span>
      <div>
        <div class="headline">
          <h3>
            <Words of={item.headline} />
          </h3>
          <Rule number={item.rule} />
          {item.link && <a href={href(item.link.view, item.link.name)}>{item.link.label}</a>}
        </div>
        {item.detail && (
          <p>
            <Words of={item.detail} />
          </p>
        )}
        {item.lines.length > 0 && (
          <ul>
            {item.lines.map((line, i) => (
              <li key={i}>
                <Words of={line} />
              </li>
            ))}
            {item.more > 0 && <li>And {grouped(item.more)} more.</li>}
          </ul>
        )}
      </div>
    </li>
  );
}

function Accounts() {
  const { accounts, total } = useBook();
  const summed = (
    title: string,
    of: (line: AccountLine) => Money,
    more: Partial<Column<AccountLine>> & { tone?: boolean } = {},
  ) => money(title, of, { total: <Dollars of={of(total)} tone={more.tone} />, ...more });
  return (
    <Panel title="Accounts" note="Worth is cash plus open options at their marks." area="accounts">
      <Listed<AccountLine>
        label="Accounts"
        of={accounts}
        first={ACCOUNTS_AT_FIRST}
        filterFrom={2}
        empty="No account has traded yet."
        columns={[
          { ...account((line: AccountLine) => line.totals.account), total: "All" },
          text("Member", ({ totals }) => (totals.member === totals.account ? null : totals.member), {
            optional: true,
            minor: true,
          }),
          ...CASH_KINDS.map((kind) =>
            summed(CASH_TITLES[kind], (line) => line.totals[kind], { optional: true, minor: true }),
          ),
          summed("Cash", (line) => line.totals.balance, { minor: true }),
          summed("Premium due", (line) => line.totals.premium_due, { optional: true, minor: true }),
          summed("Options", (line) => line.profit.option_value, { optional: true, minor: true }),
          summed("Worth", (line) => line.worth),
          summed("Profit", (line) => line.profit.total, { tone: true }),
        ]}
      />
    </Panel>
  );
}

function Months() {
  const book = useBook();
  const link = (view: string) =>
    text<MonthLine>("Month", (line) => line.title, {
      kind: "phrase",
      cell: (line) => <a href={href(view, line.month)}>{monthName(book, line.month)}</a>,
    });
  const open = book.months.rows.filter((line) => !line.expired);
  const held = open.filter((line) => line.longs + line.shorts > 0);
  const expired = book.months.rows
    .filter((line) => line.has_story)
    .sort((a, b) => b.last_trading_day.localeCompare(a.last_trading_day));
  return (
    <>
      {(open.length > 0 || expired.length === 0) && (
        <Panel
          title={held.length > 0 ? "Options held" : "Spreads listed"}
          note="With the spread, or the future, that each is on, at its latest settlement."
        >
          <Table<MonthLine>
            label="Spreads"
            rows={held.length > 0 ? held : open}
            first={8}
            empty="No month is listed."
            columns={[
              link("spread"),
              text("Expires", (line) => line.last_trading_day, { minor: true }),
              count("Long", (line) => line.longs, { optional: true }),
              count("Short", (line) => line.shorts, { optional: true }),
              cents("Price", (line) => line.spread, {
                cell: (line) => (
                  <span class="trend">
                    <Sparkline values={line.recent.map(Number)} />
                    <Cents of={line.spread} places={2} />
                  </span>
                ),
              }),
              cents("Change", (line) => line.change),
            ]}
          />
        </Panel>
      )}
      {expired.length > 0 && (
        <Panel
          title="What has expired"
          note="Lots held long or short, and the final spread or price. Open a month for its story."
        >
          <Table<MonthLine>
            label="Expired months"
            rows={expired}
            first={8}

            columns={[
              link("expiry"),
              text("Expired", (line) => line.last_trading_day, { minor: true }),
              text("Lots", (line) => line.outcomes, { kind: "phrase" }),
              cents("Ended at", (line) => line.spread),
            ]}
          />
        </Panel>
      )}
    </>
  );
}

export function OverviewView() {
  const book = useBook();
  const { total } = book;
  const hedge = usePart("hedge");
  return (
    <>
      <h1 class="unseen">Overview</h1>
      <div class="opening">
        <Panel title="What needs attention">
          {book.attention.length === 0 ? (
            <Empty>
              Nothing does. No expiry or first notice day is near, no limit is close, and nothing was refused.
            </Empty>
          ) : (
            <ul class="attention">
              {book.attention.map((item, i) => (
                <Item key={i} item={item} />
              ))}
            </ul>
          )}
        </Panel>
        <Facts>
          <Fact label="The book is worth">
            <Dollars of={total.worth} />
          </Fact>
          <Fact label="Profit so far">
            <Dollars of={total.profit.total} tone />
          </Fact>
          <Fact
            label={book.intraday ? "Profit today, so far" : "Profit on the last day"}
            note={<a href={href("causes")}>Why it moved</a>}
          >
            <Dollars of={total.profit.change} tone />
          </Fact>
          <Fact label="Open positions">{grouped(total.totals.open_positions)}</Fact>
        </Facts>
      </div>
      <Accounts />
      {hedge && hedge.commodities.count > 0 && <CoverPanel page={hedge} linked />}
      <Months />
      {book.months.count > book.months.rows.length && (
        <Footnote>
          The page holds {book.months.rows.length} of the book's {grouped(book.months.count)} months. The CSV reports
          have all.
        </Footnote>
      )}
    </>
  );
}
