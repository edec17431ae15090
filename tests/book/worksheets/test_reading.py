"""A worksheet says how it read the file, and gives a verdict only if every reading agrees."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

from lib.decision import Decision
from lotbook import records
from lotbook.report import reading
from lotbook.worksheets import running

FILES = Path(__file__).parents[2] / "lotbook" / "records" / "files"


@pytest.mark.parametrize(
    ("name", "file", "parameters", "verdict", "words"),
    [
        ("exponential", "censor_one_is_failure_bad_lot", {}, "NO VERDICT", "Set failure_code"),
        (
            "exponential",
            "censor_one_is_failure_bad_lot",
            {"failure_code": "1"},
            "REJECT",
            "26 failures",
        ),
        ("exponential", "xcn_bad_lot", {}, "REJECT", "34 items: 21 failures and 13 survivors"),
        ("exponential", "ditto_marks", {}, "REJECT", "30 items: 25 failures"),
        ("exponential", "hash_labels", {}, "REJECT", "30 items: 20 failures"),
        ("attributes", "lot_summary", {}, "REJECT", "52 items: 3 failed"),
        ("attributes", "lot_defectives", {}, "REJECT", "order cannot be checked"),
        ("wiener", "wide_index", {}, "NO VERDICT", "Columns left out: the one in position 1"),
        ("interval", "early_inspections", {"median_bad": 80}, "REJECT", "'time' for the times"),
    ],
)
def test_saved_files_end_to_end(sheet, name, file, parameters, verdict, words):
    result = sheet(name, data=str(FILES / f"{file}.csv"), **parameters)
    assert result.verdict == verdict
    assert words in result.text


def test_an_ordinary_file_gets_its_verdict_without_a_question(sheet):
    rows = [(70211 + 13 * i, 85, 2000, "running", "dusty" * (i == 3)) for i in range(16)]
    result = sheet("truncated", [("S/N", "Temperatur", "hours", "state", "notes"), *rows])
    assert result.verdict == "ACCEPT"
    assert "In doubt" not in result.text
    assert "Columns left out: 'S/N', 'Temperatur', 'notes'." in result.text


def test_a_doubt_matters_only_if_it_changes_the_verdict(sheet):
    header, survivors = ("hours", "failed", "Stück"), [(1000 + i, 0, 1) for i in range(14)]
    roles = {"column": "hours"}
    result = sheet("exponential", [header, (24, 1, 2), *survivors], **roles)
    assert (result.verdict, "plausible readings of the file agree" in result.text) == (
        "ACCEPT",
        True,
    )
    bad = [header, (24, 1, 21), *survivors]
    assert sheet("exponential", bad, **roles).verdict == "NO VERDICT"
    assert sheet("exponential", bad, **roles, count="Stück").verdict == "REJECT"
    assert sheet("exponential", bad, **roles, count="absent").verdict == "ACCEPT"


def test_start_times_reach_the_exponential_plan(sheet):
    plan = sheet("exponential").plan
    late = [(plan.total_time, 1, 1)] * (plan.c + 1)
    rows = [("ab", "hours", "failed"), (0, plan.total_time, 0)]
    assert sheet("exponential", rows + late, start="ab").verdict == "ACCEPT"
    assert sheet("exponential", rows + [(0, 1, 1)] * len(late), start="ab").verdict == "REJECT"


def test_wear_that_lowers_the_readings_does_not_pass(sheet):
    rows = [("item", "wear"), *((f"U{i}", -2 - i / 10) for i in range(9))]
    result = sheet("wiener", rows)
    assert (result.verdict, "opposite sign" in result.text) == ("NO VERDICT", True)


@pytest.fixture
def judge(tmp_path, monkeypatch):
    def run(text, decide, **roles):
        shown = []
        monkeypatch.setattr("lib.display.text.display", lambda data, **_: shown.append(data))
        (tmp_path / "lives.csv").write_text(text, "utf-8")
        judged = reading.judge(tmp_path / "lives.csv", records.read_lifetimes, decide, **roles)
        return judged, "".join(data.get("text/html", "") for data in shown)

    return run


def accept(record):
    return Decision("accept", "")


def test_a_reading_that_cannot_be_judged_is_not_agreement(judge):
    def picky(record):
        if len(record.times) > 3:
            raise ValueError("too many")
        return accept(record)

    text = "time,failed,k\n5,1,4\n9,1,1\n40,0,9\n"
    assert judge(text, accept, column="time")[0].decision.accepted
    judged, page = judge(text, picky, column="time")
    assert judged is None and "NO VERDICT" in page and "too many" in page
    assert judge("time,failed,unit\n5,1,h\n9,1,min\n", accept)[0] is None
    with pytest.raises(ValueError, match="too many"):
        judge(text, picky, column="time", count="k")


def test_a_question_without_a_likely_answer_is_put_to_every_answer(judge):
    text = "x,c\n5,0\n9,0\n40,1\n"
    assert judge(text, accept)[0]
    judged, page = judge(text, lambda r: Decision("accept" if r.failed[-1] else "reject", ""))
    assert judged is None and "set failure_code" in page


def test_too_many_readings_give_no_verdict(judge):
    rows = [",".join(str(7 + 9 * i * j % 50) for j in range(1, 21)) for i in range(1, 9)]
    header = ",".join(["age", *(letter * 3 for letter in "abcdefghijklmnopqrs")])
    judged, page = judge("\n".join([header, *rows]), accept, status="absent")
    assert judged is None and "too many to judge" in page


def test_users_text_stays_text(judge):
    page = judge("time,<b>$x$`y`,<script>\n5,<i>,3\n9,<u>,70\n", accept)[1]
    # MathJax reads no attribute, such as the one that lists the answers to a question.
    assert "$x$" not in re.sub(r"<[^>]*>", "<>", page)
    assert not any(tag in page for tag in ("<script>", "<i>", "<u>", "<code>"))
    assert "&lt;script&gt;" in page


def test_a_saved_worksheet_does_not_pass_a_lot_on_a_guess(execute, released, tmp_path):
    path = tmp_path / "lives.csv"
    path.write_text("hours,failed,Stück\n24,1,21\n" + "1000,0,1\n" * 14, "utf-8")
    cells = released("8878933", "exponential")
    with pytest.warns(records.DoubtfulReadingWarning):
        result = execute(cells, data=str(path))
    assert (result.verdict, "Stück" in result.text) == ("NO VERDICT", True)
    assert execute(cells, data="sample").verdict == "ACCEPT"


def test_the_command_takes_every_subclass_of_value_error_for_bad_input():
    root = Path(running.__file__).parents[2]
    code = "".join(path.read_text("utf-8") for path in root.glob("l[io]*/**/*.py"))
    kinds = re.findall(r"^class (\w+)\(ValueError\)", code, re.M)
    assert "OpenQuestion" in kinds
    # A new process, since this one has imported every module already.
    script = (
        "from lotbook.worksheets.running import _is_bad_input as bad; "
        f"assert all(map(bad, {[*kinds, 'UnicodeDecodeError']})) and not bad('KeyError')"
    )
    subprocess.run([sys.executable, "-c", script], check=True)


def test_a_question_that_only_another_answer_would_raise_is_not_asked_yet(sheet):
    rows = [(2000, "vivo")] * 15 + [(700, "roto")]
    result = sheet("truncated", [("horas", "estado"), *rows])
    assert result.verdict == "NO VERDICT" and "say which items failed?" in result.text
    assert "different lots" not in result.text


def test_a_contrary_remark_stays_a_warning_once_the_results_are_stated(sheet):
    rows = [("Result", "Remarks"), ("pass", "cracked"), *[("pass", "")] * 51]
    assert sheet("attributes", rows).verdict == "NO VERDICT"
    result = sheet("attributes", rows, column="Result")
    assert result.verdict == "ACCEPT"
    assert "Warning: Column 'Remarks' tells of an uncounted fault in row 2." in result.text
