import json

import pytest


@pytest.mark.parametrize("words, day", [
    ("wheat-corn 2011-07", "2011-06-24"),
    ("10N 2011-12", "2011-11-25"),
    ("MCW 2012-09", "2012-06-22"),
    ("mgex-cbot 2012-09/2012-09", "2012-08-24"),
    ("14K 2024-09/2024-07", "2024-06-21"),
    ("2018-08", "2018-07-27"),
])
def test_expiry(sheaf, words, day):
    assert sheaf("expiry", *words.split()).stdout == day + "\n"
    assert json.loads(sheaf("expiry", *words.split(), "--json").stdout)["last_trading_day"] == day


def test_holidays(sheaf):
    days = "01-17 02-21 04-15 05-30 06-20 07-04 09-05 11-24 12-26".split()
    assert sheaf("holidays", 2022).stdout.split() == ["2022-" + day for day in days]
    assert json.loads(sheaf("holidays", 2022, "--json").stdout)["closed"][0] == "2022-01-17"


@pytest.mark.parametrize("spread, middle", [("-12.5", -10), ("12.5", 15), ("-12.51", -15), ("0", 0)])
def test_strikes(sheaf, spread, middle):
    ladder = [str(strike) for strike in range(middle - 50, middle + 51, 5)]
    assert sheaf("strikes", "wheat-corn", "--spread", spread).stdout.split() == ladder
    assert json.loads(sheaf("strikes", "10N", "--spread", spread, "--json").stdout)["strikes"] == ladder


def test_rules_show_an_override_with_its_source(sheaf, tmp_path):
    (tmp_path / "mine.toml").write_text('id = "wheat-corn"\n[[version]]\nexercise_deadline = "17:00"\n', "utf-16")

    def deadline(*more):
        answer = json.loads(sheaf("rules", "ZCW", "--on", "2011-06-24", "--json", *more).stdout)
        term = next(term for term in answer["products"][0]["terms"] if term["term"] == "exercise_deadline")
        return term["value"], term["rule"], term["source"]

    assert deadline() == ("18:00", "10N02.A", "text")
    assert deadline("--rules", ".") == ("17:00", "10N02.A", "user")


@pytest.mark.parametrize("words, cause", [
    ("expiry oats 2011-07", "wheat-corn"),
    ("expiry corn-wheat 2011-07", "ambiguous"),
    ("expiry wheat-corn 2011-13", "2011-13"),
    ("expiry wheat-corn 2011-08", "10N01.A"),
    ("holidays soon", "YEAR"),
    ("strikes wheat-corn", "--spread"),
    ("rules --on 2011-02-30", "--on"),
    ("run nowhere --out out", "nowhere"),
    ("run . --out out --seed -1", "--seed"),
])
def test_bad_usage_exits_2_and_says_why(sheaf, words, cause):
    done = sheaf(*words.split(), status=2)
    assert cause in done.stderr
    assert done.stdout == ""


def test_every_command_has_help_with_examples(sheaf):
    listed = sheaf("--help").stdout.split("Subcommands:\n")[1].split("\n\n")[0]
    commands = [line.split()[0] for line in listed.splitlines() if line[2] != " "]
    assert {"run", "expiry", "holidays", "strikes", "rules"} <= set(commands)
    for command in commands:
        assert f"sheaf {command}" in sheaf(command, "--help").stdout.split("Examples:")[1]
