"""Random lines in random layouts, and random damage. Each case is its seed."""

import csv
import io
import itertools
import random
from contextlib import suppress
from decimal import Decimal

import pytest

from tests.spreadsheets import ods, xls, xlsx
from tsalbp_core import InputError, Instance
from tsalbp_core.formats.benchmark import alb
from tsalbp_core.formats.table import to_csv

TITLES = [  # task, time, area, predecessors, successors, from, to, none, total; and a code page
    ("Task,Time (s),Area,Predecessors,Successors,From,To,none,Total", "cp1252"),
    ("Operación,Duración,Área,Predecesoras,Sucesoras,Desde,Hasta,ninguna,Suma", "cp1252"),
    ("Tarefa,Duração,Espaço,Precedência,Sucessoras,Origem,Destino,nenhuma,Soma", "cp1252"),
    ("Tâche,Durée,Surface,Antériorités,Successeurs,Origine,Cible,aucune,Somme", "cp1252"),
    ("Vorgang,Dauer,Fläche,Vorgänger,Nachfolger,Von,Nach,keine,Summe", "cp1252"),
    ("Görev,Süre,Alan,Öncüller,Ardıllar,Kaynak,Hedef,yok,Toplam", "cp1254"),  # noqa: RUF001
    ("工序,时间,面积,紧前工序,紧后工序,起点,终点,无,合计", "gbk"),
    ("作業,時間,面積,先行作業,後続作業,始点,終点,なし,合計", "cp932"),
    ("작업,시간,면적,선행,후속,출발,도착,없음,합계", "cp949"),
]
IDS = [str, lambda n: str(10 * n), lambda n: chr(64 + n), "OP-{:03}".format, "Fit {}".format]


def random_line(rng):
    ids = list(map(rng.choice(IDS), range(1, rng.randint(3, 25))))
    arcs = [pair for pair in itertools.combinations(ids, 2) if rng.random() < 0.15] or [ids[:2]]
    rng.shuffle(ids)
    times, areas = ({j: Decimal(rng.randint(1, 9999)) / 100 for j in ids} for _ in range(2))
    return Instance.of(times, rng.choice([areas, None]), arcs)


def random_tables(rng, line, titles):
    task, time, area, before, after, start, end, none, total = titles.split(",")
    columns = [[task, *line.ids], [time, *(line.times[j] for j in range(len(line)))]]
    if line.areas:
        columns.append([area, *(line.areas[j] for j in range(len(line)))])
    groups, tables = [[column] for column in columns], []
    title, arcs = rng.choice([(before, line.arcs), (after, [arc[::-1] for arc in line.arcs])])
    case = rng.choice([str, str.lower, " {} ".format])
    lists = [[case(line.ids[i]) for i, k in arcs if k == j] for j in range(len(line))]
    match rng.choice(["cell", "cell", "spread", "apart"]):
        case "cell":
            join, wrap = rng.choice([",", ", ", ";", " ", "/"]).join, rng.choice(["{}", "[{}]"])
            blank = rng.choice(["", "-", "0", none])
            groups.append([[title, *(wrap.format(join(x)) if x else blank for x in lists)]])
        case "spread":
            spread = enumerate(itertools.zip_longest(*lists, fillvalue=""), start=1)
            groups.append([[f"{title} {n}", *cells] for n, cells in spread])
        case "apart":
            tables.append([[start, end], *([line.ids[i], line.ids[j]] for i, j in line.arcs)])
    if rng.random() < 0.3:
        groups.append([["Operator", *(rng.choice(["Ann", "Bo, jr", ""]) for _ in line.ids)]])
    rng.shuffle(groups)
    if rng.random() < 0.3:
        groups.insert(0, [[rng.choice(["", "#"]), *map(str, range(len(line)))]])
    rows = [list(row) for row in zip(*itertools.chain(*groups), strict=True)]
    if rng.random() < 0.3:
        rows.append([{task: total, time: line.times.total}.get(title, "") for title in rows[0]])
    rows[0] = list(map(rng.choice([str, str.upper]), rows[0]))
    margin = [""] * rng.randint(0, 2)
    return [rng.choice([[], [["Fan line"], []]]) + [margin + row for row in rows], *tables]


def random_file(rng, line):
    titles, page = rng.choice(TITLES)
    tables = random_tables(rng, line, titles)
    if write := rng.choice([xlsx, xls, ods, *[None] * 6]):

        def typed(cell):
            return float(cell) if isinstance(cell, Decimal) or cell.isdigit() else cell

        return write({f"s{n}": [list(map(typed, r)) for r in t] for n, t in enumerate(tables)})
    out, mark = io.StringIO(), rng.choice(".,")
    ending = rng.choice(["\n", "\r\n", "\r"])
    writer = csv.writer(out, delimiter=rng.choice(",;\t"), lineterminator=ending)
    for row in itertools.chain(*([*table, []] for table in tables)):
        writer.writerow(str(c).replace(".", mark) if isinstance(c, Decimal) else c for c in row)
    return out.getvalue().encode(rng.choice(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", page]))


@pytest.mark.parametrize("first", range(0, 400, 100))
def test_a_random_line_in_a_random_layout_is_read_back(read_table, first):
    for seed in range(first, first + 100):
        rng = random.Random(seed)
        line = random_line(rng)
        assert read_table(random_file(rng, line)).to_json() == line.to_json(), seed


def test_a_clean_table_is_read_back(read_table):
    for seed in range(50):
        line = random_line(random.Random(seed))
        assert read_table(to_csv(line)).to_json() == line.to_json(), seed


def damaged(rng, data):
    data = bytearray(data)
    for _ in range(rng.randint(1, 4)):
        at = rng.randrange(len(data) + 1)
        piece = rng.choice([*(bytes([b]) for b in b',;\t\n" -.:0e\0\xff'), b"", data[at // 2 : at]])
        data[at : at + rng.choice([0, 1, 1, 9, len(data) * (rng.random() < 0.2)])] = piece
    return bytes(data)


def test_a_damaged_file_is_read_or_refused_but_never_crashes(read_table):
    read = 0
    for seed in range(150):
        rng = random.Random(seed)
        line = random_line(rng)
        data = random_file(rng, line) if seed % 10 else alb.write(line).encode()
        for _ in range(6):
            with suppress(InputError):
                read += len(read_table(damaged(rng, data))) > 0
    assert 0 < read < 900
