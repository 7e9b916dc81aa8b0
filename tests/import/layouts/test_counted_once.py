"""What a file does not label must still count once. Every figure is made up.

July corn settles at 464.5 on June 20, when July options expire, and July wheat at 555.75.
"""
import csv
import io
import zipfile

import pytest
from test_samples import check_expected

OWN = "date,account,side,quantity,product,month,right,strike,price,time,venue\n"
SHORT_CALLS = OWN + "2025-06-16,A,sell,5,OZC,2025-07,C,450,12,,\n"
BARE = "ClientAccountID,AssetClass,Symbol,DateTime,Quantity,TradePrice,IBCommission\n"
IDS = ("TradeID", "IBExecID", "TransactionID")


def corn(done):
    return done.positions.get("ZCN2025", 0)


def without(text, *headings):
    rows = list(csv.reader(io.StringIO(text)))
    kept = [index for index, heading in enumerate(rows[0]) if heading not in headings]
    out = io.StringIO()
    csv.writer(out).writerows([row[index] for index in kept] for row in rows)
    return out.getvalue()


def lines_of(text, first, last):
    header, *rows = text.splitlines()
    return "\n".join([header, *rows[first:last]]) + "\n"


@pytest.mark.parametrize("copy", ["june.csv", "zz_xmas_list.csv"])
def test_a_renamed_copy_takes_the_account_of_its_original(run, sample, copy):
    name, text = sample("tastytrade")
    done = run({name: text, copy: text})
    check_expected(done, "tastytrade")
    assert "so it is taken for 5WZ00001's too" in done.messages and "MAIN" not in done.messages + done.summary


def test_the_account_passes_along_downloads_that_overlap_in_turn(run, sample):
    name, text = sample("tastytrade")
    check_expected(run({name: lines_of(text, 7, 10), "b.csv": lines_of(text, 4, 9), "a.csv": lines_of(text, 0, 5)}),
                   "tastytrade")


def test_a_query_without_its_account_beside_the_statement(run, sample):
    name, text = sample("ib-flex-csv")
    check_expected(run(dict([sample("ib-activity"), (name, without(text, "ClientAccountID"))])), "ib-activity")


def test_a_copy_that_could_be_either_accounts_is_asked_about(run, sample):
    name, text = sample("tastytrade")
    files = {name: text, name.replace("00001", "00002"): text, "june.csv": text}
    assert "may be a copy" in run(files, status=2).messages
    done = run({**files, "mapping.toml": '[files."june.csv"]\nvalues.account = "5WZ00002"'})
    assert [(row["account"], row["quantity"]) for row in done.rows("positions") if row["instrument"] == "ZCN2025"] == [
        ("5WZ00001", "2"), ("5WZ00002", "2")]
    assert "both are booked" in done.messages


def test_a_likeness_with_no_time_is_asked_about(run):
    named = "Date,Account,Side,Qty,Symbol,Price\n2025-06-16,A,B,1,ZCN5,460\n"
    assert "this trade is also A's at a.csv:2" in run({"a.csv": named, "b.csv": without(named, "Account")},
                                                      status=2).messages
    other = without(named, "Account").replace("460", "461")
    assert run({"a.csv": named, "b.csv": other}).accounts == {"A", "MAIN"}


def test_a_deposit_alone_in_common_is_asked_about(run, sample):
    name, text = sample("tastytrade")
    wire = "2025-06-24T07:00:00-0700,Money Movement,Deposit,,,,Wire,900.00,0,,--,0.00,,,,,,,,900.00,USD\n"
    assert "this payment is also" in run({name: text + wire, "b.csv": lines_of(text, 0, 0) + wire}, status=2).messages


@pytest.mark.parametrize("gone", [
    ("Notes/Codes", "TransactionType"), ("Notes/Codes", "TransactionType", "DateTime"),
    ("Notes/Codes", "TransactionType", "LevelOfDetail", *IDS), ("TransactionType", "LevelOfDetail", *IDS),
    ("Notes/Codes", "LevelOfDetail", *IDS), ("Notes/Codes", "AssetClass"), ("Strike", "Put/Call", "Description")])
def test_a_query_with_few_fields(run, sample, gone):
    name, text = sample("ib-flex-csv")
    done = run({name: without(text, *gone)})
    check_expected(done, "ib-flex-csv")
    assert done.outcomes == [("2025-06-20", "assigned", -2), ("2025-06-20", "expired", 1)]


@pytest.mark.parametrize("gone", [(), ("TransactionType",), IDS, ("TransactionType", "Notes/Codes", *IDS)])
def test_orders_beside_their_fills_with_no_level(run, sample, gone):
    name, text = sample("ib-flex-csv")
    reader = csv.DictReader(io.StringIO(text))
    out = io.StringIO()
    writer = csv.DictWriter(out, reader.fieldnames)
    writer.writeheader()
    for row in reader:
        if row["TransactionType"] == "ExchTrade":
            writer.writerow({**row, **dict.fromkeys(IDS, "")})
        writer.writerow(row)
    check_expected(run({name: without(out.getvalue(), "LevelOfDetail", *gone)}), "ib-flex-csv")


