// What an expiry did, step by step.
import type { ComponentChildren } from "preact";
import { inWords, type Sentence } from "../format";
import type { RowOf, Story, StoryStep } from "../parts";
import { Rule, When, Words } from "../ui/figures";

import { Listed, optionColumn } from "../ui/names";
import { account, cents, lots, money, text, type Column } from "../ui/table";

const ROWS_WORTH_A_FILTER = 13;

function Step({ step, children }: { step: StoryStep; children?: ComponentChildren }) {
  return (
    <li class="panel told">
      <div class="telling">
        <h2>{step.title}</h2>
        <p>
          <Words of={step.words} />
        </p>
        <Rule number={step.rule} />
      </div>
      <div class="showing">
        {step.arithmetic && (
          <p class="sum">
            <Words of={step.arithmetic} />
          </p>
        )}
        {children}
      </div>
    </li>
  );
}

function said<Row>(title: string, of: (row: Row) => Sentence, more?: Partial<Column<Row>>): Column<Row> {
  return text(title, of, { kind: "phrase", cell: (row) => <Words of={of(row)} />, ...more });
}

export function StorySteps({ story }: { story: Story }) {
  const { verdicts, instructions, outcomes, futures, cash } = story;
  const whose = [
    account((row: { account: string; series: string }) => row.account),
    optionColumn((row: { series: string }) => row.series),
  ];
  return (
    <>
      <section class="panel told">
        <div class="telling">
          <h2>In short</h2>
          <p>
            {futures
              ? "The futures that each account received, net, and the cash of that evening."
              : "The cash that each account received or paid."}
          </p>
        </div>
        <div class="showing">
          <Listed<RowOf<typeof story.net>>
            filterFrom={ROWS_WORTH_A_FILTER}
            label="The expiry by account"
            of={story.net}
            first={12}
            columns={[
              account((row) => row.account),
              lots(story.leg1, (row) => row.leg1, { optional: true }),
              lots(story.leg2, (row) => (story.leg2 ? row.leg2 : 0), { optional: true }),
              money("Cash", (row) => row.cash, { tone: true }),
            ]}
          />
        </div>
      </section>
      <ol class="story">
        <Step step={story.settlements} />
        <Step step={verdicts.step}>
          <Listed<RowOf<typeof verdicts.table>>
            filterFrom={ROWS_WORTH_A_FILTER}
            label="In the money"
            of={verdicts.table}
            columns={[
              optionColumn((row) => row.series),
              said("Verdict", (row) => row.words),
              said("Arithmetic", (row) => row.arithmetic),
            ]}
          />
        </Step>
        {instructions && (
          <Step step={instructions.step}>
            <Listed<RowOf<typeof instructions.table>>
              filterFrom={ROWS_WORTH_A_FILTER}
              label="Instructions"
              of={instructions.table}
              empty="No holder gave an instruction."
              columns={[
                text("Time", (row) => row.time, { kind: "phrase", cell: (row) => <When time={row.time} /> }),
                account((row) => row.account),
                text("Instruction", (row) => row.words, {
                  kind: "prose",
                  cell: (row) => (
                    <>
                      {row.refused && <span class="tag act">Refused</span>} {row.words} <Rule number={row.rule} />
                    </>
                  ),
                }),
              ]}
            />
          </Step>
        )}
        <Step step={outcomes.step}>
          <Listed<RowOf<typeof outcomes.table>>
            filterFrom={ROWS_WORTH_A_FILTER}
            label="Outcomes"
            of={outcomes.table}
            columns={[
              ...whose,
              lots("Lots", (row) => row.quantity),
              text("What happened", (row) => row.words, { kind: "phrase", spelled: (row) => row.outcome }),
            ]}
          />
        </Step>
        {futures && (
          <Step step={futures.step}>
            <Listed<RowOf<typeof futures.table>>
              filterFrom={ROWS_WORTH_A_FILTER}
              label="Futures delivered"
              of={futures.table}
              empty="Nothing was exercised, so no futures were delivered."
              columns={[
                ...whose,
                text("As", (row) => inWords(row.outcome), { minor: true }),
                text("Future", (row) => row.contract),
                lots("Lots", (row) => row.quantity),
                cents("Price", (row) => row.price),
                said("Priced at", (row) => row.arithmetic, { kind: undefined }),
              ]}
            />
          </Step>
        )}
        <Step step={cash.step}>
          <Listed<RowOf<typeof cash.table>>
            filterFrom={ROWS_WORTH_A_FILTER}
            label="Cash at expiry"
            of={cash.table}
            empty="No cash moved."
            columns={[
              ...whose,
              said("Lots × price × dollars", (row) => row.arithmetic),
              money("Cash", (row) => row.amount, { tone: true }),
            ]}
          />
        </Step>
      </ol>
    </>
  );
}
