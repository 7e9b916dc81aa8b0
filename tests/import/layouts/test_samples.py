"""Each broker's sample, as it is and as other users would have it. Every figure is made up."""
import json
import re
from decimal import Decimal as D
from pathlib import Path

import pytest

SAMPLES = Path(__file__).parent / "samples"
LAYOUTS = sorted(folder.name for folder in SAMPLES.iterdir() if folder.is_dir())
TOS_HEADER = "Trade Date,Exec Date,Exec Time,Type,Ref #,Description,Misc Fees,Commissions & Fees,Amount,Balance"
TOS_HISTORY = ",Exec Time,Spread,Side,Qty,Pos Effect,Symbol,Exp,Strike,Type,Price,Net Price,Order Type"


def check_expected(done, layout):
    expected = json.loads((SAMPLES / f"{layout}.expected.json").read_text(), parse_float=D)
    [(account, positions)] = expected["positions"].items()
    assert done.accounts == {account}
    assert done.positions == {name.replace("OZCZ2025 P", "OZC 2025-12 P "): lots for name, lots in positions.items()}
    assert done.cash() == expected["cash"][account]
    assert done.cash("fee") == -expected["fees"][account]


def tos_statement(cash, history=""):
    return {"s.csv": "Account Statement for 1SCHW (margin) since 6/16/25 through 6/24/25\n\nFutures Statements\n"
                     f"{TOS_HEADER}\n{cash}\n\nAccount Trade History\n{TOS_HISTORY}\n{history}\n"}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_sample_gives_its_result_without_a_warning(run, sample, layout):
    check_expected(run(dict([sample(layout)]), "--strict"), layout)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_second_download_changes_nothing(run, sample, layout):
    name, text = sample(layout)
    check_expected(run({name: text, name.replace(".", " (1)."): text}), layout)


def test_every_report_of_one_account_together(run, sample):
    done = run(dict(sample(layout) for layout in LAYOUTS if layout.startswith("ib-")), "--strict")
    check_expected(done, "ib-activity")


def test_the_brokers_rows_replace_the_draw(run, sample):
    assert run(dict([sample("ib-flex-xml")])).outcomes == [("2025-06-20", "assigned", -2), ("2025-06-20", "expired", 1)]


@pytest.mark.parametrize("gone", [r"4\.5,4\.645", r",A;C$|;Ep$"], ids=["the future", "all three"])
def test_a_statement_with_its_expiry_rows_taken_out(run, sample, gone):
    name, text = sample("ib-activity")
    kept = [line for line in text.splitlines() if not re.search(gone, line)]
    done = run({name: "\n".join(kept) + "\n"})
    check_expected(done, "ib-activity")
    assert "open positions" not in done.messages


def test_a_missing_row_is_found_by_the_totals_and_the_open_positions(run, sample):
    name, text = sample("ib-activity")
    done = run({name: re.sub(r".*2025-06-23, 10:05:47.*\n", "", text)})
    assert "total for ZWN5 is -1 with fees of $8.46, and its rows come to -2 with fees of $5.64" in done.messages
    assert "U0000001 was short 1 ZWN2025 on 2025-06-24, and the book makes it short 2" in done.messages


def test_a_price_that_the_rows_own_value_denies(run, sample):
    name, text = sample("ib-flex-csv")
    assert "is worth $114,875.00, and the row says $114,812.50" in run({name: text.replace('"4.5925"',
                                                                                           '"4.595"')}).messages


def test_a_premium_in_cents_is_told_by_the_rows_value(run, sample):
    name, text = sample("ib-flex-csv")
    check_expected(run({name: text.replace('"0.18125"', '"18.125"')}, "--strict"), "ib-flex-csv")


