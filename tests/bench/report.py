"""Prints each figure beside its target: report.py BUILD_DIRECTORY [--plot FILE]."""
import argparse
import json
import pathlib
import subprocess

import estimates
import fitting
import in_process
import mesons
import over_http
import plot
import structure

HEADER = ["Work", "Measured", "Target", "", "Error"]
# A title, a setting, its work, the members that share the time, and the target in U.
LEADING_ORDER = [
    ("Same scales, log n = 20", "log 20", "same scales", 1, 0.3),
    ("Same scales, graded 5", "graded 5", "same scales", 1, 0.5),
    ("The same, per member of a batch of 1,000", "batch 1000", "same scales", 1000, 0.4),
    ("A new scale, log n = 20", "log 20", "new scale", 1, 8),
    ("A new scale, graded 5", "graded 5", "new scale", 1, 8),
    ("A new xi, log n = 20", "log 20", "new xi", 1, 60),
    ("A new xi, graded 5", "graded 5", "new xi", 1, 60),
    ("A new xi, graded 3", "graded 3", "new xi", 1, 25),
    ("A model with new parameters", "graded 5", "model", 1, 15),
]
NEXT_ORDER = [
    ("Same scales", "nlo graded 5", "same scales", 1, 1),
    ("A new scale", "nlo graded 5", "new scale", 1, 60),
    ("A new xi", "nlo graded 5", "new xi", 1, 2000),
    ("The first answer of a process", "nlo graded 5", "first answer", 1, 30000),
]
SOURCES = [
    ("gk16 H, all flavors, at a new t", "gk16 H", "new t", 1, 150),
    ("Each further member of a PDF set", "pdf set", "further member", 1, 50),
]
GRIDS = {"log n = 20": {"kind": "log", "n": 20}, "graded 5": {"kind": "graded", "digits": 5}}
GROWTH = [
    ("Grid, n = 20 to 200, a new scale", "log 20", "log 200", "new scale", 100),
    ("Grid, n = 20 to 200, a new xi", "log 20", "log 200", "new xi", 100),
    ("Batch, 1,000 to 10,000", "batch 1000", "batch 10000", "same scales", 10),
    ("Scales, 1 to 10", "graded 5", "scales 10", "new scale", 10),
    ("Scales, 10 to 100", "scales 10", "scales 100", "new scale", 10),
]


def print_table(title, header, rows):
    print(f"\n{title}\n")
    lines = [header, ["---"] * len(header), *rows]
    widths = [max(len(line[i]) for line in lines) for i in range(len(header))]
    for line in lines:
        print("| " + " | ".join(cell.ljust(width) for cell, width in zip(line, widths)) + " |")


def units(row):
    return row["seconds"] / row["unit"]


def memory(row):
    return row["plan_bytes"] + row["workspace_bytes"]


def verdict(met):
    return "met" if met else "MISSED"


def rounded(value):
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def timed_rows(engine, targets):
    for title, setting, work, members, target in targets:
        row = engine[setting, work]
        share, micros = units(row) / members, 1e6 * row["seconds"] / members
        yield [title, f"{rounded(share)} U ({rounded(micros)} us)", f"{target:,} U",
               verdict(share <= target), f"{row['error']:.0e}"]


def memory_row(engine, setting, target):
    row = engine[setting, "same scales"]
    megabytes = (row["plan_bytes"] + row["operator_bytes"]) / 1e6
    return ["One 5-digit plan with one operator", f"{megabytes:.2f} MB", f"{target} MB",
            verdict(megabytes <= target), f"{row['error']:.0e}"]


def spread(quartiles, unit=1):
    low, median, high = (rounded(quartiles[key] / unit) for key in ("low", "median", "high"))
    return f"{median} ({low} to {high})"


