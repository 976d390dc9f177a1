#!/usr/bin/env python3
"""Rebuilds packages/crs/src/epsg-table.json from the EPSG Dataset (IOGP) inside PROJ's proj.db.

Usage: scripts/make-epsg-table.py PATH/TO/proj.db
"""
import json
import pathlib
import sqlite3
import sys

NTV2 = 9615
VERTCON = 9658
GTX_OFFSET = 1084
WGS84 = 4326

db = sqlite3.connect(f"file:{sys.argv[1]}?mode=ro", uri=True)


def query(sql):
    return db.execute(sql).fetchall()


def differences(numbers):
    """Each number less the one before it, which compresses far better."""
    return [now - before for before, now in zip([0, *numbers], numbers)]


def ranges(table):
    """Runs of codes, each as its first and its last."""
    runs = []
    for code in sorted(int(code) for (code,) in query(f"select code from {table} where auth_name = 'EPSG'")):
        if runs and runs[-1][1] == code - 1:
            runs[-1][1] = code
        else:
            runs.append([code, code])
    return differences([code for run in runs for code in run])


# Geodetic systems in degrees from Greenwich, by datum.
systems = query("""
    select c.code, c.name, c.type, c.datum_code, d.ellipsoid_code
    from geodetic_crs c join geodetic_datum d on d.auth_name = 'EPSG' and d.code = c.datum_code
    where c.auth_name = 'EPSG' and not c.deprecated and d.prime_meridian_code = 8901
      and c.coordinate_system_code in (6422, 6423, 6500)
    order by c.code""")
related = {(datum, name, kind): code for code, name, kind, datum, _ in systems}
geographic = [
    [code, name, ellipsoid, related.get((datum, name, "geographic 3D"), 0), related.get((datum, name, "geocentric"), 0)]
    for code, name, kind, datum, ellipsoid in systems
    if kind == "geographic 2D"
]

used = {row[2] for row in geographic}
ellipsoids = {
    code - 7000: [round(a * metres, 6), round((b or (a * (1 - 1 / inverse) if inverse else a)) * metres, 6)]
    for code, a, b, inverse, metres in query("""
        select e.code, semi_major_axis, semi_minor_axis, inv_flattening, conv_factor
        from ellipsoid e join unit_of_measure u on u.auth_name = 'EPSG' and u.code = e.uom_code
        where e.auth_name = 'EPSG'""")
    if code in used
}

# Published NTv2 and GTX files. Where EPSG lists several uses of a file, the first that is not the WGS 84 stand-in wins.
files = {}
for name, other, method, method_name, source, target, nodes in query(f"""
    select g.grid_name, a.old_proj_grid_name, method_code, method_name, source_crs_code, target_crs_code,
           interpolation_crs_code
    from grid_transformation g left join grid_alternatives a on a.original_grid_name = g.grid_name
    where g.auth_name = 'EPSG' and not g.deprecated and not coalesce(a.inverse_direction, 0)
    order by target_crs_code = {WGS84}, g.code"""):
    for file in {each.lower() for each in (name, other) if each}:
        if file.endswith(".gsb") and method == NTV2:
            files.setdefault(file, [source, target, source])
        elif file.endswith(".gtx") and method_name.startswith("Geographic3D to GravityRelatedHeight"):
            files.setdefault(file, [source, target, nodes or source])
        elif file.endswith(".gtx") and method in (VERTCON, GTX_OFFSET):
            files.setdefault(file, [source, target, nodes or 0])

table = {
    "credit": "Extracted from the EPSG Geodetic Parameter Dataset %s, owned by IOGP (https://epsg.org/terms-of-use.html)"
    % query("select value from metadata where key = 'EPSG.VERSION'")[0],
    "ellipsoids": ellipsoids,
    "codes": differences([row[0] for row in geographic]),
    "names": [row[1] for row in geographic],
    "ellipsoid": [row[2] - 7000 for row in geographic],
    "code3d": [row[3] and row[3] - row[0] for row in geographic],
    "geocentric": [row[4] and row[4] - (row[3] or row[0]) for row in geographic],
    "projected": ranges("projected_crs"),
    "vertical": ranges("vertical_crs"),
    "files": dict(sorted(files.items())),
}
lines = [f"{json.dumps(key)}:{json.dumps(value, separators=(',', ':'))}" for key, value in table.items()]
target = pathlib.Path(__file__).parent.parent / "packages/crs/src/epsg-table.json"
target.write_text("{\n" + ",\n".join(lines) + "\n}\n")