@pytest.mark.parametrize("order", ["AabBc", "abAcB", "ABabc", "abcAB"])
def test_an_order_is_known_by_the_sum_of_its_fills(run, order):
    rows = {"A": "3,4.601667,-6", "a": "1,4.6,-2", "b": "2,4.6025,-4", "B": "4,4.61,-8", "c": "4,4.61,-8"}
    done = run({"a.csv": BARE + "".join(f"A,FUT,{symbol},20250616;103105,{rows[letter]}\n"
                                        for symbol in ("ZCN5", "ZCZ5") for letter in order)})
    assert (corn(done), done.cash("fee")) == (7, -28) and "counts once" in done.messages


def test_equal_fills_are_not_taken_for_an_order(run):
    twins = "A,FUT,ZCN5,20250616;103105,1,4.6,-2\n" * 2
    done = run({"a.csv": BARE + twins})
    assert corn(done) == 2 and "may be an order" in done.messages
    others = "A,FUT,ZCN5,20250617;103105,4,4.6,-8\nA,FUT,ZCN5,20250618;103105,8,4.6,-16\n"
    assert corn(run({"a.csv": BARE + twins + others}, "--strict")) == 14


def test_an_option_closed_early_at_no_price_is_warned_of(run):
    done = run({"a.csv": BARE + "A,FOP,OZCZ5 P0430,20250616;103105,1,0.18,-2\n"
                                "A,FOP,OZCZ5 P0430,20250617;162000,-1,0,0\n"})
    assert "at no price before it expires" in done.messages


@pytest.mark.parametrize("row, lots, words", [
    ("5,ZC,2025-07,,,450,,", -5, "taken for that delivery"),
    ("5,ZC,2025-07,,,450,15:20,", -5, "taken for that delivery"),
    ("2,ZC,2025-07,,,450,,", -7, "for fewer lots"),
    ("6,ZC,2025-07,,,450,,", -11, None),
    ("5,ZC,2025-07,,,450,,electronic", -10, None),
    ("5,ZC,2025-07,,,450,10:00,", -10, None),
    ("5,ZC,2025-07,,,450.25,,", -10, None),
])
def test_a_delivery_in_the_books_own_trades(run, row, lots, words):
    done = run({"trades.csv": f"{SHORT_CALLS}2025-06-20,A,sell,{row}\n"}, "--strict", status=1 if words else 0)
    assert corn(done) == lots and (words or "") in done.messages


@pytest.mark.parametrize("day, lots", [(20, -2), (18, -5)])
def test_a_delivery_beside_the_users_notice_counts_once_and_is_warned_of(run, day, lots):
    done = run({"trades.csv": f"{SHORT_CALLS}2025-06-{day},A,sell,2,ZC,2025-07,,,450,,\n",
                "assignments.csv": f"account,product,month,right,strike,quantity,date\n"
                                   f"A,OZC,2025-07,C,450,2,2025-06-{day}\n"})
    assert corn(done) == lots and done.messages.count("taken for that delivery") == 1


def test_a_spreads_legs_in_the_books_own_trades(run):
    done = run({"trades.csv": OWN + "2025-06-17,A,buy,2,wheat-corn,2025-07,P,125,35.5,,\n"
                "2025-06-20,A,sell,2,ZW,2025-07,,,555.75,,\n2025-06-20,A,buy,2,ZC,2025-07,,,430.75,,\n"})
    assert done.positions == {"ZWN2025": -2, "ZCN2025": 2} and "taken for that delivery" in done.messages


@pytest.mark.parametrize("encoding, is_zipped", [("utf-8", True), ("utf-16-le", False), ("utf-16-be", True)])
def test_a_long_file_in_a_zip_or_in_utf16(run, sample, encoding, is_zipped):
    name, text = sample("ib-flex-xml")
    shares = f'<Trade assetCategory="STK" symbol="{"🌽" * 51}É" quantity="1" tradePrice="5" />\n' * 5_000
    data = ("\ufeff" + text.replace("<Trades>\n", "<Trades>\n" + shares)).encode(encoding)
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, data)
    done = run({"a.zip": packed.getvalue()} if is_zipped else {name: data})
    check_expected(done, "ib-flex-xml")
    assert "5,000 rows in shares" in done.messages


FLEX_FILLS = "ClientAccountID,AssetClass,Symbol,TradeDate,Quantity,TradePrice,IBCommission,LevelOfDetail\n"
FLEX_CASH = "ClientAccountID,CurrencyPrimary,Date/Time,Amount,Type,LevelOfDetail\n"


def test_each_account_keeps_its_own_lowest_level(run):
    done = run({"a.csv": FLEX_FILLS + "U1,FUT,ZCN5,20250616,2,4.6,-2,ORDER\nU1,FUT,ZCN5,20250616,2,4.6,-2,EXECUTION\n"
                                      "U2,FUT,ZWN5,20250616,3,5.4,-2,ORDER\n"})
    assert done.positions == {"ZCN2025": 2, "ZWN2025": 3}


@pytest.mark.parametrize("levels", [["U1 SUMMARY"], ["U1 SUMMARY", "U1 DETAIL"], ["U1 DETAIL", "- SUMMARY"]])
def test_cash_counts_once_at_whatever_levels_it_is_listed(run, levels):
    cash = "".join("{},USD,20250617,5000,Deposits/Withdrawals,{}\n".format(*each.split()) for each in levels)
    done = run({"a.csv": FLEX_FILLS + "U1,FUT,ZCN5,20250616,2,4.6,-2,EXECUTION\n" + FLEX_CASH + cash})
    assert done.cash("deposit") == 5000
