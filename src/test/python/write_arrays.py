"""Writes the same three arrays in every layout that NumPy and SciPy offer."""

import itertools
import sys
from pathlib import Path

import numpy as np
import scipy.io
import scipy.sparse

folder = Path(sys.argv[1])
real = np.arange(6.0).reshape(2, 3)
arrays = {"real": real, "complex": real * (1 - 0.5j), "flags": real > 1}
layouts = itertools.product("CF", "<>", [("f8", "c16"), ("f4", "c8"), ("i2", "c8")], [np.savez, np.savez_compressed])
for count, (order, endian, kinds, save) in enumerate(layouts):
    types = [endian + kinds[0], endian + kinds[1], "?"]
    save(folder / f"{count}.npz", **{k: np.array(v, t, order=order) for (k, v), t in zip(arrays.items(), types)})
for compress in (False, True):
    scipy.io.savemat(folder / f"full{compress}.mat", {**arrays, "note": "text", "s": {"a": 1}}, do_compression=compress)
    sparse = {name: scipy.sparse.csc_matrix(array) for name, array in arrays.items()}
    scipy.io.savemat(folder / f"sparse{compress}.mat", sparse, do_compression=compress)
