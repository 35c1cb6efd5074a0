"""The benchmark's parts on ensembles and completions."""

import re

import numpy as np
from harness import SPECTRA, Rows, Run, colorflow, kernel_rates, medians, peer, require

STATES, REDUCED, MEMBERS, DT = 127, 24, 64, 1e-5
# For one member of one block: three real products with the state, and three triangular ones with the noise.
DONE_FLOPS = 6 * STATES**2 + 3 * STATES**2


def every_step(steps: int, threads: int, states: object = "all") -> Run:
    ensemble = f"ensemble={{members: {MEMBERS}, dt: {DT}, leap: false, duration: {steps * DT}, states: {states}}}"
    return colorflow("run", "quickstart", ensemble, threads=threads)


def step_rate(steps: int, threads: int, states: object = "all") -> float:
    return float(MEMBERS * steps / every_step(steps, threads, states).summary("timing.stepping_seconds"))


def stepping() -> Rows:
    """Euler-Maruyama at N = 127; medians of three. Both programs first reach the same energy, within sampling error."""
    check = every_step(4000, 2)
    ours = np.genfromtxt(check.out / "energy.csv", delimiter=",", names=True)[-1]
    theirs = peer("numpy_stepping", check.out / "model.npz", MEMBERS, DT, 4000)
    require(abs(ours["mean"] - theirs["energy"]) < 4 * np.hypot(ours["se"], theirs["error"]), "the ensembles disagree")
    numpy_rate, one, two, reduced = medians(
        lambda: MEMBERS * 6000 / peer("numpy_stepping", check.out / "model.npz", MEMBERS, DT, 6000)["seconds"],
        lambda: step_rate(40_000, 1),
        lambda: step_rate(40_000, 2),
        lambda: step_rate(200_000, 1, REDUCED),
    )
    rates = f"{one:,.0f} member-steps/s; NumPy {numpy_rate:,.0f}"
    yield "Every step, 64 members, one thread", rates, f"{one / numpy_rate:.1f} times NumPy on blocks"
    small = colorflow("run", "quickstart", f"ensemble.states={REDUCED}")
    require(small.summary("verified"), "the reduced model was not verified")
    loss = small.summary("verdict.reduction")
    losses = (
        f"{reduced:,.0f}; it moves stresses by {loss['size']:.1%} and autocovariances by {loss['autocovariance']:.0%}"
    )
    yield f"The same, reduced to {REDUCED} states", losses, f"{reduced / numpy_rate:.1f} times NumPy's whole model"
    yield "The whole model on two threads", f"{two:,.0f} member-steps/s", f"{two / one:.2f} times one thread"
    kernels = kernel_rates()
    zgemm, flops = 8 * kernels["zgemm1000"], 2 * DONE_FLOPS * one / 1e9
    ceiling = kernel_rates("-t", "2", "zgemm")["zgemm1000"] / kernels["zgemm1000"]
    yield "For scale, two independent zgemm at once", "what this machine's second core adds", f"{ceiling:.2f} times one"
    needed = f"{flops:.0f} GFLOP/s; zgemm of size 1000 {zgemm:.0f}"
    yield "One thread, counting the operations done", needed, f"{flops / zgemm:.0%} of zgemm"
    kernel = 32 * DONE_FLOPS * kernels["step127By32"] / 1e9
    alone = f"{kernel:.0f} GFLOP/s, with {1e6 / kernels['normals1000']:.1f} ns a normal number"
    yield "The stepping kernel alone, by JMH", alone, f"{kernel / zgemm:.0%} of zgemm"
    yield from quick_start(one)


def quick_start(steps_a_second: float) -> Rows:
    first = colorflow("run", "quickstart", threads=1)
    require(first.summary("verified"), "the quick start was not verified")

    def in_numpy() -> float:
        leapt = peer("numpy_leaping", first.out / "model.npz", 20, first.summary("dt"), 40_000)
        error = np.hypot(leapt["error"], first.summary("energy.standard_error"))
        require(abs(leapt["energy"] - first.summary("energy.simulated")) < 4 * error, "the leaping ensembles disagree")
        return leapt["whole_seconds"]

    theirs, single, double, reduced = medians(
        in_numpy,
        lambda: colorflow("run", "quickstart", threads=1).seconds,
        lambda: colorflow("run", "quickstart").seconds,
        lambda: colorflow("run", "quickstart", f"ensemble.states={REDUCED}", threads=1).seconds,
    )
    whole = f"{single:.1f} s; NumPy, leaping too, {theirs:.1f} s"
    yield "The quick start as a whole command, one thread", whole, f"{theirs / single:.1f} times NumPy"
    ratio = f"{theirs / reduced:.1f} times NumPy's whole model"
    yield f"The same, reduced to {REDUCED} states", f"{reduced:.1f} s", ratio
    yield "The whole model on two threads", f"{double:.1f} s", f"{single / double:.2f} times one thread"
    gain = 20 * 400 / first.summary("dt") / steps_a_second / first.summary("timing.stepping_seconds")
    yield "The method's own gain: its stepping by leaps", "against our rate for every step", f"{gain:,.0f} times"


def complete(i: int, j: int, gamma: float, gap: float, threads: int) -> Run:
    model = f"model={{modes: [[{i * 2.5 / 3}, {j * 1.75}]], gamma: {gamma}, gap: {gap}}}"
    return colorflow("complete", "quickstart", model, threads=threads, empty_store=True)


def solve_in_numpy(run: Run, i: int, j: int, gamma: float, gap: float) -> dict[str, float]:
    result = peer("numpy_interior_point", run.out / "model.npz", SPECTRA, i, j, gamma, gap, 100)
    objective, bound = run.summary("completion.objective"), run.summary("completion.bound")
    require(max(bound, result["bound"]) < min(objective, result["objective"]) * (1 + 1e-4), "the certificates disagree")
    return result


