"""What brokers do, in layouts that Sheaf has never seen. Every figure is made up.

July corn settles at 460.5 on June 16 and at 464.5 on June 20, when July options expire. July wheat is then 555.75.
"""
from decimal import Decimal as D

import pytest

FILLS = "Trade Date,Account,B/S,Qty,Symbol,Price,Trade ID,Status\n"
TIMED = "Account,Symbol,Date/Time,Quantity,Price\n"
PLAIN = "Trade Date,Account,B/S,Qty,Symbol,Price,Fees\n"
FLEX = ("ClientAccountID,AssetClass,Symbol,TradeDate,TradeID,TransactionType,Buy/Sell,Quantity,TradePrice,IBCommission,"
        "OrigTradeID,Notes/Codes,LevelOfDetail\n")
BOUGHT = "A,FUT,ZCN5,20250617,11,ExchTrade,BUY,6,4.32,-6,,,EXECUTION\n"
CANCEL = "A,FUT,ZCN5,20250617,,TradeCancel,BUY (Ca.),-6,4.32,6,11,Ca,EXECUTION\n"


def corn(done):
    return done.positions.get("ZCN2025", 0)


@pytest.mark.parametrize("files, lots, fees", [
    ([FLEX + "A,FUT,ZCN5,20250617,,,BUY,6,4.32,-6,,,ORDER\n" + BOUGHT], 6, 6),
    ([FLEX + "A,FUT,ZCN5,20250617,,,BUY,6,4.32,-6,,,ORDER\n"], 6, 6),
    ([FLEX + BOUGHT + "A,FUT,ZCN5,20250617,12,ExchTrade,BUY,1,4.32,0.4,,,EXECUTION\n"], 7, D("5.60")),
    ([FLEX + BOUGHT + CANCEL + "A,FUT,ZCN5,20250617,11,ExchTrade,BUY,2,4.3225,-2,,,EXECUTION\n"], 2, 2),
    ([FLEX + BOUGHT, FLEX + BOUGHT + CANCEL, FLEX + CANCEL + BOUGHT], 6, 6),
    ([FLEX + CANCEL, FLEX + BOUGHT], 0, 0),
    ([FLEX + BOUGHT, FLEX + "A,FUT,ZCN5,20250617,12,TradeCorrect,BUY,5,4.32,-5,11,Co,EXECUTION\n"], 5, 5),
], ids=["order and fills", "orders alone", "rebate", "rebooked", "rebooked alike", "cancel first", "corrected"])
def test_flex(run, files, lots, fees):
    done = run({f"{index}.csv": text for index, text in enumerate(files)}, "--strict")
    assert (corn(done), -done.cash("fee")) == (lots, fees)


def test_a_cancel_of_a_trade_that_the_book_lacks(run):
    assert "cancels a trade of 6 ZCN2025 at 432, which is in no file" in run({"a.csv": FLEX + CANCEL}).messages


@pytest.mark.parametrize("later, lots", [
    ("2025-06-16,A,B,8,ZCN5,460,501,Cancelled\n2025-06-17,A,B,3,ZCN5,461,502,Filled", 3),
    ("2025-06-17,A,B,8,ZCN5,460,501,Busted", 0),
    ("2025-06-17,A,,,,,501,Busted", 0),
    ("2025-06-16,A,B,8,ZCN5,460,,Busted", 0),
    ("2025-06-16,A,B,7,ZCN5,460,501,Corrected", 7),
    ("2025-06-17,A,B,1,ZCN5,461,501,Filled", 9),
    ("2025-06-17,A,B,1,ZCN5,461,501,Filled\n2025-06-17,A,B,1,ZCN5,461,501,Cancelled", 8),
    ("2025-06-17,A,B,1,ZCN5,461,501,Cancelled", 8),
    ("2025-06-16,B,B,8,ZCN5,460,501,Cancelled", 8),
], ids=["cancelled", "busted", "by id alone", "with no id", "corrected", "id used again", "and cancelled",
        "never filled",
        "another account"])
def test_a_later_days_file(run, later, lots):
    assert corn(run({"day1.csv": FILLS + "2025-06-16,A,B,8,ZCN5,460,501,Filled\n", "day2.csv": FILLS + later})) == lots


def test_an_unknown_status_is_warned_of(run):
    assert 'status "Held" is not known' in run({"a.csv": FILLS + "2025-06-16,A,B,8,ZCN5,460,501,Held"}).messages


