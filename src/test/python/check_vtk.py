"""Reads a VTK series with VTK's own readers, and compares it with the same series in NumPy's format."""

import sys
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import vtk
from vtk.util.numpy_support import vtk_to_numpy

series, arrays = map(Path, sys.argv[1:])
velocity, points, time = (np.load(arrays / f"{name}.npy") for name in ("velocity", "points", "time"))
entries = list(ElementTree.parse(series / "inflow.pvd").iter("DataSet"))
assert [float(entry.attrib["timestep"]) for entry in entries] == list(time)
for entry, expected in zip(entries, velocity):
    name = entry.attrib["file"]
    reader = vtk.vtkXMLStructuredGridReader() if name.endswith(".vts") else vtk.vtkXMLPolyDataReader()
    reader.SetFileName(str(series / name))
    reader.Update()
    data = reader.GetOutput()
    assert data.GetNumberOfCells() > 0
    places = vtk_to_numpy(data.GetPoints().GetData())
    order, wanted = np.lexsort(places.T), np.lexsort(points.T)
    assert np.array_equal(places[order], points[wanted])
    assert np.array_equal(vtk_to_numpy(data.GetPointData().GetArray("U"))[order], expected[wanted])
    if data.GetCell(0).GetCellDimension() == 3:
        integral = vtk.vtkIntegrateAttributes()
        integral.SetInputData(data)
        integral.Update()
        assert np.isclose(integral.GetOutput().GetCellData().GetArray("Volume").GetValue(0), np.ptp(points, 0).prod())