def server_rows(engine, binary, unit):
    small = over_http.small_requests(binary)
    yield ["Log n = 20 as JSON, share of the rate of /healthz",
           f"{spread(small['share'])}, {small['rate']:,.0f} a second", "0.35",
           verdict(small["share"]["median"] >= 0.35), f"{small['error']:.0e}"]
    for field, title, target in (("xi", "A new xi", 60), ("q2_to", "A new scale", 8)):
        for name, grid in GRIDS.items():
            found = over_http.beyond_repeated(binary, grid, field)
            yield [f"{title} beyond a repeated request, {name}",
                   spread(found["seconds"], unit) + " U", f"{target} U",
                   verdict(found["seconds"]["median"] / unit <= target), f"{found['error']:.0e}"]
    batch = over_http.packed_batch(binary)
    ratio = batch["seconds"] / engine["batch 1000", "same scales"]["seconds"]
    yield ["A packed batch of 1,000, times the engine",
           f"{ratio:.1f} ({1e3 * batch['seconds']:.1f} ms)", "4", verdict(ratio <= 4),
           f"{batch['error']:.0e}"]


def setting_rows(engine):
    for (setting, work), row in engine.items():
        if work == "new xi":
            times = [units(engine[setting, w]) for w in ("same scales", "new scale", "new xi")]
            yield [setting, str(row["nodes"]), *(f"{t:,.{2 if t < 10 else 0}f} U" for t in times),
                   f"{row['error']:.0e}"]


def growth_rows(engine):
    for title, usual, large, work, factor in GROWTH:
        before, after = engine[usual, work], engine[large, work]
        yield [title, f"{factor}", f"{units(after) / units(before):.1f}",
               f"{memory(after) / memory(before):.1f}"]


def main():
    parser = argparse.ArgumentParser(prog="./dev bench")
    parser.add_argument("build", type=pathlib.Path, help=argparse.SUPPRESS)
    parser.add_argument("--plot", metavar="FILE", help="save a plot of error against time")
    arguments = parser.parse_args()
    lines = "".join(subprocess.check_output([arguments.build / "tests/bench" / program], text=True)
                    for program in ("engine", "sources/sources"))
    engine = {(row["setting"], row["work"]): row for row in map(json.loads, lines.splitlines())}
    binary = arguments.build / "skewd"

    unit = min(row["unit"] for row in engine.values())
    print("Unpolarized singlet at xi = 0.1, 4 -> 40 GeV^2. "
          f"U, one 256 x 256 dgemv, is {1e6 * unit:.2f} us.")
    print_table("The engine at leading order", HEADER,
                [*timed_rows(engine, LEADING_ORDER), memory_row(engine, "graded 5", 1.5)])
    print_table("The engine at next-to-leading order, graded 5", HEADER,
                [*timed_rows(engine, NEXT_ORDER), memory_row(engine, "nlo graded 5", 4)])
    print_table("Sources, as whole requests", HEADER, list(timed_rows(engine, SOURCES)))
    print_table("A running server: medians, with their quartiles", HEADER,
                list(server_rows(engine, binary, unit)))
    print_table("From Python", HEADER, list(in_process.rows(binary)))
    print_table("Observables and fits, NLO", HEADER, list(fitting.rows(binary)))
    print_table("Moments and densities, from Python", HEADER, structure.rows())
    print_table("Mesons, from Python", HEADER, list(mesons.rows()))
    print_table("The model of cost, with an empty cache", estimates.HEADER,
                list(estimates.rows(arguments.build)))
    print_table("Grids and methods (simpson, the baseline, takes 1, 2, 4 and 8 steps)",
                ["Setting", "Nodes", "Same scales", "New scale", "New xi", "Error"],
                list(setting_rows(engine)))
    print_table("Ten times as much: factors of growth",
                ["What grows", "Work", "Time", "Memory of plan and workspace"],
                list(growth_rows(engine)))
    rates = over_http.rates_by_workers(binary)
    print_table("Workers, on requests for 200 scales at 7 digits",
                ["Workers", "Requests a second", "Factor"],
                [[str(workers), f"{rate:,.0f}", f"{rate / rates[1]:.2f}"]
                 for workers, rate in rates.items()])
    if arguments.plot:
        plot.error_against_time(engine, arguments.plot)


if __name__ == "__main__":
    main()
