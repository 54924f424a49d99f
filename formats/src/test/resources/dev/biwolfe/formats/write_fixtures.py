"""Writes the fixtures beside this file, so that the tests read what other programs themselves save.

It needs SciPy, h5py, hdf5storage, networkx and openpyxl. write_parquet.py writes the rest.
"""
import bz2
import datetime
import lzma
import os

import h5py
import hdf5storage
import networkx as nx
import numpy as np
import openpyxl
import scipy.io
import scipy.sparse as sp

os.chdir(os.path.dirname(os.path.abspath(__file__)))
path = np.array([[0, 0.5, 0, 0], [0, 0, 2, 0], [0, 0, 0, 3], [0, 0, 0, 0]])
corner = np.zeros((4, 4), dtype=bool)
corner[3, 0] = True


def cell(*items):
    array = np.empty((1, len(items)), dtype=object)
    for k, item in enumerate(items):
        array[0, k] = item
    return array


for form in ("csr", "csc", "coo", "dia"):
    sp.save_npz(f"{form}.npz", sp.coo_matrix(path).asformat(form), compressed=form != "csc")
np.save("stack.npy", np.asfortranarray(np.stack([path, corner]).astype(">f4")))
np.save("labels.npy", np.array([7, 7, np.nan, 9]))
np.save("words.npy", np.array(["café", "thé", "NA", "café"]))
np.save("one-hot.npy", np.array([[1, 0], [0, 1], [0, 0], [0, 1]], dtype=np.uint8))
np.save("objects.npy", np.array(["a", None], dtype=object))

layers = cell(sp.csc_matrix(path), sp.csc_matrix(corner), sp.csc_matrix((4, 4)), path)
labels = sp.csc_matrix([[1.0], [2], [2], [1]])
scipy.io.savemat("cell.mat", {"W": layers, "labels": labels}, do_compression=True)
scipy.io.savemat(
    "named.mat",
    {"work": path, "lunch": sp.csc_matrix(corner), "team": cell("red", "blue", "", "red"), "age": [30, 40, 30, 50]},
)

ends = np.array([[0, 1, 2], [1, 2, 3]])
x = np.arange(10, dtype=np.float32).reshape(5, 2)
y = np.array([0, 0, 1, -1, 1])
geometric = {"edge_index": ends, "edge_type": [0, 1, 1], "edge_weight": [0.5, 2, 3], "x": x, "y": y, "train_mask": y > 0}
np.savez("geometric.npz", **geometric, names=np.array([{}], dtype=object))
np.savez("split.npz", X_train=x.reshape(5, 1, 2), y_train=np.eye(2)[[0, 0, 1, 1, 1]], X_test=x[:2], y_test=[1, 0])
np.save("records.npy", np.array([(1.5, "Ayr", True), (2, "Wick", False)], [("x", "<f2"), ("town", "U4"), ("ok", "?")]))
scipy.io.savemat(
    "candidates.mat",
    {"data": {"adj": cell(path), "other": cell(corner, corner), "gnd": [1, 2, 2, 1], "test_idx": [1, 2, 3, 4]}},
)

if os.path.exists("v73.mat"):
    os.remove("v73.mat")
team = cell("red", "blue", "", "red")
hdf5storage.savemat("v73.mat", {"work": path, "team": team}, format="7.3", store_python_metadata=False)
with h5py.File("v73.mat", "r+") as file:
    # No Python library writes a sparse matrix, so this follows MATLAB's own layout.
    lunch = sp.csc_matrix(corner)
    group = file.create_group("lunch")
    group.attrs["MATLAB_class"] = np.bytes_("logical")
    group.attrs["MATLAB_sparse"] = np.uint64(4)
    group.create_dataset("data", data=lunch.data.astype(np.uint8), compression="gzip")
    group["ir"], group["jc"] = lunch.indices.astype(np.uint64), lunch.indptr.astype(np.uint64)
    file["elsewhere"] = h5py.ExternalLink("v73.mat", "/work")

staff = nx.MultiGraph()
staff.add_nodes_from([("Ann & Co", {"team": "red"}), ("Zoë", {"team": "blue"}), ("cy", {}), ("di", {"team": "red"})])
staff.add_edge("Ann & Co", "Zoë", layer="work", weight=0.5)
staff.add_edge("Ann & Co", "Zoë", layer="lunch")
staff.add_edge("Zoë", "cy", layer="work", weight=2.0)
nx.write_graphml_xml(staff, "staff.graphml")
nx.write_gml(staff, "staff.gml")
nx.write_edgelist(staff, "staff.edgelist", delimiter="\t")

book = openpyxl.Workbook()
book.active.title = "Empty"
sheets = {
    "Sales": [
        [],
        [None, "Sales by day"],
        [None, "day", "at", "share", "note", "kind"],
        [None, datetime.date(1970, 1, 11), datetime.time(6, 30), 0.25, "two\nlines", True],
        [None, datetime.datetime(1970, 1, 21, 12), datetime.time(12), "#N/A", "a, b", False],
    ],
    "Edges": [["from", "to", "weight"], ["ann", 7, 1.5], [7, "007", 2], ["Total", None, 3.5]],
    "Lunch": [["from", "to"], ["ann", "cy"]],
}
for title, rows in sheets.items():
    sheet = book.create_sheet(title)
    for row in rows:
        sheet.append(row)
book.save("book.xlsx")

halves = [b"a,b\n", b"b,c\n"]
for suffix, pack in (("bz2", bz2.compress), ("xz", lzma.compress)):
    with open(f"two-streams.{suffix}", "wb") as out:
        out.write(b"".join(map(pack, halves)))

large = np.array([[2**62 + 1, 2**62 + 2], [2**62 + 2, 2**62 + 3], [2**62 + 3, 5]], dtype=np.int64)
scipy.io.savemat("large-ids.mat", {"edges": large})
with h5py.File("large-ids-73.mat", "w", userblock_size=512) as file:
    file.create_dataset("edges", data=large.T.astype(np.uint64)).attrs["MATLAB_class"] = np.bytes_("uint64")
with open("large-ids-73.mat", "r+b") as file:
    file.write(b"MATLAB 7.3 MAT-file")
scipy.io.savemat("splits.mat", {"work": path, "train_mask": corner, "testEdges": corner})

report = openpyxl.Workbook(iso_dates=True)
report.active.title = "About"
report.active.append(["These figures are made up."])
visits = report.create_sheet("Visits")
for row in (["day", "label"], [datetime.date(1970, 1, 11), "a"], [datetime.datetime(1970, 1, 21, 12), "b"]):
    visits.append(row)
report.save("iso-dates.xlsx")