def test_orders_beside_their_fills(run):
    assert corn(run({"a.csv": "Record Type,Date,Account,Side,Qty,Symbol,Price\nOrder,2025-06-16,A,B,5,ZCN5,460\n"
                              "Fill,2025-06-16,A,B,2,ZCN5,460\nFill,2025-06-16,A,B,3,ZCN5,460\n"})) == 5


@pytest.mark.parametrize("second, lots", [("11:20:30", 11), ("11:20:31", 12), ("11:50:30", 12)])
def test_overlaps_by_time(run, second, lots):
    twins = "A,ZCN5,2025-06-17 11:20:30,1,461\n" * 2
    assert corn(run({"monday.csv": TIMED + "A,ZCN5,2025-06-16 10:15:00,-1,460\nA,ZCN5,2025-06-16 10:16:00,14,460\n"
                     + twins,
                     "tuesday.csv": TIMED
                     + f"A,ZCN5,2025-06-17 {second},1,461\nA,ZCN5,2025-06-18 09:45:10,-4,462\n"})) == lots


def test_overlaps_with_no_time_are_told_by_the_days_that_both_files_cover(run):
    rows = [f"2025-06-{day},A,B,{lots},ZCN5,460,\n" for day, lots in [(16, 1), (17, 2), (17, 4), (17, 8), (18, 16)]]
    done = run({"a.csv": PLAIN + "".join(rows[:3]), "b.csv": PLAIN + "".join(rows[2:])})
    assert corn(done) == 31 and "that a.csv also has" in done.messages
    done = run({"a.csv": PLAIN + rows[1], "b.csv": PLAIN + rows[1]})
    assert corn(done) == 4 and "both are booked" in done.messages


def test_an_order_cancelled_after_some_fills(run):
    assert corn(run({"a.csv": "Account,Status,Buy/Sell,Qty To Fill,Symbol,Avg Fill Price,Date,Qty Filled\n"
                              "A,Cancelled,B,10,ZCN5,460.5,2025-06-16,3\nA,Cancelled,B,10,ZCN5,,2025-06-16,0\n"})) == 3


@pytest.mark.parametrize("symbol, average, lots, cash", [
    ("ZCN5", "460.1666667", 3, "50.00"), ("ZCN5", "460.1", 1, "20.00"), ("ZCN5", "4.601667", 300, "5000.00"),
    ("OZCZ5 P430", "18.0416667", 3, "-2706.25")])
def test_an_average_is_booked_to_the_cent(run, symbol, average, lots, cash):
    export = f"Account,Buy/Sell,Symbol,Avg Fill Price,Date,Qty Filled\nA,B,{symbol},{average},2025-06-16,{lots}\n"
    assert run({"a.csv": export}, "--through", "2025-06-16").cash() == D(cash)


def test_only_an_average_may_be_off_the_tick(run):
    assert "460.1" in run({"a.csv": PLAIN + "2025-06-16,A,B,1,ZCN5,460.1,"}, status=2).messages


def test_a_rebate_keeps_its_sign(run):
    rows = "".join(f"2025-06-16,A,B,1,ZCN5,460,{fee}\n" for fee in ("-5", "0.2", "0.2"))
    assert run({"a.csv": PLAIN + rows}).cash("fee") == D("-4.60")


def test_cash_rows_are_booked_and_marks_are_not(run):
    rows = [("Deposit", "9000"), ("Withdrawal", "500"), ("Interest", "1.25"), ("Fee", "10"), ("Mark to Market", "75")]
    export = "Date,Account,Action,Qty,Symbol,Price,Amount\n2025-06-16,A,Buy,1,ZCN5,457.25,\n" + "".join(
        f"2025-06-17,A,{word},,,,{amount}\n" for word, amount in rows)
    done = run({"a.csv": export, "b.csv": export, "deposits.csv": "date,account,amount\n2025-06-17,A,9000\n"})
    assert (done.cash("deposit"), done.cash("fee"), done.cash()) == (D("8501.25"), -10, D("8491.25"))


def test_a_spreads_delivered_legs_count_once(run):
    # The spread ends at 91.25, so a put at 125 sells wheat at its settlement and buys corn 125 below it.
    bought = PLAIN + "2025-06-17,A,B,2,ZCWN5 P125,35.5,\n"
    listed = run({"a.csv": bought + "2025-06-20,A,S,2,ZWN5,555.75,3\n2025-06-20,A,B,2,ZCN5,430.75,\n"})
    unlisted = run({"a.csv": bought})
    assert listed.positions == unlisted.positions == {"ZWN2025": -2, "ZCN2025": 2}
    assert listed.cash() == unlisted.cash() - 3


