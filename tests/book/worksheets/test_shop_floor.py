"""Small invented files, written as inspection and test logs are, each with its right result."""

import csv
import re
from dataclasses import dataclass, field
from pathlib import Path

import pytest

from .dialogue import converse, prepared, transcript

FOLDER = Path(__file__).parent / "shop_floor"
WORKSHEETS = {
    "a": "attributes",
    "e": "exponential",
    "i": "interval",
    "s": "scheme",
    "t": "truncated",
    "v": "variables",
    "w": "wiener",
    "x": "stepstress",
}
ACCEPT, REJECT, OPEN = "ACCEPT", "REJECT", "NO VERDICT"


@dataclass
class Case:
    """A file's true verdict and contents. Without `about`, no question is allowed.

    `about` is a pattern that the questions must match, and `answers` has the truthful replies.
    """

    file: str
    verdict: str
    contents: tuple
    about: str = ""
    answers: dict = field(default_factory=dict)
    requirement: dict = field(default_factory=dict)
    settings: dict = field(default_factory=dict)


def values(file, column, rows=slice(None)):
    """The number and the sum of a column's values, read without the readers."""
    with open(FOLDER / file, encoding="utf-8") as lines:
        cells = [row[column] for row in csv.DictReader(lines)][rows]
    return len(cells), sum(float(cell.rstrip("%")) for cell in cells)


def at_most(upper):
    return {"lower": None, "upper": upper}


BORES = values("v_cmm.csv", "Actual")  # many of the files hold these 28 values
LOW = values("v_frequency.csv", "Frequency")
LIVES = (16, 3, 13 * 2000 + 410 + 950 + 1630)
SAME = {"item": "Serial", "repeats": "same"}
SERIALS = r"Serial|SN\d"

