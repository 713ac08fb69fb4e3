"""Tables that can be misread: each gives its right reading, or stops with the cause."""

from decimal import Decimal

import pytest

from tests.spreadsheets import xlsx
from tsalbp_core import InputError, load_instance


def rows(text):
    return text.replace("|", "\n") + "\n"


def times(instance):
    return [instance.times[j] for j in range(len(instance))]


@pytest.mark.parametrize(
    ("title", "unit"),
    [
        ("SAM", "min"),
        ("smv", "min"),
        ("SMV (sec)", "s"),
        ("Time (TMU)", "tmu"),
        ("Time [h]", "h"),
        ("Time (min/day)", "min"),
        ("Min time", ""),
        ("Time H", ""),
        ("Time (1/100 min)", ""),
        ("Time", ""),
    ],
)
def test_a_title_gives_a_unit_only_beyond_doubt(read_table, title, unit):
    assert read_table(rows(f"task,{title}|a,2|b,3")).unit == unit


def test_a_column_may_give_the_unit(read_table):
    line = read_table(rows("task,time,unit|a,2,min|b,3,Min"))
    assert (line.unit, line.ignored) == ("min", ())
    with pytest.raises(InputError, match="another unit"):
        read_table(rows("task,time (s),unit|a,2,min|b,3,min"))


def test_a_stated_unit_must_agree_with_the_title(read_table):
    assert read_table(rows("task,SAM|a,2"), time_unit="min").unit == "min"
    with pytest.raises(InputError, match="in min, not in s"):
        read_table(rows("task,SAM|a,2"), time_unit="s")


def test_the_models_s_and_h_are_no_units(read_table):
    line = read_table(rows("task,Time S,Time H|a,2,4"), models=["Time S", "Time H"])
    assert (times(line), line.unit) == ([3], "")


def test_amounts_with_a_unit_are_not_mixed_with_times_without_one(read_table):
    table = rows("task,time,deviation (s)|a,2,6|b,3,30")
    with pytest.raises(InputError, match="--time-unit"):
        read_table(table)
    assert read_table(table, time_unit="min").deviations[1] == Decimal("0.5")
    parts = {"time": ["Manual (min)", "Walk"]}
    with pytest.raises(InputError, match="--time-unit"):
        read_table(rows("task,Manual (min),Walk|a,2,30"), columns=parts)
    line = read_table(rows("task,Manual (min),Walk|a,2,30"), columns=parts, time_unit="s")
    assert (times(line), line.unit) == ([150], "s")


@pytest.mark.parametrize(
    ("table", "read", "unit"),
    [
        ("task,Time (min),Time (s)|a,0.2333,14|b,0.15,9|c,0.5167,31", "14 9 31", "s"),
        ("task,Time (s),Time (min)|a,14,0.23|b,20,0.33|c,2,0.03|Total,36,0.59", "14 20 2", "s"),
        ("task,SAM,Time (s)|a,0.28,16.8|b,0.5,30|c,1,60", "16.8 30 60", "s"),
        ("task,Time (s),Time (min)|a,17,0.285|b,11,0.181|c,30,0.5", "0.285 0.181 0.5", "min"),
    ],
)
def test_one_time_in_two_units_is_the_column_that_was_not_rounded(read_table, table, read, unit):
    line = read_table(rows(table))
    assert (times(line), line.unit, line.ignored) == (list(map(Decimal, read.split())), unit, ())


def test_two_units_with_other_times_are_two_columns(read_table):
    with pytest.raises(InputError, match="the time may be in column"):
        read_table(rows("task,Time (s),Time (min)|a,14,0.25|b,9,0.15"))


def test_clock_times_in_whole_minutes_may_have_been_typed_as_seconds(read_table):
    table = rows("task,time|a,0:40:00|b,1:20:00")
    with pytest.raises(InputError, match=r"80 minutes.*80 seconds.*--time-unit min"):
        read_table(table)
    assert times(read_table(table, time_unit="min")) == [40, 80]
    assert times(read_table(table.replace("time", "time (h:mm:ss)"))) == [2400, 4800]


