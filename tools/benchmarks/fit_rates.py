"""Fits the rates by which check predicts the time of inflow, and rewrites them. It takes about five minutes.

None of its cases is a shipped scenario as it stands, so the benchmark's predictions test the fit.
"""

import json
import shutil
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from harness import ENVIRONMENT, ROOT, WORK, colorflow, measure
from inflow_measurements import series
from scipy.optimize import nnls

RATES = ROOT / "src/main/resources/org/colorflow/job/rates.properties"
SQUARE = "outline: [[-1, -1], [1, -1], [1, 1], [-1, 1]]"

Case = tuple[int, str, list[str]]
"""The threads, a scenario, and settings that replace its sections."""


def from_profiles(threads: int, flow: str, points: str, planes: int, more: str = "format: npy") -> Case:
    scenario, *settings = series(flow, points, planes, more)
    return threads, scenario, settings


def cases() -> Iterator[tuple[Case, bool]]:
    """Each with whether the store is emptied before it."""
    for case in (
        from_profiles(2, "re_tau: 180", "ny: 32, nz: 32", 20000),
        from_profiles(1, "re_tau: 550", "ny: 64, nz: 64, spacing: clustered", 6000, "format: stream"),
        from_profiles(2, "re_tau: 20000", "ny: 200, nz: 100", 1500),
    ):
        yield case, True
        yield case, False
    yield from_profiles(2, "re_tau: 800", "ny: 80, nz: 96, spacing: clustered", 1500, "format: vtk"), True
    yield from_profiles(2, "re_tau: 3000", "ny: 500, nz: 300", 400, "format: stream"), True
    yield from_profiles(2, "geometry: boundary-layer, re_tau: 700", "ny: 48, nz: 64, spacing: clustered", 4000), True
    yield from_profiles(2, "geometry: pipe, re_tau: 2000", "ny: 30, nz: 96", 3000), True
    yield from_profiles(2, "re_tau: 600", "ny: 40, nz: 40", 3000, SQUARE), True
    yield from_profiles(2, "re_tau: 2000", "ny: 500, nz: 500", 100, f"{SQUARE}, format: stream"), True
    yield from_profiles(2, "re_tau: 300", "nx: 24, ny: 32, nz: 24", 1500, "format: stream"), True
    yield (2, "wind", ["inflow.points={ny: 40, nz: 64}", "inflow.duration=1500"]), True
    yield (2, "inflow", ["inflow.points={ny: 40, nz: 48}", "inflow.duration=40"]), True
    yield (2, "quickstart", ["inflow={points: {ny: 100, nz: 100}, interval: 0.003, duration: 9}"]), True


def measured(case: Case) -> tuple[dict[str, float], float]:
    """The amounts of work, and the seconds that they took."""
    threads, scenario, settings = case
    tool = [str(ROOT / "tools/run-java"), "org.colorflow.tools.InflowWork", str(threads)]
    amounts = measure([*tool, str(ROOT / f"scenarios/{scenario}.yaml"), *settings], ROOT).output
    run = colorflow("inflow", scenario, *settings, threads=threads, streams="stream" in settings[-1])
    seconds = run.seconds - run.summary("timing.reading_seconds")
    shutil.rmtree(run.out)
    return json.loads(amounts[amounts.rindex("{") :]), seconds


def main() -> None:
    colorflow("check", "spring-chain")
    runs = []
    for case, emptied in cases():
        if emptied:
            shutil.rmtree(Path(ENVIRONMENT["COLORFLOW_CACHE"]), ignore_errors=True)
        runs.append(measured(case))
    kinds = sorted({kind for amounts, _ in runs for kind in amounts})
    shares = np.array([[amounts.get(kind, 0) / seconds for kind in kinds] for amounts, seconds in runs])
    scale = shares.max(axis=0)
    rates = nnls(shares / scale, np.ones(len(runs)))[0] / scale
    print("fitted over true:", np.round(shares @ rates, 2))
    lines = ["# Seconds for each unit of InflowCost's work. Written by tools/benchmarks/fit_rates.py."]
    lines += [f"{kind}={rate:.3g}" for kind, rate in zip(kinds, rates)]
    RATES.write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    with WORK:
        main()
