"""Files like the samples, with other products and columns. Every figure is made up."""
from decimal import Decimal as D

import pytest
from test_samples import check_expected


@pytest.mark.parametrize("symbol, description, series", [
    ("OCDQ5 P0430", "ZC AUG25 4.3 P", "OCD 2025-08 P 430"), ("ZC2N5 C0460", "ZC JUL25 4.6 C", "ZC2 2025-07 C 460"),
    ("OZCZ5 P0430", "ZC DEC25 4.3 P", "OZC 2025-12 P 430"), ("", "ZC DEC25 4.3 P", "OZC 2025-12 P 430"),
    ("C OZC  DEC 25   430", "ZC DEC25 4.3 C", "OZC 2025-12 C 430")])
def test_a_query_with_no_strike_still_names_an_option_by_its_symbol(run, symbol, description, series):
    done = run({"a.csv": "ClientAccountID,AssetClass,Symbol,Description,TradeDate,Quantity,TradePrice,IBCommission\n"
                         f"A,FOP,{symbol},{description},20250616,1,0.1,-2\n"})
    assert done.positions == {series: 1}


def test_a_strike_in_the_symbol_says_nothing_of_the_premiums_unit(run):
    done = run({"a.csv": "ClientAccountID,AssetClass,Symbol,TradeDate,Quantity,TradePrice,IBCommission\n"
                         "A,FOP,OZCZ5 P0430,20250616,1,0.125,-2\nA,FOP,OZMZ5 P3100,20250616,1,8.5,-2\n"})
    assert "add the field Strike" in done.messages
    assert (done.positions, done.cash("premium")) == ({"OZC 2025-12 P 430": 1}, -625)


def test_a_fee_in_an_older_tastytrade_file_is_no_withdrawal(run):
    done = run({"a.csv": "Date,Type,Action,Symbol,Instrument Type,Description,Value\n"
                         "2025-06-16T12:00:00-0500,Money Movement,,,,Regulatory fee adjustment,-0.02\n"
                         "2025-06-16T12:00:00-0500,Money Movement,,,,ACH DEPOSIT,900.00\n"})
    assert (done.cash("fee"), done.cash("deposit")) == (D("-0.02"), 900)


def test_tradestations_fees_are_counted(run):
    done = run({"a.csv": "AccountId,Contract,TradeDate,Buy,Sell,Price,ExchangeClearingFees,NfaFee,CommissionUSD\n"
                         "1,JUL 25 CBT CORN,6/16/2025,1,0,460.25,-2.1,-0.02,-1.5\n"}, "--strict")
    assert (done.positions, done.cash("fee")) == ({"ZCN2025": 1}, D("-3.62"))


def test_a_futures_spread_with_one_price_is_named_as_such(run, sample):
    name, text = sample("rithmic")
    assert "2 rows of futures spreads" in run({name: text.replace('"ZWN5"', '"ZWN5-ZWU5"')}).messages


def test_ninjatraders_round_trips_lead_to_the_right_export(run):
    done = run({"a.csv": "Trade number,Instrument,Account,Market pos.,Qty,Entry price,Exit price,Entry time,Exit time\n"
                         "1,ZC 07-25,A,Long,1,460.25,461,6/16/2025 9:31:05 AM,6/16/2025 9:41:05 AM\n"})
    assert "export the Executions instead" in done.messages and not done.positions


def test_a_users_own_source_serves_for_a_statement_too(run, sheaf, tmp_path):
    source = """known_by = "Tag, Kontrakt, Bestand"
        titles = "Kunde {account}"
        [[table]]
        holds = "positions"
        known_by = "Bestand"
        columns = { date = "Tag", product = "Kontrakt", quantity = "Bestand" }
        [[table]]
        holds = "balances"
        known_by = "Saldo"
        columns = { date = "Tag", balance = "Saldo" }"""
    run({"my.source.toml": source, "a.csv": "Date,Account,Side,Qty,Symbol,Price\n2025-06-16,MILL,B,2,ZCN5,460\n"})
    (tmp_path / "s.csv").write_text("Kunde MILL\nTag,Kontrakt,Bestand\n2025-06-16,ZCN5,2\n"
                                    "Tag,Art,Saldo\n2025-06-16,Geld,50.00\n")
    assert sheaf("reconcile", "book0", "s.csv").startswith("No difference in 1 position and 1 balance")


