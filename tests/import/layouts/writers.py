"""Writes some days of an account as each broker would. Each gives a file's name and its text."""
import csv
import io
from datetime import datetime, time, timedelta
from xml.sax.saxutils import quoteattr

from account import NAME


def plain(number, places=9):
    return f"{round(number, places):f}".rstrip("0").rstrip(".") if number % 1 else str(int(number))


def table(rows, **options):
    text = io.StringIO()
    csv.writer(text, **options).writerows(rows)
    return text.getvalue()


def hours(moment, east_of_chicago):
    return moment + timedelta(hours=east_of_chicago)


def orders_in(account, days, futures_only=False, busted=False):
    return [order for order in account.orders
            if order.day in days and (busted or not order.busted) and not (futures_only and order.series.right)]


def fills_in(*arguments, **options):
    return [(order, fill) for order in orders_in(*arguments, **options) for fill in order.fills]


def outcomes_in(account, days):
    return [(each, datetime.combine(each.day, time(15, 20))) for each in account.outcomes if each.day in days]


def payments_in(account, days):
    return [payment for payment in account.payments if payment[0] in days]


IB_CODES = {"exercise": "Ex", "assignment": "A", "expiry": "Ep"}


def ib_name(series):
    if series.right:
        return f"{series.root.code} {series.month}25 {plain(series.root.in_dollars(series.strike))} {series.right}"
    return series.short


def ib_activity(account, days):
    rows = [["Statement", "Header", "Field Name", "Field Value"],
            ["Statement", "Data", "Period", f"{days[0]:%B %d, %Y} - {days[-1]:%B %d, %Y}"],
            ["Account Information", "Header", "Field Name", "Field Value"],
            ["Account Information", "Data", "Account", NAME],
            ["Open Positions", "Header", "DataDiscriminator", "Asset Category", "Currency", "Symbol", "Quantity",
             "Mult"]]
    rows += [["Open Positions", "Data", "Summary", "Futures", "USD", ib_name(series), lots, series.root.size]
             for series, lots in account.positions(days[-1]).items()]
    rows.append(["Trades", "Header", "DataDiscriminator", "Asset Category", "Currency", "Symbol", "Date/Time",
                 "Quantity",
                 "T. Price", "Proceeds", "Comm/Fee", "Code"])

    def trade(level, series, at, lots, price, fee, code):
        rows.append(["Trades", "Data", level, "Options On Futures" if series.right else "Futures", "USD",
                     ib_name(series),
                     f"{hours(at, 1):%Y-%m-%d, %H:%M:%S}", lots, plain(series.root.in_dollars(price)),
                     plain(-lots * price * series.root.point, 2), plain(-fee), code])

    for order in orders_in(account, days, busted=True):
        fee = account.rate * abs(order.lots)
        trade("Order", order.series, order.fills[0].at, order.lots, order.average, fee, "O;P")
        for fill in order.fills:
            trade("Trade", order.series, fill.at, fill.lots, fill.price, account.rate * abs(fill.lots), "O")
        if order.busted:
            trade("Order", order.series, order.fills[0].at, -order.lots, order.average, -fee, "Ca")
    for outcome, at in outcomes_in(account, days):
        trade("Order", outcome.series, at, -outcome.lots, outcome.series.strike * 0, 0, f"C;{IB_CODES[outcome.kind]}")
        if outcome.delivered:
            trade("Order", outcome.series.future, at, outcome.delivered, outcome.series.strike, 0,
                  IB_CODES[outcome.kind])
    for kind, title, heading in (("deposit", "Deposits & Withdrawals", "Settle Date"), ("interest", "Interest", "Date"),
                                 ("charge", "Fees", "Date")):
        rows.append([title, "Header", "Currency", heading, "Description", "Amount"])
        rows += [[title, "Data", "USD", day, kind, dollars] for day, each, dollars in payments_in(account, days)
                 if each == kind]
        rows.append([title, "Data", "Total", "", "", 0])
    return f"{NAME}_{days[0]:%Y%m%d}_{days[-1]:%Y%m%d}.csv", table(rows)


