"""Run the benchmarks and follow their ratios: `track.py run | check | baseline | history`.

A ratio is a rival's time over seakeep's in the same run, so a slow or busy machine moves it little.
"""

import argparse
import datetime
import json
import platform
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from rich import box
from rich.console import Console
from rich.table import Table

import seakeep_ext

HERE = Path(__file__).parent
RUNS = HERE.parent / ".benchmarks" / "runs"
# The rivals that do the same work on one thread. The others measure scaling, which a busy machine upsets.
TRACKED = ("numpy", "matrix product", "direct kernel", "value alone")
# A slowdown is one ratio below the first share of its baseline, or their geometric mean below the second.
WORST, TYPICAL = 0.6, 0.8
TRIES = 3


def figures(races):
    return {
        name: {
            "seconds": race.seconds,
            "throughput": f"{race.items / race.seconds:.3g} {race.unit}/s",
            "ratios": race.ratios,
            "targets": race.targets,
            "differences": race.differences,
        }
        for name, race in races.items()
        if race.items
    }


def save(content, path):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(content, indent=1) + "\n")


def measure(*options):
    with tempfile.TemporaryDirectory() as folder:
        command = [
            sys.executable,
            "-m",
            "pytest",
            str(HERE),
            "-q",
            "--benchmark-quiet",
            f"--ratios={folder}/run",
            *options,
        ]
        if subprocess.run(command).returncode:
            sys.exit("the benchmarks failed")
        return json.loads(Path(folder, "run").read_text())


def ratios(run):
    return {
        f"{name} / {role}": ratio
        for name, row in run.items()
        for role, ratio in row["ratios"].items()
        if role in TRACKED
    }


def show(run):
    table = Table(
        "workload",
        "time",
        "throughput",
        "NumPy",
        "floor, peer or other",
        box=box.SIMPLE_HEAD,
        title=seakeep_ext.INSTRUCTION_SET,
    )
    for name, row in run.items():
        cells = {}
        for role, ratio in row["ratios"].items():
            target = row["targets"][role]
            cells[role] = f"{ratio:.3g}" + (
                f" (target {target:.3g}{', missed' * (ratio < target)})" if target else ""
            )
            if role != "numpy" and role in row["differences"]:
                cells[role] += f", answers within {row['differences'][role]:.2%}"
        numpy = cells.pop("numpy", "")
        table.add_row(
            name,
            f"{row['seconds'] * 1e3:.3g} ms" if row["seconds"] < 1 else f"{row['seconds']:.3g} s",
            row["throughput"],
            numpy,
            "; ".join(f"{role} {text}" for role, text in cells.items()),
        )
    Console(width=None if sys.stdout.isatty() else 200).print(table)


def slowdowns(baseline, found):
    """The names of the ratios that show a slowdown."""
    shares = {name: found.get(name, 1e-9) / ratio for name, ratio in baseline.items()}
    limit = TYPICAL if statistics.geometric_mean(shares.values()) < TYPICAL else WORST
    return [name for name, share in shares.items() if share < limit]


def baseline_path(instruction_set):
    return HERE / "baselines" / f"{platform.machine().lower()}-{instruction_set}.json"


def check():
    """Against the baseline of the best instruction set that has one, whichever set is forced."""
    paths = [path for path in map(baseline_path, seakeep_ext.AVAILABLE) if path.exists()]
    if not paths:
        sys.exit(f"there is no baseline for {platform.machine()}; `make bench-baseline` records one")
    baseline, best = json.loads(paths[-1].read_text()), {}
    slow = list(baseline)
    # Noise passes and a slowdown stays, so what looks slow is timed again.
    for _ in range(TRIES):
        tests = {"test_" + name.partition(" / ")[0].replace(" ", "_") + "[" for name in slow}
        for name, ratio in ratios(measure("-k", " or ".join(tests))).items():
            best[name] = max(ratio, best.get(name, 0))
        if not (slow := slowdowns(baseline, best)):
            break
    for name, ratio in baseline.items():
        print(f"{name:55}{best.get(name, 0):9.3g} against {ratio:<9.3g}{'SLOWER' * (name in slow)}")
    print(
        f"{seakeep_ext.INSTRUCTION_SET} against {paths[-1].name}: {'a slowdown' if slow else 'no slowdown'}"
    )
    sys.exit(bool(slow))


def history():
    import matplotlib.pyplot as plt

    runs = {
        path.stem: ratios(json.loads(path.read_text()))
        for path in sorted(RUNS.glob(f"*-{seakeep_ext.INSTRUCTION_SET}.json"))
    }
    if not runs:
        sys.exit("there is no saved run; `make bench` saves one")
    _, ax = plt.subplots(figsize=(11, 6), layout="constrained")
    for index, name in enumerate(dict.fromkeys(name for run in runs.values() for name in run)):
        ax.semilogy(
            [stamp[:15] for stamp in runs],
            [run.get(name) for run in runs.values()],
            marker="os"[index // 10 % 2],
            label=name,
        )
    ax.set(xlabel="Run", ylabel="Rival's time over seakeep's", title=seakeep_ext.INSTRUCTION_SET)
    ax.tick_params(axis="x", rotation=45)
    ax.figure.legend(loc="outside right upper", fontsize="small")
    ax.figure.savefig(RUNS.parent / "history.png")
    print(f"wrote {RUNS.parent / 'history.png'}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("command", choices=["run", "check", "baseline", "history"])
    arguments, options = parser.parse_known_args()
    if arguments.command in ("check", "history"):
        return check() if arguments.command == "check" else history()
    show(run := measure(*options))
    save(run, RUNS / f"{datetime.datetime.now():%Y%m%d-%H%M%S}-{seakeep_ext.INSTRUCTION_SET}.json")
    if arguments.command == "baseline":
        save(
            {name: float(f"{ratio:.3g}") for name, ratio in ratios(run).items()},
            baseline_path(seakeep_ext.INSTRUCTION_SET),
        )


if __name__ == "__main__":
    main()