CASES = [
    Case("s_newest_first.csv", REJECT, (1, 2, 1, 0, 2, 1, 14), "Date", {"date": "Date"}),
    Case("s_two_suppliers.csv", REJECT, (9, 10, 7), "Supplier", {"where": "Supplier=Supplier B"}),
    Case("s_lot_size_ignored.csv", REJECT, (1, 2, 0, 1, 6), "Lot size", {"lot_sizes": "Lot size"}),
    Case("s_sample_nc.csv", REJECT, (1, 0, 2, 3, 15), "NC parts", {"column": "NC parts in sample"}),
    Case("s_lot_size_col.csv", ACCEPT, (1, 2, 0, 1, 3)),
    Case("s_iqc_log.csv", ACCEPT, (1, 2, 0, 3, 1)),
    Case("s_size_d.csv", ACCEPT, (2, 0, 3, 1, 2, 4)),
    Case("s_many.csv", REJECT, (3, 15), requirement={"aql": 25, "lot_size": 90}),
    Case("a_steps_long.csv", OPEN, (13, 2), SERIALS, SAME),
    Case("a_steps_wide.csv", REJECT, (52, 4), "Leak", {"column": "Visual,Hipot,Leak"}),
    Case(
        "a_steps_wide_result.csv", REJECT, (52, 4), "Leak", {"column": "Visual result,Hipot,Leak"}
    ),
    Case("a_two_lots.csv", OPEN, (12, 2), "Lot", {"where": "Lot=B"}),
    Case("a_sn_header.csv", REJECT, (52, 3), requirement={"sampling": "sequential"}),
    Case("a_retests.csv", REJECT, (52, 4), SERIALS, SAME),
    Case("a_retest_one_unit.csv", OPEN, (50, 1), SERIALS, SAME),
    Case("a_ticks.csv", REJECT, (52, 3)),
    Case("a_x_marks.csv", REJECT, (52, 3), "NOK", {"column": "NOK", "failure_code": "x"}),
    Case("a_sample_labels.csv", REJECT, (52, 3)),
    Case(
        "a_defects.csv",
        REJECT,
        (80, 7),
        requirement={"aql": 1, "lot_size": 1000, "model": "poisson"},
    ),
    Case("v_units.csv", REJECT, BORES, requirement=at_most(110)),
    Case(
        "v_percent.csv",
        ACCEPT,
        values("v_percent.csv", "Moisture"),
        "percent",
        requirement=at_most(5),
    ),
    Case("v_summary.csv", ACCEPT, BORES, r"31\D+33", {"skip_rows": "31-33"}),
    Case(
        "v_summary_short.csv",
        OPEN,
        values("v_cmm.csv", "Actual", slice(26)),
        r"28\D+29",
        {"skip_rows": "28-29"},
    ),
    Case("v_limits_below.csv", ACCEPT, BORES, r"30\D+31", {"skip_rows": "30-31"}),
    Case("v_limits_above.csv", ACCEPT, BORES, r"2\D+4", {"skip_rows": "2-4"}),
    Case(
        "v_repeats.csv",
        OPEN,
        values("v_repeats.csv", "Reading", slice(3, None, 4)),
        SERIALS,
        SAME | {"column": "Reading"},
    ),
    Case(
        "v_repeats2.csv",
        OPEN,
        values("v_repeats2.csv", "Reading", slice(3, None, 4)),
        SERIALS,
        SAME,
    ),
    Case("v_load_const.csv", REJECT, LOW, "Burst pressure", {"column": "Burst pressure (bar)"}),
    Case(
        "v_voltage_time.csv", REJECT, LOW, "Breakdown voltage", {"column": "Breakdown voltage (V)"}
    ),
    Case(
        "v_characteristics.csv",
        OPEN,
        values("v_characteristics.csv", "measurement value", slice(0, None, 2)),
        "Torque",
        {"where": "characteristic=Torque"},
        at_most(5),
    ),
    Case("v_subgroups.csv", ACCEPT, BORES, "x1", {"column": "x1,x2,x3,x4"}),
    Case(
        "v_subgroup_long.csv",
        ACCEPT,
        values("v_subgroup_long.csv", "bore"),
        "sample",
        {"repeats": "separate"},
    ),
    Case("v_cmm.csv", ACCEPT, BORES),
    Case(
        "v_cmm_two_features.csv",
        OPEN,
        values("v_cmm_two_features.csv", "Value", slice(1, None, 2)),
        "Feature",
        {"where": "Feature=Bore A"},
    ),
    Case("v_frequency.csv", REJECT, LOW),
    Case("v_two_row_header.xlsx", ACCEPT, BORES),
    Case(
        "t_meter.csv",
        REJECT,
        LIVES,
        "Hours out",
        {"end": "Hours out"},
        settings={"column": "Hours out", "start": "Hours in"},
    ),
    Case("t_hms.csv", REJECT, LIVES),
    Case("t_duration.xlsx", REJECT, LIVES),
    Case("t_timestamps.csv", REJECT, LIVES, "End", {"start": "Start", "end": "End"}),
    Case("t_dates.xlsx", REJECT, LIVES, "End", {"start": "Start", "end": "End"}),
    Case("t_units.csv", REJECT, LIVES),
    Case("t_planned.csv", REJECT, LIVES),
    Case(
        "t_covariates.csv",
        REJECT,
        (16, 3, 13 * 2 + 1.83 + 1.6 + 1.71),
        requirement={"specified_life": 1},
    ),
    Case("e_readouts.csv", OPEN, (25, 5, 6250), SERIALS, SAME),
    Case("i_survivors.csv", ACCEPT, (43, 17, 12)),
    Case("w_named_item.csv", ACCEPT, (9, 8.64)),
    Case("w_before.csv", ACCEPT, (9, 9.1), "before", {"column": "after", "before": "before"}),
]

# Files that no parameter can mend, and what the worksheet must say in place of a verdict.
REFUSALS = [
    ("v_mixed_units.csv", at_most(130), r"uA.*mA|mA.*uA"),
    (
        "a_allfail.csv",
        {"aql": 100, "lot_size": 100, "p_bad": 2},
        r"one or more|(how many|numbers? of) defects",
    ),
    ("w_falls.csv", {"drift_good": 0.1, "drift_bad": 0.6}, r"\bfall.*\bsign\b"),
]


def run(file, **requirement):
    return prepared(WORKSHEETS[file[0]], **requirement).run(FOLDER / file)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.file)
def test_a_file_gets_its_true_verdict(case):
    sheet = prepared(WORKSHEETS[case.file[0]], **case.requirement)
    truth = case.verdict, case.contents
    replies, fault = converse(sheet, FOLDER / case.file, *truth, case.answers, **case.settings)
    questions = " ".join(reply.question for reply in replies).strip()
    if not fault and questions and not case.about:
        fault = "a needless question"
    if not fault and len(replies) > 1 and not re.search(case.about, questions):
        fault = f"the question does not name {case.about}"
    assert not fault, f"{fault}\n{transcript(replies, *truth)}"