def flex_trades(account, days):
    def trade(series, day, at, lots, price, fee, number, kind="ExchTrade", code="", undoes="", level="EXECUTION"):
        return {"accountId": NAME, "currency": "USD", "assetCategory": "FOP" if series.right else "FUT",
                "symbol": f"O{series.short} {series.right}{int(series.strike):04}" if series.right else series.short,
                "strike": plain(series.root.in_dollars(series.strike)) if series.right else "", "putCall": series.right,
                "expiry": f"{series.ends:%Y%m%d}", "tradeID": number, "tradeDate": f"{day:%Y%m%d}",
                "dateTime": f"{hours(at, 1):%Y%m%d;%H%M%S}", "transactionType": kind, "quantity": lots,
                "tradePrice": plain(series.root.in_dollars(price)), "ibCommission": plain(-fee), "notes": code,
                "buySell": ("BUY" if (lots > 0) != bool(undoes) else "SELL") + (" (Ca.)" if undoes else ""),
                "origTradeID": undoes, "levelOfDetail": level}

    for order in orders_in(account, days, busted=True):
        yield trade(order.series, order.day, order.fills[0].at, order.lots, order.average, 1, "", "", level="ORDER")
        for fill in order.fills:
            fee = account.rate * abs(fill.lots)
            yield trade(order.series, order.day, fill.at, fill.lots, fill.price, fee, fill.id)
            if order.busted:
                yield trade(order.series, order.day, fill.at, -fill.lots, fill.price, -fee, "", "TradeCancel", "Ca",
                            fill.id)
    for outcome, at in outcomes_in(account, days):
        series, code = outcome.series, IB_CODES[outcome.kind]
        yield trade(series, outcome.day, at, -outcome.lots, series.strike * 0, 0, outcome.id, "BookTrade", code)
        if outcome.delivered:
            yield trade(series.future, outcome.day, at, outcome.delivered, series.strike, 0, f"{outcome.id}1",
                        "BookTrade", code)


def flex_cash(account, days):
    types = {"deposit": "Deposits/Withdrawals", "interest": "Broker Interest Received", "charge": "Other Fees"}
    return [{"accountId": NAME, "currency": "USD", "dateTime": f"{day:%Y%m%d}", "amount": dollars, "type": types[kind]}
            for day, kind, dollars in payments_in(account, days)]


def ib_flex_xml(account, days):
    def section(name, element, rows):
        lines = (f"<{element} {' '.join(f'{key}={quoteattr(str(value))}' for key, value in row.items())} />\n"
                 for row in rows)
        return f"<{name}>\n{''.join(lines)}</{name}>\n"

    return f"Grain ({days[-1].day}).xml", (
        f'<FlexQueryResponse queryName="Grain" type="AF">\n<FlexStatements count="1">\n'
        f'<FlexStatement accountId="{NAME}">\n'
        + section("CashTransactions", "CashTransaction", flex_cash(account, days))
        + section("Trades", "Trade", flex_trades(account, days))
        + "</FlexStatement>\n</FlexStatements>\n</FlexQueryResponse>\n")


def flex_table(rows, renamed):
    names = {"accountId": "ClientAccountID", "currency": "CurrencyPrimary", "assetCategory": "AssetClass",
             "putCall": "Put/Call", "buySell": "Buy/Sell", **renamed}
    rows = list(rows)
    header = [[names.get(key, key[0].upper() + key[1:]) for key in row] for row in rows[:1]]
    return table(header + [list(row.values()) for row in rows], quoting=csv.QUOTE_ALL)


def ib_flex_csv(account, days):
    return f"flex ({days[-1].day}).csv", (
        flex_table(flex_trades(account, days), {"ibCommission": "IBCommission", "notes": "Notes/Codes"})
        + flex_table(flex_cash(account, days), {"dateTime": "Date/Time"}))


def ib_confirm_csv(account, days):
    return f"Confirms ({days[-1].day}).csv", flex_table(
        flex_trades(account, days),
        {"dateTime": "Date/Time", "tradePrice": "Price", "ibCommission": "Commission", "notes": "Code"})


