import datetime
from decimal import Decimal

import pytest

from tests.spreadsheets import xlsx
from tsalbp_core import InputError


def timed(cells, title="time"):
    return f"task;{title}\n" + "".join(f"{j};{cell}\n" for j, cell in enumerate(cells.split("|")))


@pytest.mark.parametrize(
    ("cells", "times", "note"),
    [
        ("1.234,5|2.000|7", "1234.5 2000 7", "with a decimal comma"),
        ("1,234.5|2,000|7", "1234.5 2000 7", "with a decimal point"),
        ("1,250|0,5", "1.25 0.5", "with a decimal comma"),
        ("1 234,5|1'200|1\u202f300", "1234.5 1200 1300", "commas"),
        ("1.2E+2|.5|+3|'4", "120 0.5 3 4", ""),
        ("1:20|0:01:05,5|01:00:00", "80 65.5 3600", "into seconds"),
        ("40 s|1.5 min|1m20s|2'30\"", "40 90 80 150", "into seconds"),
        ("2 min|1.5min", "2 1.5", "3.5 min"),
        ("0.33333333|0.6666666667", "0.333333 0.666667", "to 6 decimals in row 2, 3"),
    ],
)
def test_times(read_table, cells, times, note):
    line = read_table(timed(cells))
    assert [line.times[j] for j in range(len(line))] == list(map(Decimal, times.split()))
    assert note in " ".join(line.notes)


def test_binary_noise_is_dropped_without_a_word(read_table):
    rows = [["task", "time"], [1, 0.1 + 0.2], [2, 1.1 * 3]]
    for content in (xlsx({"a": rows}), timed(f"{0.1 + 0.2}|{1.1 * 3}")):
        line = read_table(content)
        assert (line.times.scaled, "rounded" in " ".join(line.notes)) == ((3, 33), False)


def test_a_number_with_two_readings_needs_the_option(read_table):
    with pytest.raises(InputError, match=r"1250 with a .* 1\.250 with a .*--decimal comma"):
        read_table(timed("1,250|3"))
    totals = [read_table(timed("1,250|3"), decimal=m).times.total for m in ("point", "comma")]
    assert totals == [1253, 4.25]


@pytest.mark.parametrize(
    "cell", ["-3", "3-4", "1/2", "12%", "4 kg", "nan", "1e999", "1.2.3", "2½", "1:75", "2 min", "~"]
)
def test_what_is_no_certain_time_is_refused(read_table, cell):
    with pytest.raises(InputError, match=r"row [23]: the time of task"):
        read_table(timed(f"40|{cell}"))


def test_a_file_with_a_bad_byte_is_read_with_a_note(read_table):
    line = read_table("task,name,time\nA,Çà été scellé,1\nB,x".encode() + b"\xff,2\n")
    assert line.times.scaled == (1, 2)
    assert "is not UTF-8" in " ".join(line.notes)


def test_a_byte_order_mark_overrules_the_named_encoding(read_table):
    text = "task,name,time\n1,Montaż śruby,4\n"
    for data in (text.encode("cp1250"), text.encode("utf-8-sig"), text.encode("utf-16")):
        assert read_table(data, encoding="cp1250").task_names == ("Montaż śruby",)


def test_a_western_letter_is_found_among_many_numbers(read_table):
    rows = "".join(f"{j},,{j % 97}.25\n" for j in range(2000))
    line = read_table(f"Tâche,Nom,Durée\n{rows}x,Vérifier,1\n".encode("cp1252"))
    assert line.task_names[-1] == "Vérifier"


def chain(last, cell):
    """Tasks 1 to `last` without arcs, but for those in the cell of task 6."""
    rows = [[j, 1, cell if j == 6 else ""] for j in range(1, last + 1)]
    return [["task", "time", "predecessors"], *rows]


def before(line):
    return sorted(int(line.ids[i]) for i, j in line.arcs if line.ids[j] == "6")


def test_a_list_that_became_a_number_is_taken_apart(read_table):
    assert before(read_table(xlsx({"a": chain(9, 3.1)}))) == [1, 3]
    assert before(read_table(xlsx({"a": chain(12, 1.1)}))) == [1, 10]
    assert before(read_table(xlsx({"a": chain(120, 100110)}))) == [100, 110]


def test_a_lost_zero_is_refused_unless_a_cycle_rules_one_reading_out(read_table):
    rows = chain(12, 3.1)
    with pytest.raises(InputError, match="may be 3 and 1, or 3 and 10"):
        read_table(xlsx({"a": rows}))
    rows[10][2] = 6
    assert before(read_table(xlsx({"a": rows}))) == [1, 3]


def test_a_list_that_became_a_date_is_refused(read_table):
    with pytest.raises(InputError, match=r"row 7: .* the date 2024-03-05"):
        read_table(xlsx({"a": chain(9, datetime.date(2024, 3, 5))}))


def test_a_dash_needs_the_option_where_tasks_lie_between(read_table):
    assert before(read_table(xlsx({"a": chain(9, "2 to 4")}))) == [2, 3, 4]
    book = xlsx({"a": chain(9, "2 - 4")})
    with pytest.raises(InputError, match=r"2 and 4, or all from 2 to 4; .* --dash list"):
        read_table(book)
    assert [before(read_table(book, dash=d)) for d in ("list", "range")] == [[2, 4], [2, 3, 4]]


@pytest.mark.parametrize(
    ("rows", "arcs"),
    [
        ("0,1,\n1,1,0", {(0, 1)}),
        ("X,1,\nNA,1,x\nB,1,NA", {(0, 1), (1, 2)}),
        ("1.1,1,\n1.10,1,\n2,1,1.10", {(1, 2)}),
        ("A-1,1,\nA-2,1,\nB,1,A-1/a-2", {(0, 2), (1, 2)}),
        ("a,1,\nA,1,a\nb,1,A", {(0, 1), (1, 2)}),
        ("C,1,\nD,1,\nE,1,\nF,1,C e D", {(0, 3), (1, 3)}),
        ("c,1,\nd,1,\ne,1,\nf,1,c e d", {(0, 3), (1, 3), (2, 3)}),
        ("Fit,1,\nSum,1,Fit", {(0, 1)}),
    ],
)
def test_an_id_wins_over_any_other_meaning(read_table, rows, arcs):
    assert set(read_table(f"task,time,predecessors\n{rows}\n").arcs) == arcs
