"""Vendors' daily bars, through the program. Every price is made up."""
import json

import pytest

BARS = {
    "tradingview": "time,open,high,low,close,Volume\n1750032000,459,461,458,460.5,9\n",
    "yahoo": "Date,Open,High,Low,Close,Adj Close,Volume\n2025-06-15,null,null,null,null,null,null\n"
             "2025-06-16,459,461,458,460.5,460.5,9\n",
    "yfinance": "Price,Close,High,Low,Open,Volume\nTicker" + ",ZCN25.CBT" * 5 + "\nDate,,,,,\n"
                "2025-06-16,460.5,461,458,459,9\n",
    "yfinance, spaced": "Price,Close,Open\n\nTicker,ZCN25.CBT,ZCN25.CBT\n\nDate,,\n2025-06-16,460.5,459\n",
    "quandl": "Date,Open,High,Low,Last,Change,Settle,Volume\n2025-06-16,459,461,458,460,1,460.5,9\n",
    "spanish": '"Fecha","Último","Apertura","Máximo","Mínimo","Vol.","% var."\n'
               '"16.06.2025","460,50","459,00","461,00","458,00","1,2K","0,10%"\n',
    "portuguese": '"Data","Último","Abertura","Máxima","Mínima","Vol.","Var%"\n'
                  '"16.06.2025","460,50","459,00","461,00","458,00","1,2K","0,10%"\n',
    "french": '"Date","Dernier","Ouv."," Plus Haut","Plus Bas","Vol.","Variation %"\n'
              '"16/06/2025","460,50","459,00","461,00","458,00","1,2K","0,10%"\n',
}


def inspected(sheaf):
    [found] = json.loads(sheaf("inspect", "ZCN25.csv", "--json"))["files"]
    return found


def prices(found):
    return [(row["date"], row["instrument"], row["price"]) for row in found["rows"]]


@pytest.mark.parametrize("layout", BARS)
def test_the_mapping_that_inspect_offers_changes_nothing(sheaf, tmp_path, layout):
    (tmp_path / "ZCN25.csv").write_text(BARS[layout])
    found = inspected(sheaf)
    assert prices(found) == [("2025-06-16", "ZCN2025", "460.5")]
    (tmp_path / "mapping.toml").write_text(found["mapping"])
    assert inspected(sheaf) == found


def test_a_user_adds_a_vendor_with_one_file(sheaf, tmp_path):
    source = ('name = "Kursdienst"\nclose = "last-trade"\ndates = "day-first"\n'
              '[[table]]\nholds = "bars"\nknown_by = "Tag, Schluss"\ncolumns = { date = "Tag", close = "Schluss" }\n')
    (tmp_path / "kurse.source.toml").write_text(source)
    (tmp_path / "ZCN25.csv").write_text("Tag;Schluss;Umsatz\n05/06/2025;460,5;9\n")
    found = inspected(sheaf)
    assert prices(found) == [("2025-06-05", "ZCN2025", "460.5")]
    assert found["file"]["note"] == "Kursdienst; 1 last trade used for want of a settlement"
    (tmp_path / "kurse.source.toml").write_text(source.replace("close = \"Schluss", "price = \"Schluss"))
    sheaf("inspect", "ZCN25.csv", status=2)


@pytest.mark.parametrize("written, price", [("460.38", "460.375"), ("460.12", "460.125"), ("460.25", "460.25")])
def test_a_close_that_was_rounded_to_two_decimals(sheaf, tmp_path, written, price):
    (tmp_path / "ZCN25.csv").write_text(f"Date,Price,Open,High,Low,Vol.,Change %\n06/16/2025,{written},1,1,1,1K,1%\n")
    assert prices(inspected(sheaf)) == [("2025-06-16", "ZCN2025", price)]