@pytest.mark.parametrize("rows, outcomes, lots", [
    ("20,A,Assigned,3,OZCN5 C450,0,\n20,A,S,3,ZCN5,450,", [("20", "assigned", -3), ("20", "expired", -2)], -3),
    ("23,A,Assigned,3,OZCN5 C450,0,\n23,A,S,3,ZCN5,450,", [("20", "assigned", -3), ("20", "expired", -2)], -3),
    ("21,A,Expired,5,OZCN5 C450,0,", [("20", "expired", -5)], 0),
    ("18,A,Assigned,1,OZCN5 C450,0,\n18,A,S,1,ZCN5,450,", [("18", "assigned", -1), ("20", "assigned", -4)], -5),
    ("20,A,B,5,OZCN5 C450,0,\n20,A,S,2,ZCN5,450,", [("20", "assigned", -2), ("20", "expired", -3)], -2),
    ("20,A,S,5,ZCN5,450,", [("20", "assigned", -5)], -5),
    ("20,A,S,5,ZCN5,450.25,", [("20", "assigned", -5)], -10),
], ids=["in part", "listed on Monday", "not at all", "early", "closed at no price", "future alone", "a real trade"])
def test_a_short_call_that_ends_in_the_money(run, rows, outcomes, lots):
    done = run({"a.csv": PLAIN + "2025-06-16,A,S,5,OZCN5 C450,12,\n2025-06-" + rows.replace("\n", "\n2025-06-")})
    assert done.outcomes == [(f"2025-06-{day}", outcome, quantity) for day, outcome, quantity in outcomes]
    assert corn(done) == lots


@pytest.mark.parametrize("strike, rows, outcomes", [
    (450, "20,A,Exercised,2,{},0,\n20,A,Expired,3,{},0,\n20,A,B,2,ZCN5,450,", [("exercised", 2), ("abandoned", 3)]),
    (470, "20,A,Exercised,2,{},0,\n20,A,Expired,3,{},0,\n20,A,B,2,ZCN5,470,", [("exercised", 2), ("expired", 3)]),
    (450, "17,A,Exercised,2,{},0,\n20,A,Expired,3,{},0,", [("exercised", 2), ("abandoned", 3)]),
])
def test_a_long_call_goes_as_the_broker_says(run, strike, rows, outcomes):
    rows = ("16,A,B,5,{},12,\n" + rows).replace("{}", f"OZCN5 C{strike}")
    done = run({"a.csv": PLAIN + "2025-06-" + rows.replace("\n", "\n2025-06-")})
    assert ([outcome[1:] for outcome in done.outcomes], corn(done)) == (outcomes, 2)


def test_a_trade_at_the_strike_during_the_session_is_no_delivery(run):
    assert corn(run({"a.csv": TIMED
                     + "A,OZCN5 C460,2025-06-16 10:00:00,-5,6\nA,ZCN5,2025-06-20 10:00:00,-5,460\n"})) == -10


def test_the_users_own_notice_is_not_doubled(run):
    done = run({"a.csv": PLAIN + "2025-06-16,A,S,5,OZCN5 C450,12,\n2025-06-20,A,Assigned,2,OZCN5 C450,0,\n"
                                 "2025-06-20,A,S,2,ZCN5,450,\n",
                "assignments.csv": "account,product,month,right,strike,quantity\nA,OZC,2025-07,C,450,2\n"}, "--strict")
    assert corn(done) == -2


def test_a_delivery_whose_option_the_book_lacks_stays_a_trade(run):
    done = run({"a.csv": PLAIN + "2025-06-20,A,Assigned,2,OZCN5 C450,0,\n2025-06-20,A,S,2,ZCN5,450,\n"})
    assert corn(done) == -2 and "the book holds none of it" in done.messages


@pytest.mark.parametrize("heading, stamp, day", [
    ("Time", "20250616;103105", 16), ("Time", "20250616;193105", 17), ("Time", "2025-06-16;183105 EDT", 17),
    ("Time", "1750087865", 16), ("Time", "1750120265000", 17), ("Time", "1750120265000000000", 17),
    ("Time (CEST)", "16.06.2025 19:31:05", 16), ("Time", "2025-06-17 01:31 AEST", 16),
    ("Time (UTC+8)", "2025-06-17 01:31", 16),
    ("Time (PT)", "2025-06-18 17:31", 20), ("Time", "2025-06-17T02:31:05+09:00", 16),
])
def test_a_clock_gives_the_trade_date(run, heading, stamp, day):
    done = run({"a.csv": f"Account,Symbol,{heading},Side,Quantity,Price,Fee\nA,ZCN5,{stamp},B,1,460,1\n"})
    assert [row["date"] for row in done.rows("cash") if row["kind"] == "fee"] == [f"2025-06-{day}"]


