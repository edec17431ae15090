"""The rows are checked against what a verdict assumes, whatever the words in the file."""

from datetime import timedelta

import openpyxl
import pytest

from lotbook import records
from lotbook.records.readers import _opened

pytestmark = pytest.mark.filterwarnings("error")


def doubts(reader, path, **settings):
    return _opened(reader, path, **settings).read().doubts


def answers(reader, path, **settings):
    return [answer for doubt in doubts(reader, path, **settings) for _, answer in doubt.answers]


@pytest.mark.parametrize("header", ["", "result\n", "Wynik\n", "Lot,7\n\nresult\n"])
@pytest.mark.parametrize("label", ["", "SN{},", "Sample {},"])
def test_a_record_is_never_the_header(saved, header, label):
    results = ["fail"] * 3 + ["pass"] * 40
    if label and header:
        before, _, name = header.rstrip().rpartition("\n")
        header = f"{before}\nKus,{name}\n"
    rows = [label.format(i + 1) + result for i, result in enumerate(results)]
    assert records.read_outcomes(saved(header + "\n".join(rows))).tolist() == [1] * 3 + [0] * 40


@pytest.mark.parametrize("label", ["<b>SN1</b>", "Golden sample", "náhradní"])
@pytest.mark.parametrize("header", ["Serial,Result", "Kus,Wynik"])
def test_a_first_record_with_an_odd_label_is_kept(saved, header, label):
    path = saved(f"{header}\n{label},Fail\nSN2,Pass\nSN3,Pass\nSN4,Pass\n")
    assert records.read_outcomes(path, skip_rows="absent").tolist() == [1, 0, 0, 0]


@pytest.mark.parametrize(
    "title", ["Part: A-17\n", "Prüfbericht\nLos 7\n\n", "Lot,A7\nOperator,Kim\n\n", "Sample data\n"]
)
@pytest.mark.parametrize("header", ["Hours\n", "Hours\n(h)\n", "Dauer\n", "Kus,Doba\n"])
def test_a_title_does_not_change_the_reading(saved, title, header):
    rows = [f"SN{i}," * header.count(",") + str(90 + 37 * i) for i in range(4)]
    record = records.read_lifetimes(saved(title + header + "\n".join(rows)))
    assert record.times.tolist() == [90, 127, 164, 201]


def test_a_signature_under_the_table_is_no_record(saved):
    table = "Serial,Visual,Leak\nSN1,pass,pass\nSN2,pass,fail\n\n"
    assert records.read_outcomes(saved(table + "Approved by,the lab\n")).tolist() == [0, 1]
    path = saved(table + "the spare unit,fail\n")
    assert records.read_outcomes(path, skip_rows="absent").tolist() == [0, 1, 1]


def test_the_header_can_be_stated(saved):
    path = saved("Kus,Délka\nA,chybí\nB,9.5\nC,9.7\n")
    assert answers(records.read_measurements, path) == [{"header_row": 2}, {"header_row": 1}]
    assert records.read_measurements(path, header_row=1, skip_rows=2).tolist() == [9.5, 9.7]
    with pytest.raises(ValueError, match=r"row 1.*not a number"):
        records.read_measurements(saved("value\n9.5\n"), header_row="absent")


@pytest.mark.parametrize("name", ["Serial", "Unit", "Numer"])
@pytest.mark.parametrize("label", ["SN{}", "{}", "50{}"])
def test_repeated_labels_are_one_item_or_several_as_the_user_says(saved, name, label):
    rows = [(1, 50, 0), (1, 90, 0), (2, 40, 1), (2, 90, 0), (3, 90, 0), (3, 20, 0)]
    lines = [f"{label.format(item)},{hours},{failed}" for item, hours, failed in rows]
    path = saved("\n".join([f"{name},hours,failed", *lines]))
    assert {"repeats": "same"} in answers(records.read_lifetimes, path)
    record = records.read_lifetimes(path, repeats="same")
    assert (record.times.tolist(), record.failed.tolist()) == ([90, 40, 90], [False, True, False])
    assert len(records.read_lifetimes(path, item=name, repeats="separate").times) == 6


def test_the_last_measurement_is_the_latest(saved):
    path = saved("Date,Serial,Value\n2025-03-02,A,5.5\n2025-03-01,B,6.5\n2025-03-01,A,7.5\n")
    assert records.read_measurements(path, repeats="same").tolist() == [5.5, 6.5]