def test_a_german_statement(run, sample):
    name, text = sample("ib-activity")
    for english, german in [("Trades,", "Transaktionen,"), ("Field Name,Field Value", "Feldname,Feldwert"),
                            ("Quantity", "Menge"),
                            ("Data,Account,", "Data,Konto,"), ("Asset Category", "Vermögenswertkategorie"),
                            ("T. Price", "T.-Kurs"),
                            (",Currency", ",Währung"), ("Date/Time", "Datum/Zeit"), ("Comm/Fee", "Provision/Gebühr")]:
        text = text.replace(english, german)
    check_expected(run({name: text}), "ib-activity")


def test_a_table_of_trades_in_an_unknown_language_is_warned_of(run, sample):
    name, text = sample("ib-activity")
    done = run({name: text.replace("Trades,", "Kaupat,").replace("Date/Time", "Aika").replace("Quantity", "Määrä")})
    assert "could not be read" in done.messages


def test_a_flex_file_with_section_codes(run, sample):
    name, text = sample("ib-flex-csv")
    header, *rows = text.splitlines()
    coded = ['"BOF","U0000001","Grain","1"', '"BOS","TRNT","Trades"', f'"HEADER","TRNT",{header}',
             *(f'"DATA","TRNT",{row}' for row in rows), '"EOS","TRNT","10"', '"EOF"']
    check_expected(run({name: "\n".join(coded)}, "--strict"), "ib-flex-csv")


def test_other_markets_are_counted_and_named(run, sample):
    name, text = sample("ninjatrader")
    done = run({name: text + "M2K 09-25,Buy,1,2100.5,6/23/2025 3:05:47 PM,9,Entry,1 L,9,,$0.50,1,DEMO001,Live,\n"})
    check_expected(done, "ninjatrader")
    assert "1 row in M2K, which Sheaf does not clear" in done.messages


@pytest.mark.parametrize("layout, message", [("ib-flex-xml", "ends before its elements are closed"),
                                             ("tradovate-fills", "the file ends within this row")])
def test_a_download_that_broke_off(run, sample, layout, message):
    name, text = sample(layout)
    assert message in run({name: text.rstrip()[:-12]}, status=2).messages


def test_a_long_file_is_read_in_pieces(run, sample):
    name, text = sample("ib-flex-xml")
    shares = '<Trade accountId="U0000001" assetCategory="STK" symbol="ACMÉ" quantity="1" tradePrice="5" />\n' * 15_000
    done = run({name: text.replace("<Trades>\n", "<Trades>\n" + shares)})
    check_expected(done, "ib-flex-xml")
    assert "15,000 rows in shares" in done.messages


def test_a_german_computers_clock_and_numbers(run):
    done = run({"grid.csv": "Instrument;Action;Quantity;Price;Time;ID;E/X;Commission;Account;\n"
                            "ZC 07-25;Buy;5;459,25;16.06.2025 16:31:05;1;Entry;15,45 $;A;\n"
                            "ZC 07-25;Sell;1;463,50;18.06.2025 20:10:33;2;Exit;3,09 $;A;\n"
                            "ZC 07-25;Sell;1;463,50;18.06.2025 17:10:33;3;Exit;3,09 $;A;\n"})
    assert [row["date"] for row in done.rows("cash") if row["kind"] == "fee"][-1] == "2025-06-18"
    assert "taken as Central Europe" in done.messages


def test_an_order_that_fills_over_two_days(run):
    header = ("Account,Status,Buy/Sell,Symbol,Avg Fill Price,Order Number,Update Time (CDT),Qty Filled,"
              "Commission Fill Rate\n")
    done = run({"a.csv": header + "A,Open,B,ZCN5,460.0000,7,2025-06-16 10:00:00,1,2\n",
                "b.csv": header + "A,Filled,B,ZCN5,460.6667,7,2025-06-17 10:00:00,3,2\n"}, "--through", "2025-06-17")
    assert [(row["date"], row["amount"]) for row in done.rows("cash") if row["kind"] == "variation"] == [
        ("2025-06-16", "25.00"), ("2025-06-17", "137.50")]
    assert done.cash("fee") == -6


