"""`tsalbp-grid instances`"""

import json
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Literal

import typer

from orchestrator.cli import options
from orchestrator.cli.common import AsJson, InstanceSource, print_notes
from orchestrator.cli.outputs import refuse_unfit, write_bytes
from orchestrator.console import print_table, say, tell
from tsalbp_core.errors import InputError, located

app = typer.Typer(
    help="List, describe, convert, download and generate instances.", no_args_is_help=True
)


@app.command("list")
def list_instances() -> None:
    """List the catalogue and its named sets."""
    from tsalbp_core.catalog.public import SETS, entries

    def names(folder: str) -> str:
        return " ".join(name for name, entry in entries().items() if entry.folder == folder)

    say(f"Scholl's graphs, at any cycle time, as in heskia@342:\n  {names('in2')}")
    say(f"The Nissan engine line, and lines made from it by NTIGen:\n  {names('ntigen')}")
    say("Otto, Otto and Scholl's instances, by tasks and number:")
    say("  " + ", ".join(f"otto-{n}-1 to otto-{n}-525" for n in (20, 50, 100, 1000)))
    say("Sets, for a sweep's instances and for `instances fetch`:")
    for name, members in SETS.items():
        say(f"  {name}: {' '.join(members)}")


@app.command()
@options.with_option_groups
def show(
    instance: InstanceSource,
    *,
    table: options.TableOptions,
    as_json: AsJson = False,
) -> None:
    """Show an instance's size, order strength, models, limits, rules and best known fronts."""
    from orchestrator.cli.lines.known import known_facts, print_known
    from tsalbp_core.catalog.known.best_known import known_fronts
    from tsalbp_core.formats.output.describe import further_facts, further_rows
    from tsalbp_core.model.instance import left_out

    loaded = table.read(instance)
    print_notes(loaded)
    summary, known = loaded.summary(), list(known_fronts(loaded))
    if as_json:
        further = {"ignored": loaded.ignored, "best_known": list(map(known_facts, known))}
        print(json.dumps(summary | further_facts(loaded) | further))
        return
    for key in ("order_strength", "time_variability", "area_variability"):
        summary[key] = summary[key] and round(summary[key], 4)
    rows = [[key.replace("_", " "), "none" if x is None else x] for key, x in summary.items()]
    print_table([str(cell) for cell in rows[0]], [*rows[1:], *further_rows(loaded)])
    print_known(known)
    if loaded.ignored:
        say(left_out(loaded.ignored))


@app.command()
@options.with_option_groups
def convert(
    instance: InstanceSource,
    out: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="A .csv or .alb file. Default: CSV on standard output."),
    ] = None,
    cycle_time: options.CycleTime = None,
    demand: options.Demand = None,
    available: options.Available = None,
    peak: options.Peak = None,
    areas: options.Areas = None,
    *,
    table: options.TableOptions,
) -> None:
    """Write any instance as a clean CSV, or as .alb where that format can hold it."""
    from tsalbp_core.formats.output.convert import as_alb, as_csv
    from tsalbp_core.formats.typed import Limits
    from tsalbp_core.model.instance import PLANS

    writers = {".csv": as_csv, ".alb": as_alb}
    loaded = table.read(instance)
    loaded = loaded.with_areas(areas) if areas else loaded
    limits = Limits(cycle_time, demand=demand, available=available, decimal=table.decimal)
    loaded = limits.with_cycle_time(loaded)
    if peak is not None:  # it makes models of a file's demand plans
        if not (models := loaded.models or loaded.plans):
            raise InputError("a peak limits each product model; name their columns with --model")
        ignored = tuple(title for title in loaded.ignored if title != PLANS)
        note = f"no file holds a peak, so solve it with --peak {peak}"
        loaded = replace(loaded, models=models, ignored=ignored, notes=(*loaded.notes, note))
    if out:
        refuse_unfit(out, writers, instance, table.arcs, table.today)
    with located(instance):
        text, notes = writers[out.suffix.lower() if out else ".csv"](loaded)
    print_notes(replace(loaded, notes=(*loaded.notes, *notes)))
    if out:
        write_bytes(out, text.encode("utf-8" if text.isascii() else "utf-8-sig"))  # for Excel
    else:
        print(text, end="")


