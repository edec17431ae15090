"""Files that invite a wrong reading, and ordinary ones that must not draw a question."""

import openpyxl
import pytest

from lotbook import records
from lotbook.records.readers import _opened

pytestmark = pytest.mark.filterwarnings("error")
LIVES = [(5, True), (9, True), (40, False), (40, False)]


def lives(record):
    return sorted(zip(record.times.tolist(), record.failed.tolist(), strict=True))


@pytest.fixture
def workbook(tmp_path):
    def save(rows, *merged):
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        for cells in merged:
            book.active.merge_cells(cells)
        book.save(path := tmp_path / "lives.xlsx")
        return path

    return save


@pytest.mark.parametrize(
    ("text", "roles"),
    [
        ("hours,Still running\n5,no\n9,no\n40,yes\n40,yes\n", {}),
        ("hours,Failed? (yes/no)\n5,yes\n9,yes\n40,no\n40,no\n", {}),
        ("hours;Censored (1=yes, 0=no)\n5;0\n9;0\n40;1\n40;1\n", {}),
        ("hours,Censor,Censor label\n5,0,Failed\n9,0,Failed\n40,1,Censored\n40,1,Censored\n", {}),
        ("time,n.risk,n.event,n.censor\n5,4,1,0\n9,3,1,0\n40,2,0,2\n", {}),
        ("hours,failed,\n5,1,seal\n9,1,\n40,0,\n40,0,\n", {}),
        ("hours,failed\n5,1\n9,1\n40,0\n40,0\n\nTested by the lab\n", {}),
        ("| hours | failed |\n|---|---|\n| 5 | 1 |\n| 9 | 1 |\n| 40 | 0 |\n| 40 | 0 |\n", {}),
        ("diameter,hours,failed\n7.1,5,1\n7.3,9,1\n6.8,40,0\n7.2,40,0\n", {}),
        ("Ausfall,Suspension time\n5,40\n9,40\n", {"column": 1, "survivors": 2}),
        ("5,1\n9,1\n40,0\n40,0\n", {"column": 1, "status": 2, "failure_code": 1}),
        ("hours,failed\n5,1,1\n9,1,1\n40,0,2\n", {"count": 3}),
        ("hours,cumulative failures,removed\n5,1,0\n9,2,0\n40,2,2\n", {"count": "2,3"}),
    ],
)
def test_ordinary_lives_draw_no_question(saved, text, roles):
    assert lives(records.read_lifetimes(saved(text), **roles)) == LIVES


@pytest.mark.parametrize(
    ("text", "truth"),
    [
        ("time,status\n40,0\n40,0\n", [(40, True)] * 2),
        ("time,status,qty\n40,0,2\n", [(40, True)] * 2),
        ("time,status\n40,1\n40,1\n", [(40, False)] * 2),
        ("time,status\n5,0\n5,0\n30,1\n40,1\n", [(5, True), (5, True), (30, False), (40, False)]),
        ("time,failure avoided\n5,0\n9,0\n40,1\n40,1\n", LIVES),
        ("time,event-free\n5,no\n9,no\n40,yes\n40,yes\n", LIVES),
        ("cure time,Nf,failed\n2.5,5,1\n2.6,9,1\n2.4,40,0\n2.2,40,0\n", LIVES),
        ("hours,Ausfallzeit,failed\n50,5,1\n50,9,1\n50,40,0\n50,40,0\n", LIVES),
        ("hours,Ausfallzeit,failed\n30,5,1\n35,9,1\n40,40,0\n40,40,0\n", LIVES),
    ],
)
def test_the_truth_is_among_the_readings_when_the_name_misleads(saved, text, truth):
    readings = [c.reading for c in _opened(records.read_lifetimes, saved(text)).candidates()]
    assert len(readings) > 1
    assert truth in [lives(reading.record) for reading in readings if reading]


