// Through an expiry with an engine that shares no code with the venue. All prices are made up.
import assert from "node:assert/strict";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { logOn } from "./client.js";
import { Venue } from "./venue.js";

const dictionaries = {
  "the venue's dictionary": fileURLToPath(new URL("../../../fix/sheaf-fix44.xml", import.meta.url)),
  "the stock FIX 4.4 dictionary": "qf44",
};

const put = { Symbol: "wheat-corn", MaturityMonthYear: "202507", PutOrCall: 0, StrikePrice: -10 };

/** The first field of that name, whichever component or group a dictionary puts it in. */
function field(part, name) {
  if (typeof part !== "object" || part === null) return undefined;
  if (name in part) return part[name];
  return Object.values(part)
    .map((inner) => field(inner, name))
    .find((value) => value !== undefined);
}

function expect(message, fields) {
  const found = Object.fromEntries(Object.keys(fields).map((name) => [name, field(message, name)]));
  assert.deepEqual(found, fields, JSON.stringify(message));
}

function order(ClOrdID, Side, OrderQty, Price, more = {}) {
  const always = { Instrument: put, TransactTime: new Date(), OrdType: "2" };
  return { ClOrdID, Side, OrderQty, OrderQtyData: { OrderQty }, Price, ...always, ...more };
}

async function scenario(t, dictionary) {
  const directory = await mkdtemp(join(tmpdir(), "sheaf-fix-"));
  const venue = new Venue(join(directory, "venue.ledger"));
  t.after(async () => {
    await venue.kill();
    await rm(directory, { recursive: true });
  });
  await venue.start();
  await venue.post("clock", { time: "2025-06-18T14:00" });
  await venue.settle("2025-06-18", "455", "464");
  await venue.post("clock", { time: "2025-06-20T10:00" });
  const tokens = { MILL: await venue.admit("MILL", "PRAIRIE"), FUND: await venue.admit("FUND", "LAKESIDE") };
  const desks = [];
  const connect = async (name) => {
    desks.push(await logOn({ name, token: tokens[name], port: venue.fixPort, dictionary, directory }));
    return desks.at(-1);
  };

  const mill = await connect("MILL");
  const fund = await connect("FUND");
  expect(await mill.ask("x", { SecurityReqID: "list", SecurityListRequestType: 4 }), { TotNoRelatedSym: 42 });
  const definition = { SecurityReqID: "put", SecurityRequestType: 0, Instrument: put };
  expect(await mill.ask("c", definition), { type: "d", StrikePrice: -10, LegSymbol: "ZW" });

  // A trade at a negative strike, a cabinet, and a refusal.
  expect(await fund.ask("D", order("sell", "2", 10, 2.5)), { ExecType: "0", StrikePrice: -10 });
  expect(await mill.ask("D", order("buy", "1", 10, 2.5)), { ExecType: "0" });
  for (const desk of [mill, fund]) expect(await desk.next(), { ExecType: "F", LastQty: 10, LastPx: 2.5 });
  expect(await fund.ask("D", order("cab", "1", 1, 3, { PriceType: 10 })), { ExecType: "0", PriceType: 10, Price: 3 });
  assert.match((await mill.ask("D", order("odd", "1", 1, 2.1))).Text, /rule 10N01\.C/);

  const abandonment = {
    PosReqID: "abandon",
    PosTransType: 2,
    PosMaintAction: 1,
    Account: "MILL",
    AccountType: 1,
    Instrument: put,
    TransactTime: new Date(),
    PositionQty: { NoPositions: [{ PosType: "EX", LongQty: 3 }] },
  };
  expect(await mill.ask("AL", abandonment), { type: "AM", PosMaintStatus: 0, LongQty: 3 });

  // The venue is killed; the option expires while both clients are away; and the venue is killed again.
  await venue.kill();
  await Promise.all([mill.ended, fund.ended]);
  await venue.start();
  await venue.settle("2025-06-20", "452.25", "464.5");
  await venue.post("clock", { time: "2025-06-21T00:00" });
  await venue.kill();
  await venue.start();

  const fundAgain = await connect("FUND");
  expect(await fundAgain.next(), { ClOrdID: "cab", ExecType: "C" });
  // The spread is -12.25, so the -10 put is in the money, and the seven lots not abandoned are assigned.
  const assignment = await fundAgain.next();
  expect(assignment, { type: "AW", Account: "FUND", StrikePrice: -10, ShortQty: 7, UnderlyingSettlPrice: -12.25 });
  expect(await fundAgain.next(), { type: "AP", StrikePrice: -10, Text: "7 assigned, 3 expired" });
  expect(await fundAgain.next(), { type: "AP", SecurityID: "ZWN2025", LongQty: 7, PriorSettlPrice: 452.25 });
  expect(await fundAgain.next(), { type: "AP", SecurityID: "ZCN2025", ShortQty: 7, PriorSettlPrice: 462.25 });
  // Nothing else was owed, and nothing comes twice.
  const positions = { PosReqID: "now", PosReqType: 0, Account: "FUND", AccountType: 1, TransactTime: new Date() };
  expect(await fundAgain.ask("AN", positions), { type: "AO", TotalNumPosReports: 2 });

  const millAgain = await connect("MILL");
  expect(await millAgain.next(), { type: "AP", Text: "7 exercised, 3 abandoned" });
  for (const desk of [fundAgain, millAgain]) desk.done();
  await Promise.all([fundAgain.ended, millAgain.ended]);
  assert.deepEqual(desks.flatMap((desk) => desk.rejects), []);
}

for (const [name, dictionary] of Object.entries(dictionaries)) {
  test(`jspurefix trades, abandons, is assigned and recovers, with ${name}`, { timeout: 60_000 }, (t) =>
    scenario(t, dictionary),
  );
}