@app.command()
def fetch(
    names: Annotated[
        list[str] | None, typer.Argument(metavar="NAME...", help="Instances or sets.")
    ] = None,
    everything: Annotated[bool, typer.Option("--all", help="The whole catalogue.")] = False,
) -> None:
    """Download catalogue instances ahead of time, and print where they are."""
    from tsalbp_core.catalog import public as catalog

    if not (names := list(catalog.entries()) if everything else names):
        raise InputError("name the instances or sets to fetch, or give --all")
    members = [member for name in names for member in catalog.SETS.get(name, [name])]
    for name in dict.fromkeys(member.partition("@")[0].lower() for member in members):
        say(catalog.fetch(name))


@app.command()
def generate(
    tasks: Annotated[int, typer.Option(help="How many.")] = 50,
    order_strength: Annotated[float, typer.Option(help="From 0 (no arcs) to 1 (a chain).")] = 0.5,
    times: Annotated[
        Literal["uniform", "short", "middle", "bimodal"], typer.Option(help="Their distribution.")
    ] = "uniform",
    areas: Annotated[
        Literal["uniform", "short", "middle", "bimodal", "proportional", "none"],
        typer.Option(help="Their distribution."),
    ] = "uniform",
    max_time: Annotated[int, typer.Option(help="The longest time there can be.")] = 100,
    max_area: Annotated[int, typer.Option(help="The largest area there can be.")] = 100,
    seed: Annotated[int, typer.Option(help="The same seed gives the same line.")] = 1,
    cycle_time: Annotated[
        int | None,
        typer.Option(help="At which the rules can be kept. Default: 3 times --max-time."),
    ] = None,
    models: Annotated[int, typer.Option(help="How many product models.")] = 0,
    risk: Annotated[bool, typer.Option("--risk", help="Add an ergonomic risk to limit.")] = False,
    together: Annotated[int, typer.Option(help="How many pairs must share a station.")] = 0,
    apart: Annotated[int, typer.Option(help="How many pairs must not.")] = 0,
    zones: Annotated[int, typer.Option(help="How many zones.")] = 0,
    allowed: Annotated[int, typer.Option(help="How many tasks may take only some stations.")] = 0,
    deviation: Annotated[
        float, typer.Option(help="The times' mean standard deviation, as a share such as 0.1.")
    ] = 0,
    today: Annotated[
        bool, typer.Option("--today", help="Add the stations of a line that keeps every rule.")
    ] = False,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Default: standard output.")
    ] = None,
) -> None:
    """Write a synthetic line as CSV."""
    from tsalbp_core.catalog.generate import LONGEST_PER_CYCLE, generate_instance
    from tsalbp_core.catalog.generate_rules import PEAK
    from tsalbp_core.formats.output.table import options_to_read, to_csv

    loaded = generate_instance(
        tasks,
        order_strength=order_strength,
        times=times,
        areas=areas,
        max_time=max_time,
        max_area=max_area,
        seed=seed,
        cycle_time=cycle_time,
        models=models,
        risk=risk,
        together=together,
        apart=apart,
        zones=zones,
        allowed=allowed,
        deviation=deviation,
        today=today,
    )
    name = out or "FILE"
    words = [f"{name}@{cycle_time or LONGEST_PER_CYCLE * max_time}", *options_to_read(loaded)]
    words += [f"--peak {PEAK}"] if models else []
    words += [f"--from {name} --minimize stations,moves"] if today else []
    if out is None:
        print(to_csv(loaded), end="")
        if words[1:] or loaded.rules:
            tell(f"solve it as {' '.join(words)}")
        return
    write_bytes(out, to_csv(loaded).encode())
    strength = loaded.summary()["order_strength"]
    tell(f"wrote {out}, of order strength {strength:.3f}; solve it as {' '.join(words)}")