@pytest.mark.parametrize(
    ("reader", "text", "question", "remedy"),
    [
        ("lifetimes", "hours,failed,amount\n5,1,9 pcs\n40,0,2 pcs\n", "amount", "count"),
        ("lifetimes", "hours,failed,k\n5,1,x9\n40,0,x2\n", "'k' hold the number", "count"),
        ("lifetimes", "hours;failed;k\n5;1;9\n40;0;1.250\n", "'k' hold the number", "count"),
        ("lifetimes", "failure time,censored time\n,40\n5,40\n", "further items", "survivors=2"),
        ("lifetimes", "id,failure time,censored time\nA,5,40\nB,,40\n", "further", "survivors=3"),
        ("lifetimes", "id,failure time,censored time\nA,5,\nB,,\nC,,40\n", "row 3", "skip_rows=3"),
        ("lifetimes", "hours,qty,failures\n40,20,0\n5,10,1\n", "all of the row", "status=3"),
        ("outcomes", "inspected,passed,failed\n52,47,1\n", "or does 'passed'", "column=passed"),
        ("outcomes", "inspected,defective\n13,1\n13,0\n26,1\n", "like a total", "skip_rows=4"),
        ("degradation", "item,time,wear increment\nA,1,2\nA,2,2\n", "so far", "column=3"),
        ("degradation", "item,time,wear this interval\nA,1,2\nA,2,5\n", "so far", "column=3"),
        ("counts", ",failures,removals\n10,4,1\n20,3,2\n", "times of inspection", "time=1"),
    ],
)
def test_a_doubt_is_raised_and_settled(saved, reader, text, question, remedy):
    read, (role, _, value) = getattr(records, f"read_{reader}"), remedy.partition("=")
    with pytest.warns(records.DoubtfulReadingWarning, match=f"{question}.*et {role} to"):
        read(saved(text))
    read(saved(text), **{role: value or "absent"})


@pytest.mark.parametrize(
    ("reader", "text", "message"),
    [
        ("lifetimes", "hours,failed\n5,1\n9,1\n14,2\n", "set skip_rows to 4"),
        ("lifetimes", "hours,failed\n5,1\nhours,failed\n9,1\n", "set skip_rows to 3"),
        ("lifetimes", "hours,failed\n5,1\nUnit five was lost\n", "row 3.*not a number"),
        ("lifetimes", "hours,qty\n5,12\n9,few\n40,many\n", "row 3.*set count to absent"),
        ("lifetimes", "hours,failed (0=no failure)\n5,1\n9,0\n", "set failure_code"),
        ("lifetimes", "unit,hours,failures\nA,50,0\nB,50,2\n", "repaired.*mtbf worksheet"),
        ("outcomes", "result\npass\nskipped\nfail\n", "not tested, set skip_rows"),
        ("measurements", "part,width\nA,\nB,9.5\n", "row 2.*empty"),
        ("measurements", "part,width\nA,#DIV/0!\nB,9.5\n", "row 2.*not a number"),
        ("measurements", "part,width\nA,about 9.2\nB,9.5\n", "row 2.*not a number"),
        ("lots", "lot;inspected;defective\nA;1.250;3\nB;50;0\n", "may be 1.25 or 1250"),
        ("degradation", ",U1,U2\n0,0,0\n0.5,1,2\n", "set item to columns and time to"),
    ],
)
def test_a_refusal_names_its_remedy(saved, reader, text, message):
    with pytest.raises(ValueError, match=message):
        getattr(records, f"read_{reader}")(saved(text))


@pytest.mark.parametrize(
    ("text", "roles"),
    [
        ("Lot,A7\nInspected,52\nDefective,3\n", {}),
        ("Sample size,Ac,Re,Defectives\n52,2,3,3\n", {}),
        ("Inspected,Non-conforming\n52,3\n", {}),
        ("Go,No-Go\n49,3\n", {}),
        ("Accept,Reject\n49,3\n", {}),
        ("Pass,Fail\n" + "1,0\n" * 49 + "0,1\n" * 3, {}),
        ("Go/No-Go\n" + "Go\n" * 49 + "No-Go\n" * 3, {}),
        ("Accept/Reject\n" + "Reject\n" * 3 + "Accept\n" * 49, {}),
        ("Inspected,Passed,Failed\n52,49,3\n", {}),
        ("Inspected,OK,Not OK\n52,49,3\n", {"column": "Not OK"}),
    ],
)
def test_lot_summaries(saved, text, roles):
    found = records.read_outcomes(saved(text), **roles)
    assert (len(found), found.sum()) == (52, 3)


