"""Gets the DNS's stresses back from an exported model, with SciPy's Lyapunov solver."""

import sys

import numpy as np
import scipy.io
import scipy.linalg

model, spectra = np.load(sys.argv[1] + "/model.npz"), np.load(sys.argv[2])
matlab = scipy.io.loadmat(sys.argv[1] + "/model.mat")
assert all(np.array_equal(model[name].ravel(), matlab[name].ravel()) for name in ("A", "B", "Cf", "X", "C", "y"))
a, b, c = model["A"] + model["B"] @ model["Cf"], model["B"], model["C"]
x = scipy.linalg.solve_continuous_lyapunov(a, -b @ b.conj().T)
assert np.linalg.norm(x - model["X"]) < 1e-8 * np.linalg.norm(x)
assert np.allclose(model["y"][:64], spectra["y"]) and len(model["y"]) == 127
covariance = (c @ x @ c.conj().T).reshape(3, 127, 3, 127)
for name in ("uu", "vv", "ww", "uv"):
    profile = np.diag(covariance["uvw".index(name[0]), :, "uvw".index(name[1]), :])
    dns = spectra[name][3, 4]
    assert abs(profile[:64] - dns).max() < 0.01 * abs(dns).max(), name
    assert np.allclose(profile[::-1] * (-1 if name == "uv" else 1), profile), name
