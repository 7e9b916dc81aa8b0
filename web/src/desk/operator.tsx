// The Exchange's own panel: the clock, settlements, notices, corrections, accounts and tokens.
import { dayAndTime, inWords, typedPrice, type Day } from "../format";
import { When } from "../ui/figures";
import { Panel, View } from "../ui/layout";
import { Table, text } from "../ui/table";
import type { Clock, ListedMonth, Rows } from "./api";
import { useClock, useClockMover } from "./clock";
import { ACTION_FIELDS, useLongs } from "./exercise";
import { useLive, useSession } from "./feed";
import {
  filled,
  Form,
  named,
  RefusalNote,
  ungrouped,
  verbatim,
  whole,
  withWarnings,
  type Field,
  type Values,
} from "./form";
import { Tokens } from "./tokens";

/** Posts a form's values, less the empty ones, and says `done`. */
function usePoster() {
  const { api } = useSession().feed;
  return (path: string, done: (values: Values) => string, more?: (values: Values) => object) =>
    async (values: Values, key: string) =>
      withWarnings(done(values), await api.post(path, { ...filled(values), ...more?.(values) }, key));
}

function ClockPanel() {
  const { time, coming, real_time, open_day } = useClock();
  const post = usePoster();
  const { refusal, moveTo } = useClockMover();
  const today = time?.slice(0, 10);
  const step = (to: string) => (
    <button type="button" aria-label={`Go to ${dayAndTime(to)}`} onClick={() => moveTo(to)}>
      Go
    </button>
  );
  return (
    <Panel
      title="The clock"
      note={
        real_time
          ? "It follows Chicago time."
          : time
            ? "It moves only when you move it, and only forward."
            : "Set it to begin."
      }
    >
      {coming.length > 0 && (
        <Table<Clock["coming"][number]>
          label="What comes next"
          rows={coming}
          filterFrom={Infinity}
          columns={[
            text("When", (next) => next.time, { kind: "phrase", cell: (next) => <When time={next.time} /> }),
            text("What", (next) => next.what, { kind: "prose" }),
            ...(real_time
              ? []
              : [text<Clock["coming"][number]>("Move", (next) => next.time, { cell: (next) => step(next.time) })]),
          ]}
        />
      )}
      {refusal && <RefusalNote of={refusal} />}
      {!real_time && (
        <Form
          label="Move the clock"
          button="Move the clock"
          fields={[{ name: "time", label: "To any time", type: "datetime-local", wide: true }]}
          defaults={{ time: time?.slice(0, 16) ?? "" }}
          send={post("v1/clock", () => "Moved.")}
        />
      )}
      {today === open_day && (
        <Form
          label="Close the day"
          button={`Begin the final processing of ${today}`}
          fields={[]}
          send={post(
            "v1/clock/close-day",
            () => "Closed.",
            () => ({ date: today }),
          )}
        />
      )}
    </Panel>
  );
}

function Settlements({ day }: { day: Day }) {
  const post = usePoster();
  const months = useLive<Rows<ListedMonth>>("v1/months")?.rows ?? [];
  const given =
    useLive<Rows<{ contract: string; price: string }>>(`v1/settlements?from=${day}&through=${day}`)?.rows ?? [];
  const legs = [...new Set(months.flatMap(({ leg1, leg2 }) => [leg1, leg2]))];
  const missing = legs.filter((leg) => !given.some(({ contract }) => contract === leg));
  return (
    <Panel
      title="A future's settlement"
      note={
        missing.length > 0
          ? `Still to come for ${day}: ${missing.join(", ")}.`
          : legs.length > 0 && `Every leg has settled for ${day}.`
      }
    >
      <Form
        label="A future's settlement"
        button="Give the settlement"
        fields={[
          { name: "date", label: "Date", type: "date" },
          { name: "contract", label: "Future", hint: "Like ZWN2025" },
          { name: "price", alias: ["settle"], label: "Price, cents" },
        ]}
        defaults={{ date: day }}
        send={post(
          "v1/settlements",
          ({ contract = "" }) => `${contract} has settled.`,
          ({ price = "" }) => filled({ price: typedPrice(price) }),
        )}
      />
    </Panel>
  );
}