@pytest.mark.parametrize(
    "text",
    [
        "value,time,variable\n0,0,A\n1,2,A\n0,0,B\n3,2,B\n",
        "Row,time,A,B\n1,0,0,0\n2,2,1,3\n3,4,,\n",
    ],
)
def test_wear_as_pandas_melts_it_and_as_minitab_prints_it(saved, text):
    record = records.read_degradation(saved(text))
    assert (record.items.tolist(), record.levels.tolist()) == ([*"AABB"], [0, 1, 0, 3])


def test_running_totals_are_never_taken_for_counts(saved):
    path = saved("time,cumulative failures,suspensions\n10,4,1\n20,7,0\n30,7,2\n")
    with pytest.raises(ValueError, match="set column to"):
        records.read_counts(path)
    record = records.read_counts(path, column="cumulative failures")
    assert (record.failures.tolist(), record.removals.tolist()) == ([4, 3, 0], [1, 0, 2])
    with pytest.raises(ValueError, match=r"row 3.*cannot fall"):
        records.read_counts(saved("cumulative failures\n4\n3\n"), column=1)


def test_a_merged_cell_serves_each_of_its_rows_but_is_counted_for_none(workbook):
    rows = [("hours", "status"), (5, "failed"), (9, None), (40, "running"), (None, "running")]
    assert lives(records.read_lifetimes(workbook(rows, "B2:B3", "A4:A5"))) == LIVES
    with pytest.raises(ValueError, match="'inspected' has merged cells"):
        records.read_outcomes(workbook([("inspected", "defective"), (26, 1), (None, 1)], "A2:A3"))


def test_formulas_without_values_are_not_passed_over(workbook):
    path = workbook([("hours", "failed", "k"), (5, 1, "=4+5"), (40, 0, "=1+1")])
    with pytest.warns(records.DoubtfulReadingWarning, match="'k' hold the number"):
        records.read_lifetimes(path)
    with pytest.raises(ValueError, match="formula's value is stored"):
        records.read_lifetimes(path, count="k")


def test_the_account_names_every_row_left_out(saved):
    rows = "".join(f"{i},1\n# checked by the lab\n" for i in range(5, 17))
    account = _opened(records.read_lifetimes, saved("hours,failed\n" + rows)).read().account()
    assert (
        account[-1]
        == f"Rows left out: rows {', '.join(map(str, range(3, 25, 2)))} and 25 (comments)."
    )


def answers(reader, path, **roles):
    doubts = _opened(reader, path, **roles).read().doubts
    return [answer for doubt in doubts for _, answer in doubt.answers]


def test_elapsed_durations_are_rivals_to_the_planned_hours(saved):
    rows = "2000,2000:00:00,S\n2000,1210:30:00,F\n2000,1344:00:00,S\n"
    path = saved(f"Target hours,Elapsed,State\n{rows}")
    assert {"column": "Elapsed"} in answers(records.read_lifetimes, path)
    assert not answers(records.read_lifetimes, saved("Run time,At,State\n9,08:15,F\n40,17:30,S\n"))


def test_survivors_in_unknown_words_are_asked_about(saved):
    path = saved("horas,estado\n40,vivo\n5,falhou\n40,vivo\n9,partiu\n40,vivo\n")
    with pytest.warns(records.DoubtfulReadingWarning, match="'estado' say which items failed"):
        records.read_lifetimes(path)
    truth = {"status": "estado", "failure_code": "not vivo"}
    assert truth in answers(records.read_lifetimes, path)
    assert lives(records.read_lifetimes(path, **truth)) == [*LIVES, (40, False)]
    assert truth in answers(records.read_lifetimes, saved("horas,estado\n" + "40,vivo\n" * 4))


def test_results_in_unknown_words_are_asked_about_at_once(saved):
    path = saved("pieza,resultado\n1,bien\n2,mal\n3,bien\n")
    with pytest.raises(ValueError, match="holds 'bien' and 'mal'; set failure_code"):
        records.read_outcomes(path)
    assert records.read_outcomes(path, failure_code="mal").tolist() == [0, 1, 0]


