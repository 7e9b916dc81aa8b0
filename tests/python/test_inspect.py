from datetime import date
from decimal import Decimal

import pytest
import sheaf


def test_a_file_is_shown_as_it_was_read(tmp_path):
    file = tmp_path / "fills.csv"
    file.write_text("Date,Account,Side,Qty,Symbol,Price,Fees\n2025-06-16,A,B,3,ZCN5,4.5925,-7\n"
                    "2025-06-16,A,B,x,ZCN5,4.6,\n")
    found = sheaf.inspect(file)
    assert [(each["taken_as"], each["units"]) for each in found.files] == [("trades", "dollars")]
    assert found.rows.values.tolist() == [
        ["fills.csv", 2, "buy", date(2025, 6, 16), "A", "ZCN2025", 3, "459.25", Decimal("7.00")]]
    assert [error.line for error in found.errors] == [3]
    assert 'columns.quantity = "Qty"' in found.mapping
    assert "First rows of fills.csv" in repr(found)


def test_a_file_that_is_not_there(tmp_path):
    with pytest.raises(sheaf.BadInput, match="cannot be read"):
        sheaf.inspect(tmp_path / "none.csv")