def tos(account, days):
    def us(day):
        return f"{day.month}/{day.day}/{day:%y}"

    def traded(series, lots, price):
        future = f"/{series.root.code}{series.letter}25"
        right = RIGHTS.get(series.right)
        option = f" 1/{series.root.point} {series.month} 25 /O{future[1:]}:XCBT {series.strike} {right}"
        return f"{'BOT' if lots > 0 else 'SOLD'} {lots:+} {future}:XCBT{option if series.right else ''} @{price}"

    cash, history = [], []
    for order, fill in fills_in(account, days):
        series, at = order.series, hours(fill.at, 1)
        cash.append([us(order.day), us(at), f"{at:%H:%M:%S}", "TRD", f'="{order.id}"',
                     traded(series, fill.lots, fill.price),
                     -abs(fill.lots), (1 - account.rate) * abs(fill.lots),
                     f"{-fill.lots * fill.price * series.root.point:,.2f}" if series.right else "--", "--"])
        future = f"/{series.root.code}{series.letter}25"
        named = ([f"{future} 1/{series.root.point} {series.month} 25", f"/O{future[1:]}", series.strike,
                  RIGHTS[series.right]]
                 if series.right else [future, f"{series.month} 25", "", "FUTURE"])
        history.insert(0, ["", f"{us(at)} {at:%H:%M:%S}", "SINGLE" if series.right else "FUTURE",
                           "BUY" if fill.lots > 0 else "SELL", f"{fill.lots:+}", "TO OPEN", *named, fill.price,
                           fill.price, "LMT"])
    for outcome, at in outcomes_in(account, days):
        series, start = outcome.series, [us(outcome.day), us(outcome.day), "17:00:15", "TRD", f'="{outcome.id}"']
        cause = outcome.kind.replace("expiry", "expiration")
        cash.append([*start, f"Removal of option due to {cause} of /{series.root.code}{series.letter}25 XCBT "
                     f"{series.root.point} "
                     f"{series.ends.day} {series.ends:%b %Y} {series.strike}.0 {RIGHTS[series.right]}", "--", "--",
                     "--", "--"])
        if outcome.delivered:
            cash.append([*start, traded(series.future, outcome.delivered, series.strike), "--", "--", "--", "--"])
    for day, kind, dollars in payments_in(account, days):
        kind, words = ("ADJ", "Market data fee") if kind == "charge" else ("FSWP", "Cash sweep from equities account")
        cash.append([us(day), us(day), "01:00:00", kind, "--", words, "--", "--", f"{dollars:,.2f}", "--"])
    return f"{days[-1]}-AccountStatement.csv", table([
        [f"Account Statement for {NAME} (margin) since {us(days[0])} through {us(days[-1])}"], [],
        ["Futures Statements"],
        "Trade Date,Exec Date,Exec Time,Type,Ref #,Description,Misc Fees,Commissions & Fees,Amount,Balance".split(","),
        *cash, [], ["Account Trade History"],
        ",Exec Time,Spread,Side,Qty,Pos Effect,Symbol,Exp,Strike,Type,Price,Net Price,Order Type".split(","), *history])


RIGHTS = {"C": "CALL", "P": "PUT"}


def tastytrade(account, days):
    rows = []

    def add(at, kind, sub, series, lots, words, value, fee):
        option = series and series.right
        symbol = "" if not series else f"/{series.short}"
        if option:
            symbol = f".{symbol} O{series.short} {series.ends:%y%m%d}{series.right}{series.strike}"
        terms = [f"{series.ends:%m/%d/%y}", series.strike, RIGHTS[series.right]] if option else [""] * 3
        action = "" if not series or sub in ("Assignment", "Exercise") else "BUY" if lots > 0 else "SELL"
        rows.insert(0, [f"{hours(at, 7):%Y-%m-%dT%H:%M:%S}+0200", kind, sub, action, symbol, "Future", words,
                        f"{value:,.2f}",
                        abs(lots), -fee or "--", "0.00",
                        *terms, "USD"])

    for order, fill in fills_in(account, days):
        add(fill.at, "Trade", "Buy", order.series, fill.lots, f"Traded {abs(fill.lots)} @ {fill.price}",
            -fill.lots * fill.price * order.series.root.point if order.series.right else 0,
            account.rate * abs(fill.lots))
    for outcome, at in outcomes_in(account, days):
        sub = outcome.kind.replace("expiry", "expiration")
        add(at, "Receive Deliver", sub.title(), outcome.series, -outcome.lots, f"Removal of option due to {sub}", 0, 0)
        if outcome.delivered:
            add(at, "Receive Deliver", "Buy to Open", outcome.series.future, outcome.delivered,
                f"Delivered @ {outcome.series.strike}", 0, 0)
    subs = {"deposit": "Deposit", "interest": "Credit Interest", "charge": "Fee"}
    for day, kind, dollars in payments_in(account, days):
        add(datetime.combine(day, time(16)), "Money Movement", subs[kind], None, 0, "", dollars, 0)
    for day in days:
        add(datetime.combine(day, time(16)), "Money Movement", "Mark to Market", None, 0, "/ZCN5 mark to market", 125,
            0)
    header = ("Date,Type,Sub Type,Action,Symbol,Instrument Type,Description,Value,Quantity,Commissions,Fees,"
              "Expiration Date,Strike Price,Call or Put,Currency")
    name = f"tastytrade_transactions_history_x{NAME}_{days[0]:%y%m%d}_to_{days[-1]:%y%m%d}.csv"
    return name, table([header.split(","), *rows])