@pytest.mark.parametrize("name", ["Lot", "Supplier code", "Partia"])
@pytest.mark.parametrize("lots", [("A", "B"), ("4711", "4790")])
def test_several_lots_are_not_pooled_unasked(saved, name, lots):
    rows = [f"SN{i},{lots[i // 3]},{'fail' if i == 4 else 'pass'}" for i in range(6)]
    path = saved("\n".join([f"Serial,{name},Result", *rows]))
    wheres = ["absent", f"{name}={lots[0]}", f"{name}={lots[1]}"]
    assert answers(records.read_outcomes, path) == [{"where": where} for where in wheres]
    found = [records.read_outcomes(path, where=where).tolist() for where in wheres]
    assert found == [[0, 0, 0, 0, 1, 0], [0, 0, 0], [0, 1, 0]]


def test_picking_a_lot_leaves_the_characteristic_in_question(saved):
    path = saved("Lot,Feature,Value\nA,Bore,1.5\nB,Bore,2.5\n,Depth,3.5\n")
    both = "Lot=B; Feature=Depth"
    assert {"where": both} in answers(records.read_measurements, path, where="Lot=B")
    assert records.read_measurements(path, where=both).tolist() == [3.5]
    assert records.read_measurements(path, where="Lot=B; absent").tolist() == [2.5, 3.5]


@pytest.mark.parametrize(
    ("text", "settings", "message"),
    [
        ("Lot,Value\nA,1.5\n", {"where": "Lot=C"}, "no row has"),
        ("Lot,Value\nA,1.5\n", {"where": "A"}, "where must be like"),
        ("Lot,Value\nA,1.5\n", {"header_row": 9}, "header_row must be"),
        ("Lot,Value\nA,1.5\n", {"repeats": "yes"}, "repeats must be"),
        ("Díl,Délka\n1,5 mm\n2,6 mm\n3,1 cm\n", {}, "row 4.*not a number of mm"),
        ("Díl,Délka\n1,L=5\n2,L=6\n3,L=7\n", {}, "'Délka'.*not a number"),
        ("Value\n12:30\n14:10\n", {"column": 1}, "hours or minutes"),
    ],
)
def test_refusals(saved, text, settings, message):
    with pytest.raises(ValueError, match=message):
        records.read_measurements(saved(text), **settings)


def test_words_among_numbered_rows_are_named_at_once(saved):
    path = saved("Délka,Díl\n5.5,1\n6.5,2\n7.5,3\n8.5,4\n7,Průměr\n1.3,Rozptyl\n9,USL\n")
    assert {"skip_rows": "6-7"} in answers(records.read_measurements, path, column="Délka")
    assert len(records.read_measurements(path, skip_rows="6-7", count="absent")) == 4


@pytest.mark.parametrize(
    ("text", "settings"),
    [
        ("Od;Do;failed\n06.01.2025 08:00;07.01.2025 09:30;1\n", {}),
        ("Start,End,failed\n1/13/2025 8:00 PM,1/14/2025 9:30 PM,1\n", {}),
        ("Od,Do,failed\n3000,3025.5,1\n", {"start": "Od", "end": "Do"}),
        ("Doba,failed\n25:30:00,1\n", {}),
        ("Doba,failed\n1 days 01:30:00,1\n", {}),
        ("Doba,failed\n25.5 h,1\n", {}),
    ],
)
def test_lives_as_clocks_give_them(saved, text, settings):
    assert records.read_lifetimes(saved(text), **settings).times.tolist() == [25.5]


def test_dates_that_give_two_lives_are_refused(saved):
    with pytest.raises(ValueError, match="two ways"):
        records.read_lifetimes(saved("Start,End,failed\n01/02/2025,03/02/2025,1\n"))


def test_a_workbook_with_percentages_durations_and_a_hidden_sheet(tmp_path):
    book, path = openpyxl.Workbook(), tmp_path / "lot.xlsx"
    book.active.append(["Value", "Time"])
    book.active.append([0.0701, timedelta(hours=1630.5)])
    book.active["A2"].number_format = "0.0%"
    book.save(path)
    with pytest.warns(records.DoubtfulReadingWarning, match="Set percent"):
        assert records.read_measurements(path).tolist() == [0.0701]
    assert records.read_measurements(path, percent="shown").tolist() == [7.01]
    assert records.read_degradation(
        path, time="absent", before="absent", percent="shown"
    ).levels == [7.01]
    assert records.read_lifetimes(path, column="Time", status="absent").times.tolist() == [1630.5]
    hidden = book.create_sheet("raw")
    hidden.append([9.5])
    hidden.sheet_state = "hidden"
    book.save(path)
    found = answers(records.read_measurements, path, percent="shown")
    assert found == [{"sheet": "Sheet"}, {"sheet": "raw"}]
    assert records.read_measurements(path, sheet="raw").tolist() == [9.5]