@pytest.mark.parametrize("cell", ["1FS+2", "1 FS +2", "2;1SS+1.5", "1FF-2", "1 (+2)", "1fs+2 days"])
def test_a_lag_stops_the_reading(read_table, cell):
    with pytest.raises(InputError, match=r"row 4.*with a lag"):
        read_table(rows(f"task,time,predecessors|1,4,|2,5,|3,6,{cell}"))


@pytest.mark.parametrize("cell", ["1+2", "1FS+0;2FS"])
def test_a_plus_without_a_lag_joins_tasks(read_table, cell):
    assert read_table(rows(f"task,time,predecessors|1,4,|2,5,|3,6,{cell}")).arcs == ((0, 2), (1, 2))


@pytest.mark.parametrize(
    "table",
    [
        "Opération;Temps;Activité|Poser;14;0,8|Visser;9;1|Tester;23;1,15|Emballer;8;0,9",
        "Código;Tiempo;Actividad;Predecesoras|A;14;110;|B;9;100;A|C;23;95;A|D;8;100;C",
    ],
)
def test_a_pace_under_the_word_for_activity_stops_the_reading(read_table, table):
    with pytest.raises(InputError, match=r"'Activi(té|dad)' may change the time"):
        read_table(rows(table))
    assert read_table(rows(table), ignore="C").ignored in (("Activité",), ("Actividad",))


def test_activities_numbered_like_ratings_are_tasks(read_table):
    line = read_table(rows("Activity,Name,Time,Pred|120,x,4,100|100,y,5,|110,z,6,100"))
    assert line.ids == ("120", "100", "110")


def test_a_lost_decimal_mark_stops_the_reading(read_table):
    with pytest.raises(InputError, match=r"row 3.*024.*lost its decimal mark"):
        read_table(rows("task;time|a;0,28|b;024|c;0,18"))
    # A spreadsheet has dropped the zero too.
    book = xlsx({"a": [["task", "time"], *zip("abcde", [0.28, 24, 0.18, 0.5, 0.62], strict=True)]})
    with pytest.raises(InputError, match=r"row 3.*lost its decimal mark.*--decimal point"):
        read_table(book)
    assert read_table(book, decimal="point").times[1] == 24
    assert times(read_table(rows("task,time|a,024|b,105"))) == [24, 105]
    assert times(read_table(rows("task,time|a,05|b,07.5"))) == [5, Decimal("7.5")]


def test_a_list_that_may_have_lost_a_zero_is_not_guessed(read_table):
    start = "task;time;predecessors|" + "|".join(f"{j};1,5;" for j in range(1, 11))
    with pytest.raises(InputError, match="may be 3 and 1, or 3 and 10"):
        read_table(rows(f"{start}|11;2;3,1"))
    followed = start.replace("10;1,5;", "10;1,5;11")
    assert set(read_table(rows(f"{followed}|11;2;3,1")).arcs) == {(10, 9), (2, 10), (0, 10)}


def test_deviations_beside_a_frequency_are_not_taken_as_they_stand(read_table):
    table = rows("task,time,frequency,deviation|a,2,3,1|b,3,1,1")
    with pytest.raises(InputError, match="may or may not include the frequency"):
        read_table(table, columns={"frequency": "frequency"})
    named = {"frequency": "frequency", "deviation": "deviation"}
    assert times(read_table(table, columns=named)) == [6, 3]


@pytest.mark.parametrize("columns", [None, {"task": "A", "time": "B"}])
def test_rows_with_two_kinds_of_delimiter_are_refused(read_table, columns):
    with pytest.raises(InputError, match="several numbers in one cell"):
        read_table(rows("1 8 2 3 ;|2 9 ; 1|3 2 4 ; 1|4 6 5 ; 3|5 7 ; 4"), columns=columns)


def test_columns_that_stand_one_under_another_are_refused(read_table):
    blocks = ["-", *"123456", *["Fit part"] * 6, *(f"{j} 0.{j}" for j in range(1, 7))]
    with pytest.raises(InputError, match="side by side"):
        read_table("\n".join(blocks), columns={"task": "A", "time": "B"})