@pytest.mark.parametrize(
    ("levels", "asked"),
    [("4 5 3 4", True), ("4 6 3 7", True), ("4 9 12 16", False), ("10 11 12 13", False)],
)
def test_wear_that_does_not_accumulate_may_be_that_of_each_interval(saved, levels, asked):
    rows = [f"{item},{t},{x}" for item in "AB" for t, x in enumerate(levels.split(), 1)]
    path = saved("\n".join(["item,time,Desgaste", *rows]))
    assert answers(records.read_degradation, path) == [{"column": "Desgaste"}] * asked


def test_a_reference_among_the_items_is_questioned(saved):
    path = saved("time,Pin 1,Pin 2,Pin 3,Reference\n0,0,0,0,0\n1,2.5,3.5,1.5,0.1\n")
    pins = {"column": "Pin 1,Pin 2,Pin 3"}
    assert pins in answers(records.read_degradation, path, item="columns")


def test_one_reading_of_each_item_may_have_a_time(saved):
    record = records.read_degradation(saved("Pad,Wear,Time\nB1,2.5,1\nB2,1.5,1\n"))
    assert (record.items.tolist(), record.levels.tolist()) == (["B1", "B2"], [2.5, 1.5])


def test_inspections_that_are_listed_newest_first_are_turned_round(saved):
    record = records.read_counts(saved("time,failures,removals\n20,3,9\n10,4,1\n"))
    assert (record.times.tolist(), record.failures.tolist()) == ([10, 20], [4, 3])
    assert record.removals.tolist() == [1, 9]


def test_a_rate_is_no_rival_to_a_count_of_good_items(saved):
    path = saved("Batch,Sample qty,Qty OK,Defect rate\nB1,200,198,1.0%\nB2,200,197,1.5%\n")
    assert records.read_lots(path).defectives.tolist() == [2, 3]


def test_the_failures_of_repaired_items_are_no_codes(saved):
    path = saved("hours,awarie\n" + "".join(f"495,{count}\n" for count in (2, 0, 1, 1, 0, 2)))
    with pytest.raises(ValueError, match=r"counts and not codes.*mtbf"):
        records.read_lifetimes(path, status="awarie", failure_code="1,2")
    path = saved("hours,mode\n5,1\n9,2\n40,0\n40,0\n")
    assert lives(records.read_lifetimes(path, status="mode", failure_code="1,2")) == LIVES


@pytest.mark.parametrize("name", ["Défaillances cumulées", "Fallos acumulados", "Kumuliert"])
def test_running_totals_are_known_in_other_languages(saved, name):
    record = records.read_counts(saved(f"time,{name}\n10,4\n20,7\n"), column=name)
    assert record.failures.tolist() == [4, 3]


def test_a_remark_under_an_unknown_name_makes_no_row_odd(saved):
    remarks = ["", "1a prueba", "", "", "", "rebaba", "", ""]
    rows = [f"{i},{'fail' if i == 6 else 'pass'},{text}" for i, text in enumerate(remarks, 1)]
    path = saved("\n".join(["item,result,Observaciones", *rows]))
    assert not answers(records.read_outcomes, path, column="result")


def test_items_with_one_time_and_a_count_each_did_not_plainly_fail_once(saved):
    path = saved("hours,awarie\n" + "".join(f"1240,{count}\n" for count in (2, 5, 1, 1, 4, 7)))
    assert {"status": "absent"} in answers(records.read_lifetimes, path, count="absent")
    with pytest.raises(ValueError, match=r"repaired.*mtbf"):
        records.read_lifetimes(path, status="awarie")


@pytest.mark.parametrize(
    ("text", "answer"),
    [
        ("time,U1,U2\n1,4,5\n2,5,3\n3,4,4\n", {"column": "U1,U2"}),
        ("unit,5 h,10 h\nA,4,5\nB,5,3\n", {"column": "5 h,10 h"}),
    ],
)
def test_wear_that_does_not_accumulate_is_questioned_in_a_wide_table_too(saved, text, answer):
    assert answers(records.read_degradation, saved(text)) == [answer]
    assert len(set(records.read_degradation(saved(text), **answer).items)) == 2