@pytest.mark.parametrize("name", ["Unit", ""])
def test_counts_that_all_differ_are_not_taken_for_labels(saved, name):
    path = saved(f"{name},hours,failed\n2,100,1\n5,250,1\n46,900,0\n")
    assert {"count": name or "1"} in answers(records.read_lifetimes, path)
    assert not doubts(records.read_lifetimes, saved(f"{name},hours\n2,100\n5,250\n9,900\n"))


def test_result_columns_are_also_tried_together(saved):
    path = saved("time,failed,leak\n5,1,ok\n9,0,ok\n40,0,fail\n")
    assert {"status": "failed,leak"} in answers(records.read_lifetimes, path)
    assert records.read_lifetimes(path, status="failed,leak").failed.tolist() == [1, 0, 1]
    path = saved("Nr,Scratch,Dent\n1,0,0\n2,2,1\n3,0,1\n")
    reading = _opened(records.read_outcomes, path, column="Scratch,Dent").read()
    assert (reading.record.tolist(), reading.counts_defects) == ([0, 3, 1], True)


def test_lots_come_oldest_first(saved):
    path = saved("Datum;Lot;Lot size;Defectives\n20.01.2025;B;400;3\n19.01.2025;A;900;1\n")
    lots = records.read_lots(path)
    assert (lots.labels.tolist(), lots.lot_sizes.tolist()) == (["A", "B"], [900, 400])
    assert records.read_lots(path, date="absent").defectives.tolist() == [3, 1]
    path = saved("Šarže,Defectives\nL9,3\nL8,0\nL7,1\n")
    assert answers(records.read_lots, path) == [{"date": "absent"}, {"date": "Šarže"}]
    assert records.read_lots(path, date="Šarže").defectives.tolist() == [1, 0, 3]


def test_wear_is_after_less_before(saved):
    assert records.read_degradation(saved("unit,initial reading,final\nA,1,3\n")).levels == [2]
    path = saved("kus,před,po\nA,1,3\n")
    assert records.read_degradation(path, column="po", before="před").levels == [2]


def test_a_percentage_in_text_is_likelier_as_shown(saved):
    path = saved("Value\n4.48%\n5%\n")
    with pytest.warns(records.DoubtfulReadingWarning, match="Set percent"):
        assert records.read_measurements(path).tolist() == [4.48, 5]
    assert records.read_measurements(path, percent="fraction").tolist() == [0.0448, 0.05]


@pytest.mark.parametrize("label", ["Max", "Total", "Target", "Spare", ""])
@pytest.mark.parametrize("codes", [("pass", "fail"), ("0", "1"), ("1", "2"), ("cały", "zły")])
@pytest.mark.parametrize("place", [0, 3, 6])
def test_a_failure_is_kept_whatever_its_label(saved, label, codes, place):
    rows = [f"SN{i},900,{codes[0]}" for i in range(6)]
    rows.insert(place, f"{label},150,{codes[1]}")
    path = saved("\n".join(["Serial,Hours,Status", *rows]))
    record = _opened(records.read_lifetimes, path, failure_code=codes[1]).read().record
    assert record.times[record.failed].tolist() == [150]


def test_a_summary_among_the_records_is_a_question(saved):
    path = saved("Serial,Value\nSN1,5.5\nMin,3.5\nSN2,6.5\nSN3,7.5\nMean,6.5\n")
    assert answers(records.read_measurements, path) == [{"skip_rows": "absent"}, {"skip_rows": "3"}]


@pytest.mark.parametrize("rows", ["A,lost,Failed\nB,9,Running", "A,9,Running\nB,lost,Failed"])
def test_no_message_advises_leaving_out_a_failure(saved, rows):
    with pytest.raises(ValueError, match=r"not a number; correct it$"):
        records.read_lifetimes(saved(f"Unit,Hours,Status\n{rows}\n"))