@pytest.mark.parametrize("name, account, words", [("monday.csv", "MAIN", "the default account, MAIN"),
                                                  ("U1234567_2025.csv", "U1234567", "from the file's name"),
                                                  ("account-MILL-june.csv", "MILL", "from the file's name")])
def test_a_file_with_no_account(run, name, account, words):
    done = run({name: "Date,Side,Qty,Symbol,Price\n2025-06-16,B,1,ZCN5,460\n"})
    assert done.accounts == {account} and words in done.summary + done.messages


@pytest.mark.parametrize("files, day, clue", [
    ({"x-2025-06-05.csv": "06/05/2025"}, "2025-06-05", "the file's name"),
    ({"may.csv": "06/05/2025"}, "2025-05-06", "the file's name"),
    ({"x1.csv": "06/05/2025", "x2.csv": "17/06/2025"}, "2025-05-06", "the other files of its name"),
    ({"x.csv": "06/10/2025"}, "2025-06-10", "the days of the book's other files"),
    ({"x.csv": "06/04/2025"}, "2025-06-04", "the exchange's calendar"),
])
def test_a_date_that_reads_both_ways(run, files, day, clue):
    done = run({name: f"{PLAIN}{date},A,B,1,ZCN5,460,1\n" for name, date in files.items()})
    assert [row["date"] for row in done.rows("cash") if row["kind"] == "fee"][0] == day
    assert clue in done.summary


def test_a_date_that_nothing_settles_is_asked_about(run):
    assert "is ambiguous" in run({"x.csv": PLAIN + "06/05/2025,A,B,1,ZCN5,460,1\n"}, status=2).messages


@pytest.mark.parametrize("total, status", [("5,,,9.00", 0), ("-1,,,9.00", 0), ("6,,,9.00", 1), ("5,,,12.00", 1)])
def test_a_row_of_totals_is_checked(run, total, status):
    run({"a.csv": f"{PLAIN}2025-06-16,A,B,2,ZCN5,460,4\n2025-06-16,A,S,3,ZCN5,460,5\nTotal,,,{total}\n"}, "--strict",
        status=status)


@pytest.mark.parametrize("name, text, status", [
    ("U1.htm", "<html><table><tr><td>Date</td><td>Quantity</td><td>T. Price</td></tr></table></html>", 1),
    ("fills.xml", '<fills><fill date="2025-06-16" lots="1" price="460"/></fills>', 1),
    ("notes.html", "<html><p>Prices to date</p></html>", 0),
])
def test_trades_in_a_form_that_is_not_read_are_warned_of(run, name, text, status):
    assert ("looks like trades" in run({name: text}, "--strict", status=status).messages) == bool(status)


def test_a_brokers_export_may_be_called_trades(run):
    assert corn(run({"trades.csv": PLAIN + "2025-06-16,A,S,5,OZCN5 C450,12,\n2025-06-20,A,S,5,ZCN5,450,\n"})) == -5


def test_a_spreads_legs_may_be_delivered_at_other_prices(run):
    rows = "17,A,B,2,ZCWN5 P125,35.5,\n20,A,Exercised,2,ZCWN5 P125,0,\n20,A,S,2,ZWN5,589.5,\n20,A,B,2,ZCN5,464.5,"
    assert run({"a.csv": PLAIN + "2025-06-" + rows.replace("\n", "\n2025-06-")}).positions == {
        "ZWN2025": -2, "ZCN2025": 2}


def test_a_future_belongs_to_the_option_that_delivered_it(run):
    rows = "16,A,B,2,OZCN5 C470,1,\n16,A,S,2,OZCN5 P470,9,\n20,A,S,2,OZCN5 C470,0,\n20,A,B,2,OZCN5 P470,0,\n"
    done = run({"a.csv": PLAIN + "2025-06-" + (rows + "20,A,B,2,ZCN5,470,").replace("\n", "\n2025-06-")})
    assert (sorted(outcome[1:] for outcome in done.outcomes), corn(done)) == ([("assigned", -2), ("expired", 2)], 2)
