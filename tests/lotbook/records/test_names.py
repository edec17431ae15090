"""A name may suggest what a column is, but the column's contents must agree."""

import pytest

from lotbook import records
from lotbook.records.readers import _opened

PLACES = ["Channel", "Slot", "Socket", "Position", "Station", "Fixture"]
BENIGN = [*PLACES, "Operator", "In spec", "Within tolerance", "Voltage", "Temperature", "Remarks"]


def read(reader, saved, *rows):
    return _opened(reader, saved("\n".join(";".join(map(str, row)) for row in rows))).read()


def answers(reader, saved, *rows):
    return [answer for doubt in read(reader, saved, *rows).doubts for _, answer in doubt.answers]


def passes(name, usual, rare):
    rows = [(f"SN{i}", "PASS", rare if i % 10 == 3 else usual) for i in range(52)]
    return ("Serial", "Outcome", name), *rows


@pytest.mark.parametrize("name", BENIGN)
@pytest.mark.parametrize(
    ("usual", "rare"),
    [
        ("JK", "cracked, scrap"),
        ("", "dead, no output"),
        ("yes", "no"),
        (1, 0),
        ("", "NG"),
        ("ok", "rejected"),
        ("", "passed on 2nd try"),
        ("as planned", "out of tolerance"),
    ],
)
def test_a_column_that_tells_of_failures_is_heeded_under_any_name(saved, name, usual, rare):
    reading = read(records.read_outcomes, saved, *passes(name, usual, rare))
    assert reading.record.sum() == 5 or any(name in doubt.question for doubt in reading.doubts)


@pytest.mark.parametrize("name", ["Load test", "Pressure", "Spec", "Step 2", "Station 3"])
def test_words_where_a_setting_should_stand_may_be_results(saved, name):
    found = answers(records.read_outcomes, saved, *passes(name, "hält", "bricht"))
    assert {"column": name, "failure_code": "bricht"} in found


@pytest.mark.parametrize(
    ("name", "usual", "rare"),
    [
        ("Operator", "JK", "MB"),
        ("Checked by", "JK", "Max"),
        ("Remarks", "", "no rework"),
        ("Shift", 1, 2),
        ("Voltage", "12 V", "24 V"),
        ("LSL", 0, 0),
        ("Remarks", "", "label reprinted"),
        ("Remarks", "", "ok"),
        ("Remarks", "", "not cracked"),
    ],
)
def test_a_column_that_holds_what_its_name_says_is_not_questioned(saved, name, usual, rare):
    assert not read(records.read_outcomes, saved, *passes(name, usual, rare)).doubts


@pytest.mark.parametrize("name", [*PLACES, "Machine", "Rig"])
@pytest.mark.parametrize("items", [4, 25])
def test_readouts_of_one_place_on_the_rig_may_be_one_item(saved, name, items):
    rows = [(i + 1, hours, "running") for hours in (50, 100, 150) for i in range(items)]
    found = answers(records.read_lifetimes, saved, (name, "Hours", "Status"), *rows)
    assert {"repeats": "same"} in found


def test_items_that_share_a_fixture_are_not_taken_for_readouts(saved):
    rows = [(1 + i % 4, 2000, "running") for i in range(14)] + [(2, 410, "failed")]
    assert not read(records.read_lifetimes, saved, ("Fixture", "Hours", "Status"), *rows).doubts


@pytest.mark.parametrize("name", ["Step", "Attempt"])
def test_steps_without_labels_are_not_counted_as_items_unasked(saved, name):
    rows = [(1 + i % 4, "pass") for i in range(52)]
    assert {"where": f"{name}=1"} in answers(records.read_outcomes, saved, (name, "Result"), *rows)


@pytest.mark.parametrize(
    ("name", "other"),
    [
        ("Threshold (V)", "Ambient (C)"),
        ("Elastic limit", "Width"),
        ("Position", "Diameter"),
        ("Comment", "Humidity"),
    ],
)
def test_measurements_stay_in_question_under_any_name(saved, name, other):
    rows = [(f"P{i}", f"2,{i * 7 % 9}", f"23,{i * 5 % 7}") for i in range(28)]
    found = answers(records.read_measurements, saved, ("Part", name, other), *rows)
    assert {"column": name} in found


def test_limits_that_differ_show_several_characteristics(saved):
    rows = [(f"P{i}", 10 + 2.5 * (i % 2), 10.25 + 2.5 * (i % 2)) for i in range(28)]
    found = answers(records.read_measurements, saved, ("Part", "Nominal", "Actual"), *rows)
    assert {"where": "Nominal=12.5"} in found


@pytest.mark.parametrize("name", ["Load", "Site", "Notes"])
def test_counts_stay_in_question_under_any_name(saved, name):
    rows = [(120, "failed", 9), (340, "failed", 14), (700, "failed", 1), (900, "running", 26)]
    assert {"count": name} in answers(
        records.read_lifetimes, saved, ("Hours", "Status", name), *rows
    )


@pytest.mark.parametrize("mark", ["x", "NCR-4471 wrong plating"])
def test_marks_in_a_few_rows_are_questioned_though_the_results_show_a_failure(saved, mark):
    rows = [(f"SN{i}", "fail" if i == 7 else "pass", mark * (i % 10 == 3)) for i in range(52)]
    found = answers(records.read_outcomes, saved, ("Serial", "Result", "Leck"), *rows)
    assert {"column": "Result,Leck"} in found