def test_words_under_a_name_like_a_time_are_no_times(saved):
    path = saved("Module,Elapsed,End reason\nM1,30:00:00,Fan stall\nM2,90:00:00,End of test\n")
    record = records.read_lifetimes(path, failure_code="Fan stall")
    assert (record.times.tolist(), record.failed.tolist()) == ([30, 90], [True, False])


def test_lives_that_stop_together_on_the_clock_are_not_taken_for_ends(saved):
    path = saved("Start,Hours,Failed\n0,30,1\n30,470,0\n0,45,1\n45,455,0\n0,500,0\n")
    assert records.read_lifetimes(path).times.tolist() == [30, 470, 45, 455, 500]


def test_kinds_of_failure_add_up_and_hours_count_nothing(saved):
    path = saved("Readout (h),Open failures,Short failures\n41,3,4\n82,0,2\n")
    record = records.read_counts(path, column="Open failures,Short failures")
    assert (record.failures.tolist(), record.times.tolist()) == ([7, 2], [41, 82])


def test_the_lot_size_is_asked_for_after_the_sample_size(saved):
    path = saved("Lot,Muestra,Defectives\nA,200,1\nB,200,3\n")
    assert answers(records.read_lots, path) == [{"size": "absent"}, {"size": "Muestra"}]
    assert {"lot_sizes": "Muestra"} in answers(records.read_lots, path, size="absent")


def test_row_names_that_r_quotes_are_no_counts(saved):
    assert not doubts(records.read_lifetimes, saved('"time"\n"4",17.5\n"9",28.5\n"2",33\n'))


def test_a_true_total_is_passed_over_however_small(saved):
    path = saved("Serial,Defects\nSN1,0\nSN2,1\nSN3,0\nTotal,1\n")
    assert records.read_outcomes(path).tolist() == [0, 1, 0]


def test_a_percentage_is_never_a_count(tmp_path):
    book, path = openpyxl.Workbook(), tmp_path / "lot.xlsx"
    book.active.append(["Inspected", "Defective"])
    book.active.append([52, 1])
    book.active["B2"].number_format = "0%"
    book.save(path)
    with pytest.raises(ValueError, match="holds a share"):
        records.read_outcomes(path)


def test_lives_beside_two_dates_are_a_question(saved):
    path = saved("Od,Do,Doba,failed\n2025-01-06,2025-01-08,30.5,1\n2025-01-06,2025-01-07,9.5,1\n")
    assert answers(records.read_lifetimes, path) == [{"end": "absent"}, {"end": "Do"}]
    assert records.read_lifetimes(path, end="absent").times.tolist() == [30.5, 9.5]
    assert records.read_lifetimes(path, end="Do").times.tolist() == [48, 24]


def lines(header, rows):
    return "\n".join([header, *rows])


@pytest.mark.parametrize(
    "labels", ["Feb Jan Dec", "C B A", "2406-A 2405-A 2404-A", "25-010 25-009 25-008"]
)
def test_labels_of_any_form_that_fall_put_the_order_in_question(saved, labels):
    rows = [f"{label},{found}" for label, found in zip(labels.split(), (14, 1, 0), strict=True)]
    path = saved(lines("Delivery,Defectives", rows))
    assert {"date": "Delivery"} in answers(records.read_lots, path)
    assert records.read_lots(path, date="Delivery").defectives.tolist() == [0, 1, 14]


@pytest.mark.parametrize(
    ("name", "labels"), [("Week", "51 52 1"), ("Date", "20.01. 27.01. 03.02.")]
)
def test_lots_are_not_sorted_unasked_by_numbers_that_may_start_again(saved, name, labels):
    rows = [f"{label},200,{i}" for i, label in enumerate(labels.split())]
    path = saved(lines(f"{name},Inspected,Defectives", rows))
    assert {"date": "absent"} in answers(records.read_lots, path)


@pytest.mark.parametrize(
    ("name", "first", "second"),
    [("Item", "Bolt", "Nut"), ("Description", "Bolt M6", "Nut M8"), ("Charge", "C1", "C2")],
)
def test_kinds_of_item_are_not_pooled_unasked(saved, name, first, second):
    labels = [first, "", "", second, "", ""] if name == "Charge" else [first, second] * 3
    rows = [f"SN{i},{label},pass" for i, label in enumerate(labels)]
    path = saved(lines(f"Serial,{name},Result", rows))
    assert {"where": f"{name}={second}"} in answers(records.read_outcomes, path)
    assert len(records.read_outcomes(path, where=f"{name}={second}")) == 3


