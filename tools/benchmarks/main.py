"""Runs Colorflow and its peers side by side. With no arguments it runs every part and writes results/benchmark.md."""

import os
import platform
import re
import sys
from pathlib import Path

import numpy as np
import scipy
from harness import ROOT, WORK, measure, require
from measurements import PARTS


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
    lines = [
        "# Benchmark",
        "",
        "Written by `tools/benchmark`, in one run; docs/performance.md describes the peers.",
        "",
    ]
    lines.append(f"Machine: {machine()}.")
    for part in PARTS:
        if part.__name__ in (sys.argv[1:] or names):
            lines += ["", f"## {part.__name__.capitalize()}", "", str(part.__doc__), "", "| Work | Measured | Ratio |"]
            lines.append("|---|---|---|")
            for row in part():
                lines.append(f"| {' | '.join(row)} |")
                print(lines[-1], flush=True)
    if not sys.argv[1:]:
        (ROOT / "results/benchmark.md").write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    with WORK:
        main()