def ninjatrader(account, days):
    return f"NinjaTrader Grid {days[-1]} 04-10 PM.csv", table([
        "Instrument,Action,Quantity,Price,Time,ID,E/X,Commission,Account,Connection,".split(","),
        *([f"{order.series.root.code} {order.series.number:02}-25", "Buy" if fill.lots > 0 else "Sell", abs(fill.lots),
           fill.price,
           f"{fill.at:%m/%d/%Y %I:%M:%S %p}", fill.id, "Entry", f"${account.rate * abs(fill.lots)}", NAME, "Live", ""]
          for order, fill in fills_in(account, days, futures_only=True))])


def tradovate_fills(account, days):
    return f"Fills ({days[-1].day}).csv", table([
        "_timestamp,_tradeDate,_active,Fill ID,Timestamp,Account,B/S,Quantity,Price,Contract,commission".split(","),
        *([f"{hours(fill.at, 5):%Y-%m-%d %H:%M:%S}.250Z", order.day, str(not order.busted).lower(), fill.id,
           f"{hours(fill.at, 7):%m/%d/%Y %H:%M:%S}", NAME, " Buy" if fill.lots > 0 else " Sell", abs(fill.lots),
           fill.price,
           order.series.short, account.rate * abs(fill.lots)]
          for order, fill in fills_in(account, days, futures_only=True, busted=True))])


def tradovate_orders(account, days):
    return f"Orders ({days[-1].day}).csv", table([
        "Account,Order ID,B/S,Contract,avgPrice,filledQty,Fill Time,Status,Quantity".split(","),
        [NAME, 1, " Buy", "ZCN5", "", "", "", " Canceled", 7],
        *([NAME, order.id, " Buy" if order.lots > 0 else " Sell", order.series.short, plain(order.average),
           abs(order.lots),
           f"{order.fills[0].at:%m/%d/%Y %H:%M:%S}", " Filled", abs(order.lots)]
          for order in orders_in(account, days, futures_only=True))])


def rithmic(account, days):
    header = ("Account,Status,Buy/Sell,Qty To Fill,Symbol,Avg Fill Price,Order Number,Update Time (PDT),Qty Filled,"
              "Commission Fill Rate")
    return f"order_history ({days[-1].day}).csv", "Working Orders\n\n\nCompleted Orders\n" + table([
        header.split(","),
        *([NAME, "Cancelled" if order.id % 3 == 0 else "Filled", "B" if order.lots > 0 else "S", abs(order.lots)
           + (order.id % 3 == 0),
           order.series.short, f"{order.average:.4f}", order.id, f"{hours(order.fills[0].at, -2):%Y-%m-%d %H:%M:%S}",
           abs(order.lots), account.rate]
          for order in reversed(orders_in(account, days, futures_only=True)))], quoting=csv.QUOTE_ALL)


def cme_stp(account, days):
    def report(order, fill, action):
        series, dollars = order.series, order.series.root.in_dollars
        kind = f'SecTyp="OPT" PutCall="{int(series.right == "C")}" StrkPx="{plain(dollars(series.strike))}"'
        return (f'<TrdCaptRpt LastUpdateTm="{hours(fill.at, action):%Y-%m-%dT%H:%M:%S}-05:00" '
                f'TrdDt="{order.day}" TransTyp="{action}" TrdID2="{fill.id}" RptID="{fill.id}-{action}" '
                f'LastPx="{plain(dollars(fill.price))}" LastQty="{abs(fill.lots)}">'
                f'<Instrmt Exch="CBT" ID="{series.root.clearing}" MMY="2025{series.number:02}" '
                + (kind if series.right else 'SecTyp="FUT"')
                + f'/><RptSide Side="{1 if fill.lots > 0 else 2}"><Pty R="24" Src="C" ID="{NAME}"/></RptSide>'
                "</TrdCaptRpt>\n")

    reports = (report(order, fill, action) for order, fill in fills_in(account, days, busted=True)
               for action in range(1 + order.busted))
    return f"stp-{days[-1]}.xml", f"<FIXML>\n<Batch>\n{''.join(reports)}</Batch>\n</FIXML>\n"