def test_a_label_is_known_again_in_other_letters_or_with_a_suffix(saved):
    path = saved("Serial,Result\nSN1,pass\nSN2,fail\nSN3,pass\nsn2,pass\n")
    assert records.read_outcomes(path, repeats="same").tolist() == [0, 1, 0]
    path = saved("Serial,Result\nSN1,fail\nSN2,fail\nSN3,pass\nSN1 (retest),pass\nSN2-R1,pass\n")
    assert {"skip_rows": "5-6"} in answers(records.read_outcomes, path)


def test_the_samples_of_several_steps_are_not_added_up_unasked(saved):
    path = saved("Test,Inspected,Defective\nVisual,13,0\nHipot,13,1\n")
    assert answers(records.read_outcomes, path) == [{"where": "absent"}]
    assert len(records.read_outcomes(path, where="absent")) == 26


@pytest.mark.parametrize("results", [["pass"] * 8, ["pass"] * 7 + ["fail"]])
@pytest.mark.parametrize(
    "cells", [",D2,,,D1,D2,,", "zle,ano,ano,,ano,ano,zle,ano", "a,b,b,b,a,b,b,b"]
)
def test_a_further_step_in_unknown_codes_is_questioned(saved, results, cells):
    pairs = zip(results, cells.split(","), strict=True)
    path = saved(lines("Visual,Těsnost", (",".join(pair) for pair in pairs)))
    assert "Těsnost" in [answer.get("column") for answer in answers(records.read_outcomes, path)]


def test_only_numbers_of_like_size_are_rivals_to_a_plainly_named_value(saved):
    rows = [f"P{i},{112.5 + i},{0.5 + i},{99.5 + i}" for i in range(5)]
    path = saved(lines("Part,Value,Deviation,Again", rows))
    columns = [answer["column"] for answer in answers(records.read_measurements, path)]
    assert columns == ["Value", "Again", "Value,Again"]


def test_trials_are_items_only_if_each_has_its_own_number(saved):
    assert not doubts(records.read_measurements, saved("Trial,Value\n1,5.5\n2,6.5\n3,7.5\n4,6\n"))
    path = saved("Trial,Value\n1,5.5\n2,6.5\n1,7.5\n2,6\n")
    assert {"where": "Trial=2"} in answers(records.read_measurements, path)


@pytest.mark.parametrize("name", ["Voltage shift", "Temperature rise"])
def test_the_wear_is_not_chosen_by_elimination(saved, name):
    path = saved(lines(f"Unit,{name},Current", (f"U{i},3.{i},0.{i}5" for i in range(5))))
    assert {"column": name} in answers(records.read_degradation, path)


def test_no_answer_leaves_out_the_parts_that_are_out_of_tolerance(saved):
    rows = [f"P{i},{5.5 + i},{'YN'[i > 3]},23.{i}" for i in range(6)]
    assert not doubts(records.read_measurements, saved(lines("Part,Force,In tol,Room temp", rows)))


@pytest.mark.parametrize(
    ("reader", "text"),
    [
        (records.read_lifetimes, "Operator,Hours\nJK,900\nMB,308\nJK,900\nAverage,702.7\n"),
        (records.read_degradation, "Pad,0 h,9 h\nA1,0,1.5\nA2,0,1\nA3,0,2\nAverage,0,1.5\n"),
    ],
)
def test_a_summary_is_questioned_whichever_column_names_it(saved, reader, text):
    assert {"skip_rows": "5"} in answers(reader, saved(text))


def test_row_numbers_under_no_heading_are_not_the_whole_part_of_a_number(saved):
    path = saved(lines("time", (f"{i},2000" for i in range(1, 7))))
    with pytest.raises(ValueError, match="one number or two columns"):
        records.read_lifetimes(path)


@pytest.mark.parametrize(
    "text",
    [
        "Lot:,7,Date:,2026-03-01\n,Serial,Drift\n0,A,1.5\n1,B,2.5\n2,C,0.5\n",
        "Wear of pads\nDrift,Comment\n1.5,\n2.5,\n0.5,\n",
    ],
)
def test_a_title_lends_no_names_to_the_columns(saved, text):
    assert records.read_degradation(saved(text)).levels.tolist() == [1.5, 2.5, 0.5]