@pytest.mark.parametrize(("name", "asked"), [("Socket", False), ("In spec", True)])
def test_only_a_condition_may_be_0_in_every_other_row(saved, name, asked):
    rows = [(f"SN{i}", "pass", i % 2) for i in range(52)]
    found = answers(records.read_outcomes, saved, ("Serial", "Result", name), *rows)
    assert bool(found) == asked


@pytest.mark.parametrize(
    ("length", "result", "asked"), [(5.3, "OK", True), (4.8, "OK", True), (5.3, "NOK", False)]
)
def test_a_measurement_beyond_its_limit_contradicts_a_pass(saved, length, result, asked):
    rows = [(f"SN{i}", "OK", 5 + i % 3 / 20, 4.9, 5.1) for i in range(9)]
    header, last = ("Serial", "Visual", "Length", "Min", "Max"), ("SN9", result, length, 4.9, 5.1)
    found = read(records.read_outcomes, saved, header, *rows, last).doubts
    assert ["in row 11 right" in doubt.question for doubt in found] == [True] * asked


@pytest.mark.parametrize(("limit", "asked"), [("Max", True), ("Min", False)])
def test_a_whole_sample_may_be_beyond_its_limit(saved, limit, asked):
    rows = [(f"SN{i}", "OK", 5.3 + i % 3 / 20, 5.1) for i in range(9)]
    found = read(records.read_outcomes, saved, ("Serial", "Visual", "Length", limit), *rows).doubts
    assert ["in rows 2-10 right" in doubt.question for doubt in found] == [True] * asked


@pytest.mark.parametrize(("note", "asked"), [("retested, 88.2", True), ("broke at grip", False)])
def test_a_measurement_that_replaced_an_earlier_one_is_questioned(saved, note, asked):
    rows = [(f"P{i}", 110.5 + i, note if i == 3 else "") for i in range(9)]
    found = answers(records.read_measurements, saved, ("Part", "Strength", "Note"), *rows)
    assert found == [{"column": "Strength"}] * asked


@pytest.mark.parametrize(
    ("name", "asked"),
    [("Leak (max 0.5)", True), ("Leak ≤ 0,5", True), ("Flow, min. 0.5", True), ("Leak < 2", False)],
)
def test_a_limit_may_stand_in_the_heading(saved, name, asked):
    rows = [(f"SN{i}", "OK", 0.9 if i == 3 else 0.25) for i in range(9)]
    found = read(records.read_outcomes, saved, ("Serial", "Visual", name), *rows).doubts
    assert any("right as they stand" in doubt.question for doubt in found) == asked


def test_results_under_one_name_twice_may_be_blocks_side_by_side(saved):
    rows = [(i, "pass", i + 26, "fail" if i == 3 else "pass") for i in range(1, 27)]
    found = answers(records.read_outcomes, saved, ("No", "Result", "No", "Result"), *rows)
    assert {"column": "2,4"} in found


def test_a_retest_is_no_surprise_if_the_first_attempt_has_its_row(saved):
    path = saved("Serial,Result,Note\nSN1,fail,\nSN2,pass,\nSN1,pass,retest\nSN3,pass,\n")
    reading = _opened(records.read_outcomes, path, repeats="same").read()
    assert (reading.record.tolist(), reading.doubts, reading.warnings) == ([1, 0, 0], [], [])


def test_a_pass_at_a_later_attempt_needs_the_first_attempt(saved):
    rows = [(f"SN{i}", 2 if i == 3 else 1, "pass") for i in range(9)]
    found = read(records.read_outcomes, saved, ("Serial", "Attempts", "Result"), *rows).doubts
    assert any("row 5 right as they stand" in doubt.question for doubt in found)


def test_a_wide_table_may_have_an_item_in_each_column(saved):
    rows = [(step, *["pass"] * 11, "fail") for step in ("Visual", "Leak")]
    header = "Check", *(f"Board {i}" for i in range(12))
    found = read(records.read_outcomes, saved, header, *rows).doubts
    assert any("a row of its own" in doubt.question for doubt in found)


@pytest.mark.parametrize(
    ("name", "usual", "rare"),
    [("Rejected by", "", "JK"), ("Rig alarm", "", "x"), ("Tech check", "fine", "bent")],
)
def test_one_harmless_word_does_not_clear_a_column(saved, name, usual, rare):
    found = read(records.read_outcomes, saved, *passes(name, usual, rare)).doubts
    assert any(name in doubt.question for doubt in found)


def test_a_few_rigs_with_many_rows_may_be_a_few_items(saved):
    rows = [(1 + i % 4, 2000 + 100 * i, "running") for i in range(16)]
    found = answers(records.read_lifetimes, saved, ("Rig", "Hours", "Status"), *rows)
    assert {"repeats": "same"} in found


def test_a_voltage_is_not_the_value_just_because_the_rest_is_a_temperature(saved):
    rows = [(f"P{i}", 120.5 + i % 5, 90.5 + i % 7) for i in range(28)]
    found = answers(records.read_measurements, saved, ("Part", "Voltage", "Temperature"), *rows)
    assert {"column": "Temperature"} in found