@pytest.mark.parametrize(
    ("title", "counts"), [("M/C Required", "-1-2"), ("Helpers", "-1-2"), ("Req", "1121")]
)
def test_a_count_is_not_offered_as_precedences(read_table, title, counts):
    body = "|".join(f"{j + 1},{j + 5},{count}" for j, count in enumerate(counts))
    line = read_table(rows(f"No,Time,{title}|{body}"))
    assert (line.arcs, line.ignored, line.needs_order) == ((), (title,), True)


def test_every_column_that_may_be_the_time_is_offered(read_table):
    table = rows("Code;TA;SAM;pièces /jour|A;0.28;1.24;1714|B;0.18;0.32;2667|C;0.46;0.92;1043")
    with pytest.raises(InputError, match="may be in column 'TA' or 'SAM'") as stop:
        read_table(table)
    assert "frequency" not in str(stop.value)
    assert read_table(table, columns={"time": "TA"}).times.total == Decimal("0.92")


def test_a_models_code_with_m2_is_no_area(read_table):
    table = rows("task,ZX-M2/B,ZX5|1,14,17|2,9,10")
    with pytest.raises(InputError, match="'ZX-M2/B' or 'ZX5'"):
        read_table(table)
    assert read_table(table, columns={"time": "ZX5"}).areas is None


@pytest.mark.parametrize("titles", [["Product", "Cycle_time"], ["Name", "Time (min)"]])
def test_a_sheet_of_settings_is_not_the_tasks(read_table, titles):
    tasks = [["task", "Small", "Big"], [1, 4, 5], [2, 6, 7], [3, 8, 9]]
    book = xlsx({"takt": [titles, ["Small", 60], ["Big", 75]], "work": tasks})
    with pytest.raises(InputError, match=r"sheet 'work'.*'Small' or 'Big'"):
        read_table(book)
    assert times(read_table(book, columns={"time": "Big"}, sheet="work")) == [5, 7, 9]


def test_the_unused_rows_of_a_template_are_no_tasks(read_table):
    used = "No,Name,Time,Pred|1,Fit,4,|2,Test,5,1"
    assert read_table(rows(f"{used}|3,,,|4,,,-|Total,,9,")).ids == ("1", "2")
    for rest in ("3,,,", "3,Pack,,|4,,,", "3,,,2|4,,,"):
        with pytest.raises(InputError, match="time of task 3 is missing"):
            read_table(rows(f"{used}|{rest}"))


def test_precedences_may_be_a_dot_file(read_table, tmp_path):
    def arcs(graph):
        (tmp_path / "g.dot").write_text(graph)
        return set(read_table(rows("task,time|d,1|c,2|b b,3|a,4"), arcs=tmp_path / "g.dot").arcs)

    graph = """// x -> y
        strict digraph "line" { rankdir=LR; node [shape=box, label="]"]
        a -> {"b b" c} -> d [color=red];  /* d -> a */ subgraph one { a -> c } }"""
    assert arcs(graph) == {(3, 2), (3, 1), (2, 0), (1, 0)}
    for bad in ("graph { a -- c }", "digraph { a -> c [dir=back] }", "digraph { a -> c"):
        with pytest.raises(InputError, match=r"no directions|unclear|truncated"):
            arcs(bad)


def test_a_bare_list_of_times_takes_its_arcs_from_a_second_file(read_table, tmp_path):
    (tmp_path / "arcs").write_text("1,2\n1,3\n")
    line = read_table(rows("40|9|23"), arcs=tmp_path / "arcs")
    assert (times(line), line.arcs) == ([40, 9, 23], ((0, 1), (0, 2)))
    with pytest.raises(InputError):  # the 3 may count the tasks
        read_table(rows("3|40|9|23"), arcs=tmp_path / "arcs")


def test_predecessors_and_successors_without_titles_need_only_the_time_named(read_table):
    table = rows("1 0 2,3 14 2.4|2 1 4 9 1.0|3 1 4 23 6.5|4 2,3 0 31 11.8")
    with pytest.raises(
        InputError, match=r"with --column task=A --column time=D, or [^,]*time=E[^,]* Python"
    ):
        read_table(table)
    assert len(read_table(table, columns={"time": "D"}).arcs) == 4


