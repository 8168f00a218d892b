"""Prints each figure beside its target: report.py BUILD_DIRECTORY [--plot FILE]."""
import argparse
import json
import pathlib
import subprocess

import over_http
import plot

TARGETS = [
    ("Engine, log grid n = 20, same scales", "log 20", "same scales", 1, 0.3),
    ("Engine, graded grid at 5 digits, same scales", "graded 5", "same scales", 1, 1),
    ("The same, per member of a batch of 1,000", "batch 1000", "same scales", 1000, 0.5),
    ("A new scale, log grid", "log 20", "new scale", 1, 20),
    ("A new scale, graded grid", "graded 5", "new scale", 1, 20),
    ("A new xi, log grid", "log 20", "new xi", 1, 250),
    ("A new xi, graded grid", "graded 5", "new xi", 1, 250),
    ("A model sampled on the graded grid", "graded 5", "model", 1, 100),
]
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


def target_rows(engine, small, batch):
    for title, setting, work, members, target in TARGETS:
        row = engine[setting, work]
        yield [title, f"{units(row) / members:.3g} U ({1e6 * row['seconds'] / members:.3g} us)",
               f"{target} U", verdict(units(row) / members <= target), f"{row['error']:.0e}"]
    row = engine["graded 5", "same scales"]
    megabytes = (row["plan_bytes"] + row["operator_bytes"]) / 1e6
    yield ["One 5-digit plan with one operator", f"{megabytes:.2f} MB", "1.5 MB",
           verdict(megabytes <= 1.5), f"{row['error']:.0e}"]
    ratio = small["rate"] / small["health_rate"]
    yield ["HTTP, n = 20 as JSON, share of /healthz",
           f"{ratio:.2f} ({small['rate']:,.0f} of {small['health_rate']:,.0f} a second)", "0.2",
           verdict(ratio >= 0.2), f"{small['error']:.0e}"]
    ratio = batch["seconds"] / engine["batch 1000", "same scales"]["seconds"]
    yield ["HTTP, packed batch of 1,000, times the engine",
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
    lines = subprocess.check_output([arguments.build / "tests/bench/engine"], text=True)
    engine = {(row["setting"], row["work"]): row for row in map(json.loads, lines.splitlines())}
    binary = arguments.build / "skewd"
    small, batch = over_http.small_requests(binary), over_http.packed_batch(binary)

    unit = min(row["unit"] for row in engine.values())
    print("Unpolarized singlet at xi = 0.1, 4 -> 40 GeV^2. "
          f"U, one 256 x 256 dgemv, is {1e6 * unit:.2f} us.")
    print_table("Targets", ["Work", "Measured", "Target", "", "Error"],
                list(target_rows(engine, small, batch)))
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