def test_a_spread_is_booked_by_its_legs_with_its_fees(run):
    spread = ("6/17/25,6/17/25,11:20:02,TRD,1,BOT +2 VERTICAL /ZCZ25:XCBT 1/50 DEC 25 /OZCZ25:XCBT 450/470 CALL @6.50,"
              "-8.68,-9.00,-650.00,--")
    legs = (",6/17/25 11:20:03,VERTICAL,BUY,+2,TO OPEN,/ZCZ25 1/50 DEC 25,/OZCZ25,450,CALL,20,6.50,LMT\n"
            ",,,SELL,-2,TO OPEN,/ZCZ25 1/50 DEC 25,/OZCZ25,470,CALL,13.5,DEBIT,")
    done = run(tos_statement(spread, legs))
    assert done.positions == {"OZC 2025-12 C 450": 2, "OZC 2025-12 C 470": -2}
    assert (done.cash("premium"), done.cash("fee")) == (-650, D("-17.68"))
    assert "does not list its legs" in run(tos_statement(spread), status=2).messages


def test_trade_dates_on_a_pacific_clock_and_one_not_yet_given(run):
    done = run(tos_statement("6/16/25,6/17/25,07:28:36,TRD,1,BOT +1 /ZCN25:XCBT @461.75,-1,--,--,--\n"
                             "*,6/17/25,17:07:08,TRD,2,BOT +1 /ZCN25:XCBT @462.25,-2,--,--,--"))
    assert [(row["date"], row["amount"]) for row in done.rows("cash") if row["kind"] == "fee"] == [
        ("2025-06-17", "-1.00"), ("2025-06-18", "-2.00")]


def test_a_weekly_is_known_by_its_last_day(run):
    done = run({"a.csv": "Trades,Header,DataDiscriminator,Account,Symbol,Date/Time,Quantity,T. Price,Code\n"
                         'Trades,Data,Order,A,ZC 27JUN25 4.5 C,"2025-06-23, 10:00:00",1,0.05,O\n'})
    assert done.positions == {"ZC4 2025-06 C 450": 1}
    assert done.cash() == -250


def test_a_statements_table_of_contracts_tells_a_weekly(run, sample):
    name, text = sample("ib-activity")
    done = run({name: text.replace("OZCZ5 P0430", "ZC4M5 P0430").replace("2025-11-21", "2025-06-27")})
    assert done.positions["ZC4 2025-06 P 430"] == 4


def test_a_statements_cash_in_dollars_is_booked_and_the_rest_named(run, sample):
    name, text = sample("ib-activity")
    done = run({name: text + """Talletukset,Header,Currency,Settle Date,Description,Amount
Talletukset,Data,USD,2025-06-16,Wire,"9,000"
Talletukset,Data,EUR,2025-06-16,Wire,500
Talletukset,Data,Total in USD,,,9575
Fees,Header,Subtitle,Currency,Date,Description,Amount
Fees,Data,Other Fees,USD,2025-06-21,Market data,-10
Dividends,Header,Currency,Date,Description,Amount
Dividends,Data,USD,2025-06-17,ACME,4
"""})
    assert (done.cash("deposit"), done.cash("fee")) == (9000, D("-55.12"))
    assert "1 row in other currencies" in done.messages and "1 row of dividends" in done.messages


def test_a_user_adds_a_broker_with_one_file(run):
    source = """name = "Prairie Futures"
        known_by = "Tag, Vorgang, Betrag"
        titles = "Kunde {account}"
        charges = "negative"
        [[table]]
        holds = "activity"
        known_by = "Vorgang"
        columns = { date = "Tag", _text = "Vorgang", amount = "Betrag", fee = "Spesen" }
        rows = [
          { when._text = "Kauf {quantity} {product} zu {price}", set.side = "buy", is = "trade" },
          { when._text = "Einzahlung", is = "deposit" },
        ]"""
    export = ("Kunde MILL\nTag,Vorgang,Betrag,Spesen\n2025-06-16,Kauf 2 ZCN5 zu 459.25,,-4\n"
              "2025-06-16,Einzahlung,900,\n2025-06-17,Was?,1,\n")
    done = run({"prairie.source.toml": source, "a.csv": export})
    assert (done.accounts, done.positions) == ({"MILL"}, {"ZCN2025": 2})
    assert (done.cash("fee"), done.cash("deposit")) == (-4, 900)
    assert "a.csv:5: passed over 1 row of a kind that Sheaf does not know" in done.messages
    assert 'prairie.source.toml:4: there is no setting "charge"' in run(
        {"prairie.source.toml": source.replace("charges", "charge"), "a.csv": export}, status=2).messages