@pytest.mark.parametrize(
    "case",
    [case for case in CASES if case.verdict != ACCEPT and case.file.endswith(".csv")],
    ids=lambda case: case.file,
)
def test_an_unknown_name_never_turns_a_verdict_into_accept(case, tmp_path):
    header, _, rows = (FOLDER / case.file).read_text(encoding="utf-8").partition("\n")
    names, path = header.split(","), tmp_path / case.file
    sheet = prepared(WORKSHEETS[case.file[0]], **case.requirement)
    for place in range(len(names)):
        renamed = ",".join([*names[:place], "Xyzzy", *names[place + 1 :]])
        path.write_text(f"{renamed}\n{rows}", encoding="utf-8")
        assert sheet.run(path).verdict != ACCEPT, renamed


@pytest.mark.parametrize(("file", "requirement", "cause"), REFUSALS, ids=[r[0] for r in REFUSALS])
def test_a_file_that_cannot_be_judged_is_told_why(file, requirement, cause):
    reply = run(file, **requirement)
    assert re.search(rf"^(NO VERDICT|Error): .*({cause})", reply.text, re.M), reply.text


@pytest.mark.parametrize(
    ("file", "unit"),
    [
        ("v_units.csv", r"\bmm\b"),
        ("v_percent.csv", r"%|percent"),
        ("t_units.csv", r"\bh\b|hours"),
        ("t_hms.csv", "hours"),
        ("t_duration.xlsx", "hours"),
    ],
)
def test_the_report_states_the_unit_that_it_read(file, unit):
    account = re.search(r"How the file was read:(\n  .*)+", run(file).text)
    assert account and re.search(unit, account[0])


@pytest.mark.parametrize(
    ("limits", "shown", "fraction"),
    [(at_most(5), REJECT, ACCEPT), ({"lower": 0.9}, ACCEPT, REJECT)],
)
def test_cells_that_show_seven_percent_are_judged_as_the_user_says(limits, shown, fraction):
    sheet, path = prepared("variables", **limits), FOLDER / "v_percent_format.xlsx"
    reply = sheet.run(path)
    assert reply.verdict == OPEN and reply.names("percent"), reply.text
    assert sheet.run(path, percent="shown").verdict == shown
    assert sheet.run(path, percent="fraction").verdict == fraction


def test_values_along_one_row_are_read_or_the_remedy_is_named():
    columns = ",".join(f"#{i}" for i in range(1, 29))
    path = FOLDER / "v_one_row.csv"
    replies, fault = converse(prepared("variables"), path, ACCEPT, BORES, {"column": columns})
    told = replies[0].verdict == OPEN and "transpose" in replies[0].question.lower()
    assert told or not fault, transcript(replies, ACCEPT, BORES)


def test_several_defects_counted_as_one_defective_bring_a_warning():
    reply = run("a_defects.csv", aql=1, lot_size=1000)
    assert reply.verdict == ACCEPT
    assert re.search(r"^Warning: .*defects", reply.text, re.M), reply.text


def test_a_failure_just_after_the_end_counts_as_a_survivor(tmp_path):
    survivors = tmp_path / "survivors.csv"
    survivors.write_text("time,failed\n" + "20,no\n" * 5)
    sheet = prepared("stepstress")
    assert sheet.plan.t2 < 19.95
    late, none = sheet.run(FOLDER / "x_late.csv"), sheet.run(survivors)
    assert late.verdict == none.verdict == ACCEPT, late.text
    totals = r"w1 = \S+ and w2 = \S+"
    assert re.search(totals, late.text)[0] == re.search(totals, none.text)[0]


@pytest.mark.parametrize("lot_size", [150, 400, 1000])
def test_a_lot_size_under_an_unknown_name_does_not_pass_a_bad_lot(tmp_path, lot_size):
    path = tmp_path / "lots.csv"
    path.write_text(f"Lot,Menge,Defectives\nA,{lot_size},0\nB,{lot_size},5\n")
    sheet = prepared("scheme")
    assert sheet.run(path).verdict == OPEN
    assert sheet.run(path, size="absent").names("lot_sizes")
    assert sheet.run(path, lot_sizes="Menge").verdict == REJECT
