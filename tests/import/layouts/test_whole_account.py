"""One random account, written in every layout as overlapping downloads, comes to the same positions and cash."""
import pytest
import writers
from account import DAYS, NAME, overlapping_periods, random_account
from writers import table

# What each layout cannot say. A user gives that in Sheaf's own tables, and so does the test.
LACKS = {
    writers.ib_activity: "", writers.ib_flex_xml: "", writers.ib_flex_csv: "", writers.ib_confirm_csv: "cash",
    writers.tos: "", writers.tastytrade: "", writers.cme_stp: "cash outcomes fees",
    writers.ninjatrader: "cash outcomes options", writers.tradovate_fills: "cash outcomes options",
    writers.rithmic: "cash outcomes options", writers.tradovate_orders: "cash outcomes options fees",
}


def named(series):
    return [f"O{series.root.code}", f"2025-{series.number:02}", series.right, series.strike]


def own_tables(account, lacks):
    series = ["product", "month", "right", "strike"]
    files = {"settlements.csv": [["date", "contract", "settle"]] + [
        [day, future, price] for (future, day), price in account.settlements.items()]}
    if "cash" in lacks:
        unsaid = account.fees(lambda each: not each.right or "options" not in lacks) if "fees" in lacks else 0
        files["deposits.csv"] = [["date", "account", "amount"], [DAYS[0], NAME, -unsaid]] + [
            [day, NAME, dollars] for day, _, dollars in account.payments]
    if "options" in lacks:
        files["trades.csv"] = [["date", "account", "side", "quantity", *series, "price", "fee"]] + [
            [order.day, NAME, "buy" if fill.lots > 0 else "sell", abs(fill.lots), *named(order.series), fill.price,
             account.rate * abs(fill.lots)] for order in account.orders if order.series.right for fill in order.fills]
    if "outcomes" in lacks:
        files["assignments.csv"] = [["account", *series, "quantity", "date"]] + [
            [NAME, *named(each.series), -each.lots if each.delivered else 0, each.day]
            for each in account.outcomes if each.lots < 0]
        files["instructions.csv"] = [["time", "account", *series, "action", "quantity"]] + [
            [f"{each.day}T15:00", NAME, *named(each.series), "exercise" if each.delivered else "abandon", each.lots]
            for each in account.outcomes if each.lots > 0]
    return {name: table(rows) for name, rows in files.items()}


def check(done, account):
    assert done.accounts == {NAME}
    assert done.positions == {str(series): lots for series, lots in account.positions().items()}
    assert done.cash() == account.cash()
    assert done.rows("refusals") == []


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("write", LACKS, ids=lambda write: write.__name__)
def test_each_layout_gives_the_same_account(run, write, seed):
    account = random_account(seed)
    downloads = dict(write(account, days) for days in overlapping_periods(f"{seed} {write.__name__}"))
    assert len(downloads) > 1
    done = run(downloads | own_tables(account, LACKS[write]))
    check(done, account)
    assert "open positions" not in done.messages
    assert "is worth" not in done.messages


@pytest.mark.parametrize("layouts", [(writers.ib_activity, writers.ib_flex_xml, writers.ib_confirm_csv),
                                     (writers.tradovate_fills, writers.tradovate_orders, writers.ninjatrader)],
                         ids=["ib", "tradovate"])
@pytest.mark.parametrize("seed", range(4, 7))
def test_two_reports_of_one_broker_count_once(run, layouts, seed):
    account = random_account(seed)
    downloads = dict(write(account, days) for write in layouts
                     for days in overlapping_periods(f"{seed} {write.__name__}"))
    check(run(downloads | own_tables(account, LACKS[layouts[0]])), account)