def test_inspect_shows_the_rows_as_read(sheaf, tmp_path, sample):
    name, text = sample("ib-flex-xml")
    (tmp_path / name).write_text(text)
    [found] = json.loads(sheaf("inspect", name, "--rows", 2, "--json"))["files"]
    assert found["file"]["taken_as"] == "Interactive Brokers Flex query"
    assert [(row["line"], row["kind"], row["quantity"], row["instrument"], row["price"]) for row in found["rows"]] == [
        (10, "buy", 5, "ZCN2025", "459.25"), (11, "sell", 2, "ZWN2025", "541.75")]
    elements_with_attributes = len(re.findall(r"<\w+ ", text))
    assert found["file"]["rows_used"] + found["file"]["rows_passed_over"] == elements_with_attributes


def test_the_mapping_that_inspect_offers_can_be_filled_in(sheaf, tmp_path, run):
    export = "Date,Account,Side,Cars,Symbol,Price\n2025-06-16,A,B,3,ZCN5,459.25\n"
    (tmp_path / "x.csv").write_text(export)
    shown = sheaf("inspect", "x.csv")
    assert "no column for quantity" in shown and '# Not read: "Cars"' in shown
    mapping = shown[shown.index("\n[files."):].replace('# columns.quantity = "its heading"',
                                                       'columns.quantity = "Cars"')
    assert run({"x.csv": export, "mapping.toml": mapping}).positions == {"ZCN2025": 3}


def test_a_built_in_source_can_be_copied(sheaf, run, sample):
    assert "ninjatrader" in sheaf("sources")
    name, text = sample("ninjatrader")
    copy = sheaf("sources", "ninjatrader").replace('"Commission"', '"Costs"').replace("NinjaTrader executions", "Mine")
    done = run({"my.source.toml": copy, name: text.replace("Commission", "Costs")})
    check_expected(done, "ninjatrader")
    assert "Mine: 4 rows" in done.summary


def test_two_flex_queries_that_show_different_ids_of_one_fill(run, sample):
    name, text = sample("ib-flex-csv")
    check_expected(run({name: text, "other.csv": text.replace('"TradeID"', '"Unused"')}), "ib-flex-csv")


def test_a_mark_in_other_words_is_no_deposit(run, sample):
    name, text = sample("tos")
    done = run({name: text.replace("mark to market at", "adjusted to")})
    check_expected(done, "tos")
    assert "taken for the broker's own marks" in done.messages


def test_fills_that_the_history_gives_at_their_average_count_once(run, sample):
    name, text = sample("tos")
    whole = next(line for line in text.splitlines() if "BOT +5 /ZCN25:XCBT @459.25" in line)
    parts = [whole.replace("+5", lots).replace("459.25", price).replace("-10.85,-11.25", fees)
             for lots, price, fees in (("+4", "459.00", "-10.85,-11.25"), ("+1", "460.25", "--,--"))]
    check_expected(run({name: text.replace(whole, "\n".join(parts))}), "tos")


def test_a_query_without_its_commissions_is_warned_of(run, sample):
    name, text = sample("ib-flex-csv")
    assert "gives no commissions" not in run({name: text}).messages
    assert "gives no commissions" in run({name: text.replace('"IBCommission"', '"Unused"')}).messages
