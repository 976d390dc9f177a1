"""Times PROJ's library on the points in a file of float64 x, y, z; prints the seconds and overwrites a second file.

Usage: pyproj_peer.py OPERATION FORWARD|INVERSE POINTS RESULTS
"""
import sys
import time

import numpy
import pyproj

operation, direction, source, target = sys.argv[1:]
points = numpy.fromfile(source).reshape(-1, 3)
transformer = pyproj.Transformer.from_pipeline(operation)
# A triangulation takes its file's own numbers.
angles = "tinshift" not in operation
scale = numpy.pi / 180 if angles else 1

# Radians, in place, and after a first pass that loads the grid: only PROJ's own loop is timed.
for count in (20_000, len(points)):
    x, y, z = points[:count, 0] * scale, points[:count, 1] * scale, points[:count, 2].copy()
    start = time.perf_counter()
    transformer.transform(x, y, z, radians=angles, direction=direction, inplace=True)
    seconds = time.perf_counter() - start

numpy.column_stack([x / scale, y / scale, z]).tofile(target)
print(seconds)
