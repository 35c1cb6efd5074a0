"""Runs Colorflow and its peers side by side. Each part that is run, by default all, rewrites its results."""

import os
import platform
import re
import sys
from pathlib import Path

import numpy as np
import scipy
from harness import ROOT, WORK, measure, require
from inflow_measurements import ducts, inflow, meshes, starts, streams, winds
from measurements import completion, predictions, scaling, shards, stepping

PARTS = [stepping, completion, inflow, starts, meshes, ducts, winds, streams, scaling, shards, predictions]
RESULTS = ROOT / "results/benchmark.md"
HEADING = """# Benchmark

Written by `tools/benchmark`. Each section is one run, and [the manual](../docs/performance.md) describes the peers.
"""


def machine() -> str:
    info = Path("/proc/cpuinfo").read_text()
    processor = re.findall(r"model name\s*: (.*)", info)[:1] or [platform.machine()]
    java = measure(["java", "--version"], ROOT).output.splitlines()[0]
    version = measure([str(ROOT / "tools/colorflow"), "--version"], ROOT).output.splitlines()[-1]
    cores = f"{os.cpu_count()} cores of {processor[0]}" + " with AVX-512" * ("avx512f" in info)
    return f"{cores}, {platform.system()}; {version} on {java}; NumPy {np.__version__}, SciPy {scipy.__version__}"


def main() -> None:
    names = [part.__name__ for part in PARTS]
    require(set(sys.argv[1:]) <= set(names), f"the parts are {', '.join(names)}")
    earlier = RESULTS.read_text().split("\n## ")[1:] if RESULTS.exists() else []
    sections = {section.split()[0].lower(): section for section in earlier}
    for part in PARTS:
        if part.__name__ in (sys.argv[1:] or names):
            lines = [part.__name__.capitalize(), "", str(part.__doc__), "", f"Machine: {machine()}.", ""]
            lines += ["| Work | Measured | Ratio |", "|---|---|---|"]
            for row in part():
                lines.append(f"| {' | '.join(row)} |")
                print(lines[-1], flush=True)
            sections[part.__name__] = "\n".join(lines) + "\n"
    RESULTS.write_text("\n## ".join([HEADING, *(sections[name] for name in names if name in sections)]))


if __name__ == "__main__":
    with WORK:
        main()
