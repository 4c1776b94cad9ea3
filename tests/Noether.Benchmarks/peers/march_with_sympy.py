"""The residual and the Jacobian of one marching step, as a SymPy user would script them, ending in C for time_march.c.

Usage: march_with_sympy.py sl2-linear|sa2|sl2-projective|kepler OUT.c
"""
import json
import pathlib
import sys

import sympy as sp

sys.dont_write_bytecode = True
from derive_with_sympy import at, derive, shift, split

HERE = pathlib.Path(__file__).parent


def kepler():
    """In polar invariants the equations are short enough to write down."""
    r, theta, step = at("r", 0), at("theta", 0), sp.Rational(1, 10)
    lagrangian = (r**2 + at("r", 1) ** 2 - 2 * r * at("r", 1) * sp.cos(theta)) / (2 * step) + step / r
    torque = lagrangian.diff(theta)
    return ["r", "theta"], [lagrangian.diff(r) + shift(lagrangian.diff(at("r", 1)), -1), shift(torque, -1) - torque]


def code(e):
    """Integer powers become products, as in derive_with_sympy.py."""
    return sp.ccode(e.replace(
        lambda p: p.is_Pow and p.exp.is_Integer and abs(p.exp) > 1,
        lambda p: sp.Symbol("(" + "*".join([f"({code(p.base)})"] * abs(p.exp)) + ")") ** sp.sign(p.exp)))


def to_c(columns, residual, start):
    reads = sorted(set().union(*(e.free_symbols for e in residual)), key=str)
    leads = [max(split(s)[1] for s in reads if split(s)[0] == c) for c in columns]
    unknowns = [at(c, lead) for c, lead in zip(columns, leads)]
    jacobian = list(sp.Matrix(residual).jacobian(unknowns))
    temporaries, results = sp.cse(residual + jacobian)
    source = lambda s: f"x[{unknowns.index(s)}]" if s in unknowns else f"columns[{columns.index(split(s)[0])}][n + {split(s)[1]}]"
    targets = [f"f[{i}]" for i in range(len(residual))] + [f"j[{i}]" for i in range(len(jacobian))]
    body = [f"const double {s} = {source(s)};" for s in reads]
    body += [f"const double {s} = {code(e)};" for s, e in temporaries]
    body += [f"{target} = {code(e)};" for target, e in zip(targets, results)]
    braces = lambda values: json.dumps(values).replace("[", "{").replace("]", "}")
    lines = "\n  ".join(body)
    return (f"#include <math.h>\n#define DIMENSION {len(columns)}\n#define GIVEN {len(start)}\n"
            f"static const int leads[] = {braces(leads)};\nstatic const double start[][DIMENSION] = {braces(start)};\n"
            "static inline __attribute__((always_inline))\n"
            f"void linearize(double *const *columns, int n, const double *x, double *f, double *j) {{\n  {lines}\n}}\n")


if __name__ == "__main__":
    name = sys.argv[1]
    march = json.loads((HERE / "marches.json").read_text())[name]
    if name == "kepler":
        columns, residual = kepler()
    else:
        columns, functions = derive(json.loads((HERE / "problems.json").read_text())[name] | march)
        residual = functions["euler_lagrange"]
    pathlib.Path(sys.argv[2]).write_text(to_c(columns, residual, march["start"]))