def completion() -> Rows:
    """Solvers' own time at N = 127. Each program's lower bound must lie below both objectives."""
    ratios = []
    for i, j in ((1, 2), (6, 8), (1, 8), (3, 4)):
        run = complete(i, j, 18, 5e-3, 1)
        theirs = solve_in_numpy(run, i, j, 18, 5e-3)
        seconds, gap = (run.summary("completion.seconds"), theirs["seconds"]), 1 - theirs["bound"] / theirs["objective"]
        require(run.summary("completion.gap") <= 5e-3, "Colorflow did not reach the gap")
        ratios.append(seconds[1] / seconds[0])
        work = f"γ = 18, gap 0.5%, k = ({i * 2.5 / 3:.3g}, {j * 1.75:g}), one thread"
        short = abs(gap) > 5e-3
        measured = f"{seconds[0]:.1f} s; NumPy {seconds[1]:.1f} s" + f", and stopped at a gap of {gap:.1%}" * short
        yield work, measured, "over " * short + f"{ratios[-1]:.1f} times NumPy"
    yield "The median of the four", "", f"{np.median(ratios):.1f} times NumPy"
    chain = peer("numpy_ama")
    require(abs(chain["bound"] - 35.604513) < 1e-3, "the paper's algorithm does not solve the spring chain")
    solved = f"objective {chain['bound']:.5f} in {chain['seconds']:.1f} s, which is right"
    yield "The paper's algorithm on a chain of five masses", solved, ""
    ama = peer("numpy_ama", run.out / "model.npz", SPECTRA, 3, 4, 18, 30)
    reached = f"after 30 s and {ama['iterations']} iterations it misses the data by {ama['misfit']:.2g} times the peak"
    yield "The paper's algorithm on k = (2.5, 7)", reached, ""
    run = complete(3, 4, 590, 0.01, 1)
    hard = solve_in_numpy(run, 3, 4, 590, 0.01)
    ours = f"gap {run.summary('completion.gap'):.2%} in {run.summary('completion.seconds'):.0f} s"
    short_of = f"NumPy {1 - hard['bound'] / hard['objective']:.1%} in {hard['seconds']:.0f} s"
    yield "γ = 590, k = (2.5, 7), one thread", f"{ours}; {short_of}", ""


def scaling() -> Rows:
    """Four modes at N = 48, with 40 members for 1000 h/u_τ, against ten times each. Completions are stored first."""
    modes = [[i * 2.5 / 3, j * 1.75] for i in range(1, 11) for j in range(2, 6)]
    base = [
        "model.resolution=48",
        "ensemble={members: 40, duration: 1000, sample_interval: 0.05}",
        f"model.modes={modes[:4]}",
    ]
    colorflow("complete", "quickstart", *base, f"model.modes={modes}")
    first = colorflow("run", "quickstart", *base)
    stepped = first.summary("timing.stepping_seconds")
    yield "The base", f"{stepped:.1f} s of stepping, {first.megabytes:.0f} MB", ""
    larger = {"members": "ensemble.members=400", "duration": "ensemble.duration=1e4", "modes": f"model.modes={modes}"}
    for name, setting in larger.items():
        run = colorflow("run", "quickstart", *base, setting)
        seconds, saving = run.summary("timing.stepping_seconds"), run.summary("timing.checkpoint_seconds")
        measured = f"{seconds:.1f} s, {run.megabytes:.0f} MB; checkpoints {saving / seconds:.1%}"
        ratios = f"{seconds / stepped:.1f} times the time, {run.megabytes / first.megabytes:.2f} times the memory"
        yield f"Ten times the {name}", measured, ratios


def shards() -> Rows:
    """The peak memory of `run inflow.yaml` with 32 members, which has 862 modes. About 300 MB of it is Java's own."""
    ensemble = ("ensemble.members=32", "ensemble.duration=5")
    whole = colorflow("run", "inflow", *ensemble)
    yield "Unsplit", f"{whole.megabytes:.0f} MB, {whole.seconds:.0f} s", ""
    for count in (2, 16):
        run = colorflow("run", "inflow", *ensemble, flags=("--shard", f"1/{count}"))
        ratio = f"{run.megabytes / whole.megabytes:.2f} times the memory"
        yield f"One shard of {count}", f"{run.megabytes:.0f} MB, {run.seconds:.0f} s", ratio


def predictions() -> Rows:
    """What check predicts, over what then happens."""
    units = {"s": 1, "min": 60, "h": 3600, "MB": 1, "GB": 1000}
    jobs = [("run", name) for name in ("quickstart", "every-step", "spring-chain", "inflow")] + [("inflow", "inflow")]
    firsts = [("run", "several-modes")] + [
        ("inflow", name) for name in ("channel-1000", "pipe", "rans", "duct", "wind")
    ]
    for command, scenario, empty_store in [(*job, False) for job in jobs] + [(*job, True) for job in firsts]:
        printed = colorflow("check", scenario, empty_store=empty_store).output.split(f"\n{command}: ")[1]
        found = [re.findall(rf"{name} +about (\S+) (\w+)", printed)[0] for name in ("time", "memory")]
        seconds, megabytes = (float(number) * units[unit] for number, unit in found)
        run = colorflow(command, scenario, empty_store=empty_store)
        ratios = f"time {seconds / run.seconds:.2f}, memory {megabytes / run.megabytes:.2f}"
        work = f"{command} {scenario}.yaml" + " from an empty store" * empty_store
        yield work, f"{run.seconds:.1f} s, {run.megabytes:.0f} MB", ratios