@pytest.mark.parametrize(
    ("table", "today"),
    [
        ("id,bay,process,minutes|k1,Bay 1,Fit,4|k2,Bay 1,Oil,5|k3,Bay 2,Box,6", (1, 1, 2)),
        ("Takt:,9||Task,Type,Prepare,Finish|Fit,VA,4,|Oil,NVA,5,|Box,VA,,6|Total,,9,6", (1, 1, 2)),
        ("Task,Station 1,Station 3|Fit,,4|Oil,5,0|Box,-,6", (3, 1, 3)),
        ("Element,Op 10,Op 20,Op 30|Fit,4,,|Oil,,5,|Box,,,6", (1, 2, 3)),
    ],
)
def test_a_table_gives_todays_line_too(tmp_path, table, today):
    (file := tmp_path / "today.csv").write_text(rows(table))
    line = load_instance(file, today=file)
    assert (times(line), line.today) == ([4, 5, 6], today)


@pytest.mark.parametrize("cell", ["", "n/a"])
def test_a_first_task_without_a_time_is_no_heading(read_table, cell):
    rest = "Fit lid,VA,4,|Oil hinge,VA,5,|Test seal,VA,,6|Pack box,VA,,7|Wrap box,VA,,8"
    with pytest.raises(InputError, match="row 2: the time of task Rinse tank"):
        read_table(rows(f"Task,Type,Prepare,Finish|Rinse tank,VA,{cell},|{rest}"))


def test_a_matrix_may_not_name_a_task_without_a_row(read_table):
    with pytest.raises(InputError, match="unknown"):
        read_table(rows("task,time,1,2,3,4|one,4,,,,|2,5,1,,,|3,6,,1,,|4,6,,,1,"))


def test_kinds_of_work_are_not_taken_for_stations(read_table):
    with pytest.raises(InputError):
        read_table(rows("Task,Manual,Walking|Fit,4,|Oil,5,|Fetch,,6"))


@pytest.mark.parametrize(
    "table",
    [
        "Order,Steps,Time,Pred|W1,Fit,4,|W2,Oil,5,W1",
        "op_id,line_name,operation_name,time_s|P1,Kettle,Fit,4|P2,Kettle,Oil,5",
    ],
)
def test_the_names_are_those_that_tell_the_tasks_apart(read_table, table):
    assert read_table(rows(table)).task_names == ("Fit", "Oil")


def test_statistics_are_never_tasks(read_table):
    table = rows(",WC1,WC2|mean,14,9|std,1.5,1|min,11,7|50%,13,8|max,18,12")
    for columns in (None, {"time": "WC1"}):
        with pytest.raises(InputError, match=r'write Task into the first cell.*time="mean"'):
            read_table(table, columns=columns)
    line = read_table(f"Task{table}", columns={"time": "mean"})
    assert (line.ids, times(line)) == (("WC1", "WC2"), [14, 9])


@pytest.mark.parametrize("title", ["Assembly tasks,,Cycle time,60", "Assembly tasks,,Time study,"])
def test_a_title_is_not_joined_to_the_header(read_table, title):
    table = rows(f"{title}|Task,Push,Drive,Predecessors|A,4,6,|B,5,9,A")
    with pytest.raises(InputError, match="'Push' or 'Drive'"):
        read_table(table)
    assert times(read_table(table, models=["Push", "Drive"])) == [5, 7]


def test_hundreds_of_models_are_read(read_table):
    """Model k takes k and 2k. Their titles were once looked up in cubic time."""
    numbers = range(1, 1001)
    titles = [f"Model {k}" for k in numbers]
    body = [f"{task},{','.join(str(f * k) for k in numbers)}" for task, f in (("a", 1), ("b", 2))]
    line = read_table("\n".join([f"task,{','.join(titles)}", *body]), models=titles)
    assert times(line) == [Decimal("500.5"), 1001]