@pytest.mark.parametrize("was, now", [("Trades,Data", "TRADES,Data"), ("Trades,Header", "trades,header")])
def test_a_row_of_a_statement_whose_mark_is_spelt_otherwise(run, sample, was, now):
    name, text = sample("ib-activity")
    check_expected(run({name: text.replace(was, now, 1)}, "--strict"), "ib-activity")


def test_a_download_that_came_out_empty_is_warned_of(run):
    assert "U1.csv: passed over: it is empty" in run({"U1.csv": ""}).messages


@pytest.mark.parametrize("price, status", [("$430.5", 2), ("$4.305", 0), ("430.5", 0)])
def test_a_dollar_sign_on_a_cash_price_in_cents_is_refused(run, price, status):
    done = run({"physical.csv": f"date,account,commodity,bushels,month,price\n2025-06-16,A,ZC,5000,2025-07,{price}\n"},
               status=status)
    assert ("cannot be a cash price" in done.messages) == bool(status)


TRANSFERS = {
    "activity": ("Statement,Header,Field Name,Field Value\nStatement,Data,Account,A\n"
                 "Trades,Header,DataDiscriminator,Asset Category,Symbol,Date/Time,Quantity,T. Price\n"
                 'Trades,Data,Order,Futures,ZCN5,"2025-06-16, 10:31:05",1,4.6\n'
                 "Transfers,Header,Asset Category,Currency,Symbol,Date,Type,Direction,Xfer Account,Qty,Cash Amount\n"
                 "Transfers,Data,{name},USD,ZCZ5,2025-06-17,Internal,In,B,5,0\n"
                 "Transfers,Data,Total,,,,,,,,0\n"),
    "flex-csv": ("ClientAccountID,AssetClass,Symbol,TradeID,TradeDate,Quantity,TradePrice,IBCommission\n"
                 "A,FUT,ZCN5,1,20250616,1,4.6,-2\n"
                 "ClientAccountID,AssetClass,Symbol,Date,Type,Direction,Quantity,TransferPrice\n"
                 "A,{code},ZCZ5,20250617,INTERNAL,IN,5,0\n"),
    "flex-xml": ('<FlexQueryResponse><FlexStatements><FlexStatement accountId="A"><Trades><Trade assetCategory="FUT" '
                 'symbol="ZCN5" tradeID="1" tradeDate="20250616" quantity="1" tradePrice="4.6"/></Trades><Transfers>'
                 '<Transfer assetCategory="{code}" symbol="ZCZ5" date="20250617" direction="IN" quantity="5"/>'
                 "</Transfers></FlexStatement></FlexStatements></FlexQueryResponse>"),
}


@pytest.mark.parametrize("layout", TRANSFERS)
@pytest.mark.parametrize("name, code, warns",
                         [("Futures", "FUT", True), ("Cash", "CASH", True), ("Stocks", "STK", False)])
def test_a_transfer_between_accounts_is_warned_of(run, layout, name, code, warns):
    done = run({"a.xml" if layout == "flex-xml" else "a.csv": TRANSFERS[layout].format(name=name, code=code)})
    assert done.positions == {"ZCN2025": 1}
    assert ("1 row of transfers between accounts" in done.messages) == warns


@pytest.mark.parametrize("word", ["CANCEL", "Busted:", "Trade correction"])
def test_a_cancel_at_thinkorswim_is_no_second_trade(run, word):
    done = run({"a.csv": "Account Statement for 1 (Individual) since 6/16/25 through 6/24/25\n\nFutures Statements\n"
                         "Trade Date,Exec Date,Exec Time,Type,Ref #,Description,Misc Fees,Commissions & Fees,"
                         "Amount,Balance\n"
                         "6/16/25,6/16/25,09:31:05,TRD,1,BOT +1 /ZCN25:XCBT @459,-1,-2,--,--\n"
                         f"6/17/25,6/17/25,09:31:05,TRD,2,{word} BOT +1 /ZCN25:XCBT @459,1,2,--,--\n"})
    assert done.positions == {"ZCN2025": 1} and "cancel or correct a trade" in done.messages


def test_a_commission_in_another_currency_is_not_taken_for_dollars(run):
    done = run({"a.csv": "ClientAccountID,AssetClass,Symbol,TradeDate,Quantity,TradePrice,IBCommission,"
                         "IBCommissionCurrency\nA,FUT,ZCN5,20250616,1,4.6,-300,JPY\n"
                         "A,FUT,ZCN5,20250616,2,4.6,-2,USD\n"})
    assert "commission is in another currency" in done.messages and done.cash("fee") == -2
