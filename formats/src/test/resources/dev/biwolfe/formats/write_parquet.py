"""Writes the Parquet and zstd fixtures beside this file. It needs pandas and pyarrow."""
import datetime
import decimal
import os
import re

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

os.chdir(os.path.dirname(os.path.abspath(__file__)))

# ParquetTest computes the same cells. Pages and row groups are small, so that each column has several.
rows = range(150)
series = pa.table({
    "whole": pa.array([None if i % 7 == 3 else i * i - 900 for i in rows], pa.int32()),
    "long": pa.array([(-1) ** i * 2**62 + i for i in rows], pa.int64()),
    "real": [None if 40 <= i < 90 else i / 4 for i in rows],
    "flag": [i % 3 == 0 for i in rows],
    "word": ["né" + "e" * (i // 40) for i in rows],
})
small = {"row_group_size": 100, "data_page_size": 1, "write_batch_size": 40, "store_schema": False, "write_statistics": False}
encodings = {"whole": "DELTA_BINARY_PACKED", "long": "DELTA_BINARY_PACKED", "real": "BYTE_STREAM_SPLIT"}
for name, options in {
    "dictionary": {"compression": "snappy"},
    "plain": {"compression": "none", "use_dictionary": False},
    "fallback": {"compression": "gzip", "dictionary_pagesize_limit": 100, "write_page_checksum": True},
    "delta": {"compression": "zstd", "use_dictionary": False, "data_page_version": "2.0",
              "column_encoding": encodings | {"word": "DELTA_BYTE_ARRAY", "flag": "RLE"}},
    "lengths": {"compression": "lz4", "use_dictionary": False, "column_encoding": {"word": "DELTA_LENGTH_BYTE_ARRAY"}},
}.items():
    pq.write_table(series, f"{name}.parquet", **small, **options)

moment = datetime.datetime(1969, 12, 31, 18, 0, 0, 250000)
types = pa.table({
    "day": [datetime.date(2021, 3, 8)],
    "moment": pa.array([moment], pa.timestamp("ms")),
    "time": pa.array([datetime.time(6, 30)], pa.time64("us")),
    "price": pa.array([decimal.Decimal("-12.50")], pa.decimal128(20, 2)),
    "unsigned": pa.array([2**32 - 1], pa.uint32()),
    "single": pa.array([0.1], pa.float32()),
    "list": [[1, 2]],
    "record": [{"a": 1, "b": [2]}],
    "label": ["=a"],
})
pq.write_table(types, "types.parquet", store_schema=False)
pq.write_table(types.select(["moment", "label"]), "int96.parquet", use_deprecated_int96_timestamps=True, store_schema=False)
pq.write_table(types.select(["day", "label"]), "brotli.parquet", compression="brotli", store_schema=False)

pd.DataFrame({"x": [0.5, 1.5, 2.5], "kind": ["a", "b", "a"]}, index=[4, 9, 2]).to_parquet("indexed.parquet")
pq.write_table(pa.table({"src": [1, 2], "dst": ["2", "2" * 18], "weight": [0.5, 2]}), "edges.parquet", store_schema=False)
many = range(30_000)
ring = {"layer": [f"l{i // 7000}" for i in many], "src": [i % 50 for i in many], "dst": [f"n{i % 31}" for i in many]}
pq.write_table(pa.table(ring), "ring.parquet", compression="zstd", row_group_size=20_000, data_page_size=1, write_batch_size=3000)
with pa.CompressedOutputStream("edges.zst", "zstd") as out:
    out.write(b"a,b\nb,c\n")

# Lists that run over pages, in both versions of those, and a partition that is no label.
vectors = pa.table({
    "node": list(range(40)),
    "v": pa.array([[i / 2, None if i == 3 else -i, 7] for i in range(40)], pa.list_(pa.float32())),
    "ragged": [[1] * (1 + i % 3) for i in range(40)],
})
for version in ("1.0", "2.0"):
    pq.write_table(vectors, f"vectors-{version[0]}.parquet", data_page_version=version, row_group_size=25,
                   data_page_size=1, write_batch_size=10, use_dictionary=version == "1.0", store_schema=False)
pq.write_table(pa.table({"x": [0.5, 1.5], "kind": ["a", "b"]}), "part.parquet", store_schema=False)

# Streaming writers declare a window in place of the size, and a strong level a large one. The frames are rewritten so.
pq.write_table(pa.table({"x": [0.5] * 20, "kind": ["a", "b"] * 10}), "window.parquet", compression="zstd",
               use_dictionary=False, store_schema=False)
with open("window.parquet", "r+b") as file:
    content = re.sub(rb"(\x28\xb5\x2f\xfd)\x20.", lambda frame: frame[1] + b"\x00\x88", file.read(), flags=re.DOTALL)
    file.seek(0)
    file.write(content)
