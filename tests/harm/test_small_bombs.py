"""A small file that would take much memory, time or stack is refused at a stated limit."""
import json
import zipfile

import pytest
from desk import TRADES, capped

DEEP = 120_000


def refusal(desk, *flags):
    return desk.run(*flags, status=2, preexec_fn=capped).stderr


@pytest.mark.parametrize("text", [
    "a." * DEEP + "a = 1",
    "[" + "a." * DEEP + "a]",
    "[[" + '"a" . ' * DEEP + "a]]",
    "x = { " + "a." * DEEP + "a = 1 }",
    "x = " + "[" * DEEP,
    ("a." * 30 + "a = [\n{") * 3000,
    "x = { s = '''it's'''', " + "a." * DEEP + "a = 1 }",
    'x = { s = "\\"#", ' + "a." * DEEP + "a = 1 }",
], ids=["key", "table", "quoted", "inline", "list", "both", "after quotes", "after an escape"])
@pytest.mark.parametrize("file", ["rules/deep.toml", "book/mapping.toml"])
def test_a_deep_key(desk, file, text):
    (desk.folder / file).parent.mkdir(exist_ok=True)
    (desk.folder / file).write_text("# deep\n" + text)
    errors = refusal(desk, *(["--rules", "rules"] if file.startswith("rules") else []))
    assert file.split("/")[1] in errors and "limit of 32 levels" in errors


def test_dots_in_a_comment_or_a_name_are_no_levels(desk):
    desk.write("mapping.toml", "# " + "." * 300, f'products."{"." * 300}" = "ignore"')
    desk.run()


def test_a_huge_rule_file(desk):
    (desk.folder / "rules").mkdir()
    with open(desk.folder / "rules/huge.toml", "wb") as file:
        file.truncate(900 << 20)
    assert "huge.toml: is larger than the limit of 1 MiB" in refusal(desk, "--rules", "rules")


@pytest.mark.parametrize("length, rows", [(1_000_000, 1000), (30_000, 30_000)])
def test_a_workbook_that_repeats_one_long_string(desk, length, rows):
    with zipfile.ZipFile(desk.book / "more.xlsx", "w", zipfile.ZIP_DEFLATED) as workbook:
        workbook.writestr("xl/workbook.xml", '<workbook><sheets><sheet name="Trades" id="a"/></sheets></workbook>')
        workbook.writestr("xl/_rels/workbook.xml.rels",
                          '<Relationships><Relationship Id="a" Type="/worksheet" Target="sheet.xml"/>'
                          '<Relationship Id="b" Type="/sharedStrings" Target="strings.xml"/></Relationships>')
        workbook.writestr("xl/strings.xml", f"<sst><si><t>{'x' * length}</t></si></sst>")
        cells = '<row><c t="s"><v>0</v></c></row>' * rows
        workbook.writestr("xl/sheet.xml", f"<worksheet><sheetData>{cells}</sheetData></worksheet>")
    assert (desk.book / "more.xlsx").stat().st_size < 5000
    errors = refusal(desk)
    assert "more.xlsx" in errors and "limit" in errors


@pytest.mark.parametrize("row", ["2025-06-16,MILL,buy,1,wheat-corn,2025-07,C,112,5",
                                 "2025-06-16,MILL,buy,ten,wheat-corn,2025-07,C,110,5"], ids=["off the grid", "unread"])
def test_the_cap_on_bad_rows(desk, row):
    desk.write("trades.csv", TRADES, *[row] * 60_000)
    errors = json.loads(desk.run("--json", status=2, preexec_fn=capped).stdout)["errors"]
    assert len(errors) == 10_001 and "10,000 bad rows" in errors[-1]["reason"] and errors[-1]["line"] == 10_001