const NOTICE_FIELDS: Field[] = [
  {
    name: "kind",
    label: "Kind",
    choices: named(
      "halt",
      "resume",
      "list-strike",
      "list-month",
      "fix-settlement",
      "move-deadline",
      "move-last-trading-day",
      "close-day",
      "change-term",
      "government-order",
    ),
  },
  { name: "date", label: "Date", type: "date" },
  { name: "through", label: "Through, if it ends", type: "date" },
  { name: "product", label: "Product or future", hint: "Like wheat-corn" },
  { name: "month", label: "Month", hint: "Like 2025-07" },
  { name: "term", label: "Term to change", hint: "Like spot_limit" },
  { name: "value", label: "Value", hint: "Cents, time or date" },
  { name: "note", label: "Note" },
];

function Notices({ day }: { day: Day }) {
  const post = usePoster();
  type Notice = Record<"date" | "kind" | "product" | "month" | "term" | "value" | "note", string | null>;
  const notices = useLive<Rows<Notice>>("v1/notices")?.rows ?? [];
  return (
    <Panel title="Notices" note="Fill in only what the kind needs.">
      <Form
        label="A notice"
        button="Give the notice"
        fields={NOTICE_FIELDS}
        defaults={{ date: day }}
        send={post("v1/notices", () => "The notice is given.")}
      />
      <Table<Notice>
        label="Notices given"
        rows={[...notices].reverse()}
        first={5}
        empty="None has been given."
        columns={[
          text("Date", (notice) => notice.date),
          text("Kind", (notice) => inWords(notice.kind ?? "")),
          text(
            "What",
            ({ product, month, term, value, note }) => [product, month, term, value, note].filter(Boolean).join(" "),
            { kind: "prose" },
          ),
        ]}
      />
    </Panel>
  );
}

function Corrections() {
  const { holder } = useSession();
  const post = usePoster();
  const longs = useLongs();
  return (
    <Panel title="A correction" note={`After the deadline. It is approved in the name of ${holder.name}.`}>
      <Form
        label="A correction"
        button="Approve the correction"
        fields={[
          { name: "account", label: "Account", choices: verbatim(longs.map((long) => long.account)) },
          {
            name: "series",
            alias: ["product", "month", "strike"],
            label: "Option",
            wide: true,
            choices: verbatim(longs.map((long) => long.instrument)),
          },
          ...ACTION_FIELDS,
          {
            name: "reason",
            label: "Reason",
            choices: named("clerical-error", "unreconciled-trade", "unable-to-communicate"),
          },
        ]}
        send={post(
          "v1/corrections",
          () => "The correction stands.",
          ({ quantity }) => ({ quantity: whole(quantity) }),
        )}
      />
    </Panel>
  );
}

function Accounts({ day }: { day: Day }) {
  const post = usePoster();
  const accountField = { name: "account", label: "Account" };
  return (
    <Panel title="Accounts">
      <Form
        label="Open an account"
        button="Open the account"
        fields={[accountField, { name: "member", label: "Clearing member", hint: "Itself" }]}
        send={post("v1/accounts", () => "Opened.")}
      />
      <Form
        label="A deposit"
        button="Pay it in"
        fields={[accountField, { name: "amount", label: "Dollars", hint: "Negative pays out" }]}
        send={post(
          "v1/deposits",
          () => "Paid.",
          ({ amount = "" }) => filled({ date: day, amount: ungrouped(amount.replace(/^(\s*-?)\$/, "$1")) }),
        )}
      />
    </Panel>
  );
}

export function OperatorView() {
  const { roles } = useSession().holder;
  const day = useClock().open_day;
  const operates = roles.includes("operator");
  return (
    <View title="Operator">
      <div class="halves">
        <div class="stack">
          {operates && <ClockPanel />}
          {roles.includes("approver") && <Corrections />}
          {operates && day && <Settlements day={day} />}
        </div>
        {operates && (
          <div class="stack">
            {day && <Notices day={day} />}
            {day && <Accounts day={day} />}
            <Tokens />
          </div>
        )}
      </div>
    </View>
  );
}
