"""The benchmark's parts on inflow."""

import functools
import shutil
import sys
from pathlib import Path

from harness import ENVIRONMENT, ROOT, WORK, Rows, Run, colorflow, measure, medians, peer

FIRST_RELEASE, SECOND_RELEASE = "1df95d0", "5a009d7"
PROTOTYPE = ROOT.parent / "shared/prototype/tunnel_inflow.py"
ONE_PLANE = "inflow.duration=1e-9"


def built(commit: str) -> Path:
    """From the repository's history."""
    home = Path(WORK.name) / commit
    measure(["git", "-C", str(ROOT), "archive", f"--prefix={commit}/", "-o", f"{home}.tar", commit], home)
    shutil.unpack_archive(f"{home}.tar", WORK.name)
    measure([str(home / "tools/colorflow"), "--version"], home)
    return home


def plane_rate(run: Run) -> float:
    return float(run.summary("inflow.planes") / run.summary("timing.stepping_seconds"))


def series(flow: str, points: str, planes: int, more: str) -> tuple[str, ...]:
    """A scenario and its settings."""
    inflow = f"points: {{{points}}}, interval: 0.003, duration: {0.003 * (planes - 1):.3f}, {more}"
    return "channel-1000", f"flow={{{flow}}}", f"inflow={{{inflow}}}"


def channel(re_tau: float, ny: int, nz: int, planes: int, form: str = "npy") -> tuple[str, ...]:
    return series(f"re_tau: {re_tau}", f"ny: {ny}, nz: {nz}", planes, f"format: {form}")


def from_reynolds(re_tau: float, ny: int, nz: int, planes: int, empty_store: bool = False) -> Run:
    return colorflow("inflow", *channel(re_tau, ny, nz, planes), threads=1, empty_store=empty_store)


def streamed_rate(re_tau: float, ny: int, nz: int, planes: int, threads: int) -> float:
    return plane_rate(colorflow("inflow", *channel(re_tau, ny, nz, planes, "stream"), threads=threads, streams=True))


def starts() -> Rows:
    """Whole commands on two threads, beside the second release; medians of three. Inflow has 64 × 64 points."""
    release = built(SECOND_RELEASE)
    works = {f"The first plane at Re_τ = {re:,}": ("inflow", *channel(re, 64, 64, 1)) for re in (1000, 100_000)}
    for work, words in (works | {"`run channel-1000.yaml`": ("run", "channel-1000")}).items():

        def seconds(home: Path) -> float:
            return colorflow(*words, empty_store=True, home=home).seconds

        now, then = medians(lambda: seconds(ROOT), lambda: seconds(release))
        yield f"{work}, from an empty store", f"{now:.1f} s; then {then:.1f} s", f"{now / then:.2f} of the time"
    first = channel(1000, 64, 64, 1)
    colorflow("inflow", *first)
    again, check = medians(lambda: colorflow("inflow", *first).seconds, lambda: colorflow("check", *first).seconds)
    yield "The first plane from a full store", f"{again:.1f} s; `check` {check:.1f} s", f"{again / check:.1f} times"


def unprepared() -> float:
    shutil.rmtree(Path(ENVIRONMENT["COLORFLOW_CACHE"], "completions/prepared"), ignore_errors=True)
    return colorflow("inflow", "inflow", ONE_PLANE).seconds


def inflow() -> Rows:
    """Planes written as NumPy arrays; medians of three. The shipped spectrum has 862 modes and 64 × 64 points."""
    shipped = functools.partial(colorflow, "inflow", "inflow")
    release = built(FIRST_RELEASE)
    once, start, start_then, rate, rate_then = medians(
        unprepared,
        lambda: shipped(ONE_PLANE).seconds,
        lambda: shipped(ONE_PLANE, home=release).seconds,
        lambda: plane_rate(shipped("inflow.duration=20")),
        lambda: plane_rate(shipped("inflow.duration=20", home=release)),
    )
    rates = f"{rate:,.0f} planes/s; the first release {rate_then:,.0f}"
    yield "The shipped spectrum, two threads", rates, f"{rate / rate_then:.1f} times"
    starts = f"{start:.1f} s; the first release {start_then:.1f} s"
    yield "A whole command for its first plane", starts, f"{start / start_then:.2f} of the time"
    yield "The same the first time, preparing its modes", f"{once:.1f} s", f"{once / start_then:.2f} of the time"
    short, long = (shipped(f"inflow.duration={duration}") for duration in (10, 100))
    memory = f"{long.megabytes:.0f} MB against {short.megabytes:.0f}"
    yield "Ten times the duration", memory, f"{long.megabytes / short.megabytes:.2f} times the memory"
    if PROTOTYPE.exists():
        command = [sys.executable, "-B", str(PROTOTYPE), "395", f"{WORK.name}/prototype"]
        ours, theirs = medians(
            lambda: from_reynolds(392.2, 56, 96, 2700, empty_store=True).seconds,
            lambda: measure(command, Path(WORK.name)).seconds,
        )
        work = "Re_τ = 395 from an empty store to 2,700 planes of 56 × 96, one thread"
        yield work, f"{ours:.1f} s; the NumPy prototype {theirs:.1f} s", f"{theirs / ours:.1f} times the prototype"


