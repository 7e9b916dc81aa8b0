// Exercise and abandonment: what is held long, what stands to happen to it, and how long is left to say otherwise.
import { dayAndTime, grouped, inWords } from "../format";
import type { ChainSide, Instrument, MonthLine } from "../parts";
import { useBook, usePart } from "../source";
import { Cents, Words } from "../ui/figures";
import { Fact, Facts, Panel, View } from "../ui/layout";
import { chosenMonth, MonthPicker, optionColumn, shortName } from "../ui/names";
import { account, count, Table, text } from "../ui/table";
import { ComingExpiry } from "../views/expiry";
import type { ListedMonth, Position, Rows } from "./api";
import { timeLeft, useNow } from "./clock";
import { useLive, useSession } from "./feed";
import { HeldForm, named, useValues, verbatim, whole, withWarnings, type Field } from "./form";
import { useOwnAccounts } from "./ticket";

interface Instruction {
  account: string;
  series: Instrument;
  action: string;
  quantity: number;
}

/** The options held long in the accounts that the token sees. */
export function useLongs(): Position[] {
  const positions = useLive<Rows<Position>>("v1/positions?limit=10000")?.rows ?? [];
  return positions.filter(({ instrument, quantity }) => quantity > 0 && instrument.includes(" "));
}

export const ACTION_FIELDS: Field[] = [
  { name: "action", label: "Instruction", choices: named("abandon", "exercise") },
  { name: "quantity", label: "Lots", hint: "0 withdraws" },
];

function InstructionForm({ longs }: { longs: Position[] }) {
  const { api } = useSession().feed;
  const options = [...new Set(longs.map((long) => long.instrument))];
  const fields: Field[] = [
    { name: "account", label: "Account", choices: verbatim(longs.map((long) => long.account)) },
    {
      name: "series",
      alias: ["product", "month", "strike"],
      label: "Option",
      choices: options.map((value) => ({ value, label: shortName(value) })),
    },
    ...ACTION_FIELDS,
  ];
  const [values, change] = useValues(fields);
  return (
    <Panel title="Give an instruction">
      <HeldForm
        label="Give an instruction"
        button="Send the instruction"
        fields={fields}
        values={values}
        onChange={change}
        send={async (_values, key) =>
          withWarnings(
            "The instruction stands.",
            await api.post("v1/instructions", { ...values, quantity: whole(values.quantity) }, key),
          )
        }
      />
    </Panel>
  );
}

function MonthToDecide({ line, deadline, longs }: { line: MonthLine; deadline: string; longs: Position[] }) {
  const now = useNow();
  const chain = usePart("chain", line.month);
  const own = useOwnAccounts();
  const instructions = useLive<Rows<Instruction>>("v1/instructions?limit=10000")?.rows ?? [];
  const sides = chain?.lines.flatMap(({ call, put }): ChainSide[] => [call, put]) ?? [];
  const moneyness = (long: Position) => {
    const side = sides.find(({ series }) => series === long.instrument);
    return side ? (side.in_the_money ? "In the money" : "Not in the money") : "";
  };
  const standing = (long: Position) => {
    const said = instructions.find((each) => each.account === long.account && each.series === long.instrument);
    return said && said.quantity > 0 ? `${inWords(said.action)} ${grouped(said.quantity)}` : "None";
  };
  const mine = longs.filter((long) => own.includes(long.account));
  return (
    <>
      <Facts>
        <Fact label="Time left">{now && timeLeft(now, deadline)}</Fact>
        <Fact label="Deadline">{dayAndTime(deadline)}</Fact>
        <Fact label={`Spread on ${chain?.priced_on ?? "no day yet"}`} note={chain && <Words of={chain.standing} />}>
          <Cents of={chain?.spread ?? null} />
        </Fact>
      </Facts>
      <div class="thirds">
        <Panel title="Held long" note={chain && !line.has_preview && <Words of={chain.ends} />}>
          <Table<Position>
            label="Held long"
            rows={longs}
            columns={[
              account((long) => long.account),
              optionColumn((long) => long.instrument),
              count("Lots", (long) => long.quantity),
              text("At this spread", moneyness, { kind: "phrase" }),
              text("Instruction", standing, { kind: "phrase" }),
            ]}
          />
        </Panel>
        {mine.length > 0 && <InstructionForm longs={mine} />}
      </div>
      {line.has_preview && <ComingExpiry month={line.month} />}
    </>
  );
}

export function ExerciseView({ name }: { name: string }) {
  const listed = useLive<Rows<ListedMonth>>("v1/months")?.rows ?? [];
  const longs = useLongs();
  const deadlineOf = (line: MonthLine) => listed.find(({ month }) => month === line.month)?.exercise_deadline;
  const longsOf = (line: MonthLine) => longs.filter(({ instrument }) => instrument.startsWith(`${line.month} `));
  const months = useBook().months.rows.filter((line) => deadlineOf(line) && longsOf(line).length > 0);
  const line = chosenMonth(months, name);
  const deadline = line && deadlineOf(line);
  if (!line || !deadline)
    return <View title="Exercise or abandon" note="No option that takes instructions is held long." />;
  return (
    <View
      title={line.title}
      note="Exercise or abandon"
      tools={<MonthPicker view="exercise" months={months} chosen={line} />}
    >
      <MonthToDecide key={line.month} line={line} deadline={deadline} longs={longsOf(line)} />
    </View>
  );
}