@pytest.mark.parametrize(("total", "asked"), [("5 1 3", False), ("5 1 2", True)])
def test_the_parts_of_a_total_are_not_added_to_it(saved, total, asked):
    rows = zip("ABC", ["2,3", "0,1", "1,2"], total.split(), strict=True)
    path = saved("\n".join(["Lot,Major,Minor,Defectives", *map(",".join, rows)]))
    assert bool(answers(records.read_lots, path)) == asked


@pytest.mark.parametrize(
    "text",
    [
        "Lot,NC,Temp\nA,5,24.0\nB,2,23.2\nC,4,23.5\n",
        "Lot,Checked,Rejects,% defective\nA,200,5,2.5\nB,200,2,1\nC,200,4,2\n",
        "Lot,100% inspected,Rejects\nA,200,5\nB,200,2\nC,200,4\n",
        "Lot,Sample,Defectives\nA,200,5\nB,80,2\nC,200,4\n",
    ],
)
def test_shares_sizes_and_conditions_are_no_rivals_to_the_defectives(saved, text):
    assert records.read_lots(saved(text)).defectives.tolist() == [5, 2, 4]


def test_breakdowns_beside_a_final_status_lead_to_the_mtbf_worksheet(saved):
    rows = [f"M{i},495,{count},Running" for i, count in enumerate((0, 0, 2, 1, 0, 3))]
    path = saved("\n".join(["Serial,Hours,Awarie,Status", *rows]))
    assert {"status": "Awarie"} in answers(records.read_lifetimes, path)
    with pytest.raises(ValueError, match=r"repaired.*mtbf"):
        records.read_lifetimes(path, status="Awarie")


def test_a_second_time_in_the_same_unit_may_have_to_be_subtracted(saved):
    rows = [f"{hours},{lost},0" for hours, lost in ((500, 0), (480, 140), (510, 35))]
    path = saved("\n".join(["Hours,Downtime (h),Failed", *rows]))
    difference = {"end": "Hours", "start": "Downtime (h)"}
    assert difference in answers(records.read_lifetimes, path)
    assert records.read_lifetimes(path, **difference).times.tolist() == [500, 340, 475]


def test_a_meter_is_questioned_whatever_its_last_reading_is_called(saved):
    rows = [f"{start},{start + 2000},S" for start in (3037, 2514, 4120, 2873)]
    path = saved("\n".join(["Hours in,Stan,Status", *rows]))
    assert {"column": "Stan"} in answers(records.read_lifetimes, path)


def test_row_numbers_are_not_the_items_that_wear(saved):
    path = saved("No,Pad,Time,Wear\n1,A,0,0\n2,A,5,1.5\n3,B,0,0\n4,B,5,2.5\n")
    assert records.read_degradation(path).items.tolist() == [*"AABB"]


def test_a_time_of_failure_contradicts_a_status_of_survival(saved):
    path = saved("Hours,Status,Failed at\n40,running,5\n40,running,9\n40,running,\n40,running,\n")
    assert {"status": "absent"} in answers(records.read_lifetimes, path, column="Failed at")
    assert lives(records.read_lifetimes(path, column="Failed at", status="absent")) == LIVES


def test_running_totals_may_be_listed_newest_first(saved):
    path = saved("time,cumulative failures\n30,9\n20,7\n10,4\n")
    assert records.read_counts(path, column=2).failures.tolist() == [4, 3, 2]


@pytest.mark.parametrize(("other", "asked"), [("1.6", True), ("37.5", False)])
def test_numbers_of_like_size_may_be_the_wear_of_another_spot(saved, other, asked):
    path = saved(f"Item,Wear,Outer\nA,0.9,{other}\nB,1.1,{other}1\n")
    assert ({"column": "Outer"} in answers(records.read_degradation, path)) == asked


def test_only_several_counts_of_faults_are_the_parts_of_a_total(saved):
    path = saved("Lot,Major defects,Minor\nA,1,1\nB,2,2\nC,7,7\n")
    assert {"column": "Major defects,Minor"} in answers(records.read_lots, path)
    path = saved("Part,Weight,Net,Tare\nA,120,98,22\nB,129,106,23\nC,114,92,22\n")
    assert {"column": "Net"} in answers(records.read_measurements, path)