def meshes() -> Rows:
    """Channels from Re_τ alone, on one thread. STG writes no files, so ours are streamed; the LES is 250 cells long."""
    for re_tau, ny, nz, planes in ((395, 64, 64, 36000), (2000, 192, 512, 2400)):
        rate = functools.partial(streamed_rate, re_tau, ny, nz, planes)
        one, two = medians(lambda: rate(1), lambda: rate(2))
        ours, theirs = 1000 / one, peer("tunnel_costs", re_tau, ny, nz)
        measured = f"{ours:.2f} ms; STG {theirs['stg']:.2f} ms; a step of the tunnel {theirs['step']:,.0f} ms"
        ratios = f"{ours / theirs['stg']:.1f} times STG's time, {ours / theirs['step']:.1%} of a step"
        yield f"A plane of {ny} × {nz} at Re_τ = {re_tau}", measured, ratios
        yield "The same on two threads", f"{1000 / two:.2f} ms", f"{two / one:.2f} times one thread"
    for base, *others in (
        ((5200, 64, 128, 3000), (5200, 200, 410, 600)),
        ((550, 64, 64, 4000), (5200, 64, 64, 4000), (100_000, 64, 64, 4000)),
    ):
        first = None
        for re_tau, ny, nz, planes in (base, *others):
            run = from_reynolds(re_tau, ny, nz, planes, empty_store=True)
            costs = (run.seconds - run.summary("timing.stepping_seconds"), 1000 / plane_rate(run), run.megabytes)
            first = first or costs
            ratios = ", ".join(f"{now / then:.1f}" for now, then in zip(costs, first)) + " times"
            measured = "{:.1f} s to start, {:.2f} ms a plane, {:.0f} MB".format(*costs)
            yield f"{ny} × {nz} at Re_τ = {re_tau:,}, from an empty store", measured, ratios * (costs is not first)


def ducts() -> Rows:
    """A square duct beside a channel of as many points and as wide, at Re_τ = 1000. The planes are streamed."""
    shapes = {"channel": "span: 2", "duct": "outline: [[-1, -1], [1, -1], [1, 1], [-1, 1]]"}

    def stream(name: str, side: int, planes: int) -> Run:
        times_wanted = f"format: stream, interval: 0.003, duration: {0.003 * planes:.3f}"
        series = f"inflow={{points: {{ny: {side}, nz: {side}}}, {shapes[name]}, {times_wanted}}}"
        return colorflow("inflow", "channel-1000", series, empty_store=True, streams=True)

    earlier = 0.0
    for side, planes in ((64, 6000), (202, 1200), (1000, 60)):
        runs = {name: stream(name, side, planes) for name in shapes}
        times = {name: 1000 / plane_rate(run) for name, run in runs.items()}
        for name, run in runs.items():
            start = run.seconds - run.summary("timing.stepping_seconds")
            ratio = f"{times['duct'] / times['channel']:.1f} times the channel's plane" * (name == "duct")
            growth = f"; {times['duct'] / earlier:.1f} times the smaller duct's" if earlier and name == "duct" else ""
            measured = f"{start:.0f} s to start, {times[name]:.2f} ms a plane, {run.megabytes:.0f} MB"
            yield f"A {name} of {side} × {side}, two threads", measured, ratio + growth
        earlier = times["duct"]
    for name, short in runs.items():
        long = stream(name, side, 10 * planes)
        longer = long.summary("timing.stepping_seconds") / short.summary("timing.stepping_seconds")
        ratio = f"{longer:.1f} times the stepping, {long.megabytes / short.megabytes:.2f} times the memory"
        yield f"That {name} for ten times the duration", f"{long.seconds:.0f} s, {long.megabytes:.0f} MB", ratio


def winds() -> Rows:
    """On two threads. Rotors are whole commands for IEC's wind at 0.05 s, as 16-bit numbers; medians of three."""
    for side, steps in ((31, 12_000), (12, 1024)):
        settings = (f"inflow.points={{ny: {side}, nz: {side}}}", f"inflow.duration={0.05 * (steps - 1):.2f}")
        ours = functools.partial(colorflow, "inflow", "rotor", *settings)
        ours()
        cold, warm, theirs = medians(
            lambda: ours(empty_store=True).seconds,
            lambda: ours().seconds,
            lambda: peer("numpy_veers", side, steps, f"{WORK.name}/veers")["whole_seconds"],
        )
        for store, seconds in (("an empty", cold), ("a full", warm)):
            work = f"{side} × {side} nodes, {steps:,} steps, from {store} store"
            yield work, f"{seconds:.1f} s; Veers's method {theirs:.1f} s", f"{theirs / seconds:.2f} times its speed"
    plain = ("wind", "inflow.points={ny: 32, nz: 64}", "inflow.format=stream", "inflow.duration=2000")
    straight, oblique = (
        1000 / plane_rate(colorflow("inflow", *plain, f"flow.direction={degrees}", streams=True)) for degrees in (0, 30)
    )
    yield "A plane of 32 × 64 at 30°", f"{oblique:.2f} ms; at 0° {straight:.2f} ms", f"{oblique / straight:.1f} times"


def streams() -> Rows:
    """A free stream beside a channel at Re_τ = 1000 on as many points, streamed on two threads from an empty store."""
    for side, planes in ((64, 8000), (202, 1500)):
        times = (f"inflow.interval={0.02 / side:.6f}", f"inflow.duration={0.02 / side * planes:.4f}")
        works = {
            "channel": channel(1000, side, side, planes, "stream"),
            "free stream": ("free-stream", f"inflow.points={{ny: {side}, nz: {side}}}", "inflow.format=stream", *times),
        }
        first = None
        for name, words in works.items():
            run = colorflow("inflow", *words, empty_store=True, streams=True)
            costs = (run.seconds - run.summary("timing.stepping_seconds"), 1000 / plane_rate(run), run.megabytes)
            first = first or costs
            ratios = ", ".join(f"{now / then:.2f}" for now, then in zip(costs, first)) + " of the channel's"
            measured = "{:.1f} s to start, {:.2f} ms a plane, {:.0f} MB".format(*costs)
            yield f"A {name} of {side} × {side}", measured, ratios * (costs is not first)
