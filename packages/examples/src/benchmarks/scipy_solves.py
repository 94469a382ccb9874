"""Equations as an expert would solve each in NumPy: by a discretisation that suits it alone, with no error estimate.

The argument is JSON with one of two keys. The answer is JSON too, by the name of each equation.

"gallery" maps five names to pairs [x, u(x)]. The smallest size that gives twelve digits at those points is found
first, and is not timed. Prints that size and the least time, without and with making the Gauss rule.

"classes" maps fifteen names to points. Each script is told a size that gives twelve digits. Prints the number of
unknowns, the values at the points, and the least time to make the rule, assemble, solve and evaluate.
"""

import json
import sys
import time
import timeit
from functools import cache, partial
from math import gamma

import numpy as np
from numpy import cos, exp, pi, sin
from numpy.polynomial.chebyshev import chebvander
from numpy.polynomial.legendre import legvander
from scipy.linalg.lapack import dgesv, dsyevd, zgesv
from scipy.special import roots_jacobi, roots_legendre


@cache
def gauss(count):
    nodes, weights = roots_legendre(count)
    return (nodes + 1) / 2, weights / 2


def solve(matrix, right):
    return (zgesv if matrix.dtype == complex else dgesv)(matrix, right, overwrite_a=True)[2]


# Five equations of the gallery


def love(gap, points, panels, at):
    """Nystrom's method on equal Gauss panels."""
    nodes, weights = gauss(points)
    t = ((np.arange(panels)[:, None] + nodes) * (2 / panels) - 1).ravel()
    w = np.tile(weights * (2 * gap / np.pi / panels), panels)
    matrix = t[:, None] - t
    matrix *= matrix
    matrix += gap * gap
    np.divide(-w[:, None], matrix, out=matrix)
    matrix.flat[:: len(t) + 1] += 1
    u = solve(matrix.T, np.ones(len(t)))
    return 1 + (w / (gap * gap + (at[:, None] - t) ** 2)) @ u


def chandrasekhar(size, at):
    """Newton's method on Gauss's rule in the fourth root of t, which tames t log t."""
    nodes, weights = gauss(size)
    t, w = nodes**4, 0.45 * 4 * nodes**3 * weights
    kernel = t[:, None] * w / (t[:, None] + t)
    u = np.ones(size)
    for _ in range(5):
        image = 1 / (1 - kernel @ u)
        jacobian = kernel * -(image * image)[:, None]
        jacobian.flat[:: size + 1] += 1
        u -= solve(jacobian, u - image)
    return 1 / (1 - at * ((w / (at[:, None] + t)) @ u))


def volterra(end, forcing, kernel, size, at):
    """Chebyshev collocation in sqrt(x). With t = x sin(angle)^2 the whole integrand is smooth."""
    nodes, weights = gauss(size)
    sine, cosine = np.sin(nodes * (np.pi / 2)), np.cos(nodes * (np.pi / 2))
    x = end * nodes**2
    factors = kernel(x[:, None] * cosine**2) * (x[:, None] * (np.pi * sine * cosine * weights))
    basis = chebvander(2 * nodes[:, None] * sine - 1, size - 1)
    matrix = chebvander(2 * nodes - 1, size - 1) - np.einsum("ij,ijk->ik", factors, basis)
    series = solve(matrix, forcing(x))
    return np.cos(np.arccos(2 * np.sqrt(at / end) - 1)[:, None] * np.arange(size)) @ series


renewal = partial(volterra, 5, lambda x: -np.expm1(-(x**1.5)), lambda gap: 1.5 * np.sqrt(gap) * np.exp(-(gap**1.5)))
abel = partial(volterra, 10, np.ones_like, lambda gap: -1 / np.sqrt(gap))
SMALL = range(8, 200, 2)
LADDERS = {
    "love-unit-gap": [(size, partial(love, 1, size, 1)) for size in SMALL],
    "love-narrow-gap": [(40 * panels, partial(love, 0.01, 40, panels)) for panels in range(20, 80, 2)],
    "chandrasekhar-h": [(size, partial(chandrasekhar, size)) for size in SMALL],
    "renewal-weibull": [(size, partial(renewal, size)) for size in SMALL],
    "abel-second-kind": [(size, partial(abel, size)) for size in SMALL],
}


def measure_gallery(name, pairs):
    at, exact = np.array(pairs, dtype=float).T
    for size, run in LADDERS[name]:
        if np.max(np.abs(run(at) - exact) / np.maximum(1, np.abs(exact))) <= 1e-12:
            least = lambda setup: min(timeit.repeat(partial(run, at), setup, number=1, repeat=10 if size > 500 else 1000))
            return {"size": size, "seconds": least("pass"), "withRule": least(gauss.cache_clear)}
    raise SystemExit(f"No size gives twelve digits for {name}.")


# Parts for the fifteen classes


def solve_shifted(matrix, right):
    """Solves (I + matrix) u = right, and spoils the matrix."""
    matrix.flat[:: len(matrix) + 1] += 1
    return solve(matrix, right)


def on_panels(edges, order):
    nodes, weights = gauss(order)
    widths = (edges[1:] - edges[:-1])[:, None]
    return (edges[:-1, None] + widths * nodes).ravel(), (widths * weights).ravel()


def on_equal_panels(a, b, order, panels):
    return on_panels(a + (b - a) / panels * np.arange(panels + 1), order)


def cardinal(order, places):
    """The Lagrange polynomials of the Gauss nodes of [0, 1], along a new last axis."""
    nodes, weights = gauss(order)
    barycentric = np.sqrt(nodes * (1 - nodes) * weights)
    barycentric[1::2] *= -1
    offsets = places[..., None] - nodes
    offsets[offsets == 0] = 1e-150
    values = barycentric / offsets
    values /= values.sum(axis=-1)[..., None]
    return values


def piecewise(edges, values, at):
    """Evaluates the polynomials that take a row of values on each panel."""
    panel = edges[1:-1].searchsorted(at)
    places = (at - edges[panel]) / (edges[panel + 1] - edges[panel])
    return np.einsum("ij,ij->i", cardinal(values.shape[1], places), values[panel])


def singular_weights(x, edges, order, power):
    """A row for each x, which integrates |x - t|^-power times a function that is known at the panels' nodes."""
    t, w = on_panels(edges, order)
    with np.errstate(divide="ignore"):
        rows = np.abs(x[:, None] - t) ** -power
    rows *= w
    # Gauss's rule is exact to rounding outside the Bernstein ellipse of radius exp(17 / order). Inside it, the moments
    # of the Legendre polynomials come from their recurrence.
    radii = (edges[1:] - edges[:-1]) / 2
    point, panel = np.nonzero(np.abs(x[:, None] - (edges[:-1] + radii)) < np.cosh(17 / order) * radii)
    radius = radii[panel]
    left, right = (x[point] - edges[panel]) / radius, (x[point] - edges[panel + 1]) / radius
    z, rise = left - 1, 1 - power
    from_left, from_right = np.copysign(np.abs(left) ** rise, left), np.copysign(np.abs(right) ** rise, right)
    moments = [(from_left - from_right) / rise]
    moments.append(z * moments[0] - (left * from_left - right * from_right) / (1 + rise))
    for n in range(1, order - 1):
        moments.append((2 * n + 1) / (n + 1 + rise) * z * moments[n] - (n - rise) / (n + 1 + rise) * moments[n - 1])
    nodes, weights = gauss(order)
    series = legvander(2 * nodes - 1, order - 1) * np.outer(weights, 2 * np.arange(order) + 1)
    rows.reshape(len(x), -1, order)[point, panel] = (np.array(moments) * radius**rise).T @ series.T
    return rows


def chebyshev_calculus(end, size, at):
    """Chebyshev's points on [0, end], and what takes values there to integrals up to each, to the whole one, and to `at`."""
    degrees = np.arange(size + 1)
    angles = np.concatenate([(degrees[:-1] + 0.5) * (pi / size), [0, pi]])
    polynomials = cos(angles[:, None] * degrees)
    series = polynomials[:size, :size].T * (2 / size)
    series[0] /= 2
    # The integral of T(n) is T(n + 1) / (2n + 2) - T(n - 1) / (2n - 2), but for n = 0 and 1.
    primitives = polynomials[:, 1:] * (end / 4 / degrees[1:])
    primitives[:, 2:] -= primitives[:, :-2].copy()
    primitives[:, 0] *= 2
    integrals = (primitives[:-1] - primitives[-1]) @ series
    to_points = cos(np.arccos(at * (2 / end) - 1)[:, None] * degrees[:-1]) @ series
    return (polynomials[:size, 1] + 1) * (end / 2), integrals[:-1], integrals[-1], to_points


def newton(step_at, u):
    """Convergence is quadratic, so a step of 1e-7 leaves an error of 1e-14."""
    for _ in range(50):
        step = step_at(u)
        u = u - step
        if np.abs(step).max() < 1e-7:
            return u
    raise SystemExit("Newton's method did not converge.")


def march(memory, power, forcing, edges, graded, order, advance):
    """u = forcing + the integral of memory(x - t) (x - t)^-power times a density, one panel after another.

    The panels are equal after the first `graded`, so that their weights depend on the lag alone. `advance` takes the
    weights of each shape of panel on itself, and gives a function from a shape and the known part to u and the density.
    """
    nodes, weights = gauss(order)
    t = on_panels(edges, order)[0]
    widths = np.diff(edges[: graded + 2])
    count, start = len(edges) - 1, graded * order

    def past_weights(x, sources):
        places, plain = on_panels(sources, order)
        return memory(np.abs(x[:, None] - places)) * (singular_weights(x, sources, order, power) if power else plain)

    y, v = nodes, weights
    if power:
        y, v = roots_jacobi(order, 0, -power)
        y, v = (y + 1) / 2, v / 2 ** (1 - power)
    spans = np.outer(nodes, widths)[:, :, None]
    own = (memory(spans * y) * spans ** (1 - power) * v) @ cardinal(order, np.outer(nodes, 1 - y))
    solve_panel = advance(own.transpose(1, 0, 2))

    known = forcing(t)
    u, density = np.empty_like(known), np.empty_like(known)
    if graded:
        early = past_weights(t, edges[: graded + 1])
        for panel in range(graded):
            first, last = panel * order, (panel + 1) * order
            part = known[first:last] + early[first:last, :first] @ density[:first]
            u[first:last], density[first:last] = solve_panel(panel, part)
        known[start:] += early[start:] @ density[:start]
    lagged = past_weights(widths[-1] * nodes, widths[-1] * np.arange(graded + 1 - count, 1))
    for first in range(start, len(t), order):
        last = first + order
        part = known[first:last] + lagged[:, lagged.shape[1] - (first - start) :] @ density[start:first]
        u[first:last], density[first:last] = solve_panel(graded, part)
    return u


def linear_panels(own):
    inverses = np.linalg.inv(np.eye(own.shape[1]) - own)
    return lambda shape, known: (inverses[shape] @ known,) * 2


def graded_edges(end, panels, levels, ratio):
    """Equal panels, of which the first is cut geometrically towards 0."""
    return np.concatenate([[0], ratio ** np.arange(levels, 0, -1), np.arange(1, panels + 1)]) * (end / panels)


# The fifteen classes. Each takes the points, and gives the values there and its number of unknowns.


def nystrom(kernel, forcing, a, b, order, panels, at):
    t, w = on_equal_panels(a, b, order, panels)
    matrix = kernel(t, t[:, None])
    matrix *= -w[:, None]
    u = solve_shifted(matrix.T, forcing(t))
    return forcing(at) + kernel(at[:, None], t) @ (w * u), len(t)


def hammerstein(at):
    t, w = on_equal_panels(-1, 2, 26, 1)
    weighted = lambda x: w / (2 + 2 * (x[:, None] - t) ** 2)
    matrix, forcing = -weighted(t), cos(2 * t)
    u = newton(lambda u: solve_shifted(matrix * cos(u), u - forcing + matrix @ sin(u)), forcing)
    return cos(2 * at) + weighted(at) @ sin(u), len(t)


def smooth_volterra(at):
    t, integrals, _, to_points = chebyshev_calculus(6, 29, at)
    x = t[:, None]
    return to_points @ solve_shifted(integrals * (1 + x - t) * exp(x * t / -8), 1 + sin(2 * t)), len(t)


def integro_differential(at):
    """The unknown is u''. Then u is the line through its end values plus `bend` times that."""
    x, integrals, w, to_points = chebyshev_calculus(3, 23, at)
    slope = integrals - w @ integrals / 3
    bend, line = integrals @ slope, 1 - x / 6
    operator = exp(-((x[:, None] - x) ** 2)) * w
    operator.flat[:: len(x) + 1] += 1 + x * x
    curvature = solve_shifted(x[:, None] * slope - operator @ bend, cos(3 * x) + x / 6 + operator @ line)
    return to_points @ (line + bend @ curvature), len(x)


def cauchy(at, size=25):
    """Gauss-Chebyshev quadrature for u sqrt(1 - t^2), collocated between its nodes. The last row is the condition."""
    angles = np.arange(1, 2 * size + 1) * (pi / 2 / size)
    t, x = cos(angles[::2]), cos(angles[1::2])
    gap = t - x[:, None]
    matrix, right = (1 / gap + (pi / 4) * gap / (1 + gap * gap)) / size, exp(x)
    matrix[-1], right[-1] = 1, 0
    barycentric = sin(angles[::2])
    barycentric[1::2] *= -1
    terms = barycentric / (at[:, None] - t)
    return terms @ solve(matrix, right) / (terms.sum(axis=1) * np.sqrt(1 - at * at)), size


def kinked(at, order=27, panels=6):
    """Nystrom's method, in which the panel that holds x has one Gauss rule on each side of x."""
    kernel = lambda x, t: exp(-np.abs(x - t)) * (2 + sin(x + t))
    width = 16 / panels
    edges = width * np.arange(panels + 1)
    (nodes, weights), (t, w) = gauss(order), on_panels(edges, order)
    cut = nodes[:, None]
    places = np.concatenate([cut * nodes, cut + (1 - cut) * nodes], axis=1)
    shares = np.concatenate([cut * weights, (1 - cut) * weights], axis=1) * (width / -8)
    x = t.reshape(panels, order).T[:, :, None]
    blocks = (kernel(x, edges[:-1, None] + width * places[:, None]) * shares[:, None]) @ cardinal(order, places)
    matrix = kernel(t[:, None], t) * (w / -8)
    for panel in range(panels):
        own = slice(panel * order, (panel + 1) * order)
        matrix[own, own] = blocks[:, panel]
    return piecewise(edges, solve_shifted(matrix, cos(t * t / 6)).reshape(panels, order), at), len(t)


def singular_fredholm(at, order=20):
    half = graded_edges(1, 1, 10, 0.2)
    edges = np.concatenate([half, 2 - half[-2::-1]])
    t = on_panels(edges, order)[0]
    x, size = np.concatenate([t, at]), len(t)
    rows, forcing = singular_weights(x, edges, order, 0.4), 1 + sin(2 * x)
    rows *= cos(x[:, None] - t) / 2
    return forcing[size:] - rows[size:] @ solve_shifted(rows[:size], forcing[:size]), size


def linear_memory(memory, power, forcing, edges, graded, order, at):
    u = march(memory, power, forcing, edges, graded, order, linear_panels)
    return piecewise(edges, u.reshape(-1, order), at), u.size


def singular_volterra(at):
    return linear_memory(lambda gap: -exp(gap / -2), 0.3, lambda x: cos(2 * x), graded_edges(8, 6, 13, 0.4), 14, 14, at)


def long_memory(at):
    memory = lambda gap: -cos(2 * gap) / (1 + gap) ** 1.5
    return linear_memory(memory, 0, lambda x: 1 + sin(1.3 * x), np.arange(40) * (300 / 39), 0, 40, at)


def brusselator(at, order=28):
    def rates(state):
        u, v = state.T
        reaction = u * u * v
        return np.array([1 - 4 * u + reaction, 3 * u - reaction]).T

    def panels(own):
        latest = np.array([1.2, 2.8])

        def solve_panel(shape, known):
            weights = own[shape]

            def step_at(state):
                u, v = state.T
                by_u, by_v = 2 * u * v, u * u
                slopes = np.array([[4 - by_u, -by_v], [by_u - 3, by_v]])
                jacobian = (weights[:, None, :] * slopes[:, None]).reshape(2 * order, -1)
                return solve_shifted(jacobian, (state - known - weights @ rates(state)).T.ravel()).reshape(2, -1).T

            state = newton(step_at, np.full((order, 2), latest))
            latest[:] = state[-1]
            return state, rates(state)

        return solve_panel

    edges = graded_edges(50, 45, 4, 0.15)
    u = march(lambda gap: 1 / gamma(0.8), 0.2, lambda x: np.full((len(x), 2), [1.2, 2.8]), edges, 5, order, panels)
    return piecewise(edges, u[:, 0].reshape(-1, order), at), u.size


def eigenvalues(_):
    t, w = on_equal_panels(0, 4, 20, 6)
    root = np.sqrt(w)
    matrix = np.outer(root, root) / (1 + 16 * (t[:, None] - t) ** 2)
    return dsyevd(matrix.T, compute_v=False, lower=True, overwrite_a=True)[0][:-21:-1], len(t)


def system(at):
    t, w = on_equal_panels(0, 6, 44, 3)
    x, size = t[:, None], len(t)
    square = (x - t) ** 2
    gaussian = exp(-square)
    blocks = {
        (0, 0): 1 / (1 + 9 * square),
        (0, 1): -gaussian,
        (1, 0): exp(-4 * square),
        (1, 2): cos(x * t) / 2,
        (2, 1): 1 / (1 + 4 * square),
        (2, 3): -gaussian,
        (3, 2): sin(2 * x - t) / 2,
        (3, 4): 1 / (1 + 16 * square),
        (4, 3): exp(-9 * square),
        (4, 0): -1 / (1 + x + t),
    }
    matrix = np.zeros((5 * size, 5 * size), order="F")
    for (i, j), block in blocks.items():
        matrix[i * size : (i + 1) * size, j * size : (j + 1) * size] = block * (w / -3)
    u = solve_shifted(matrix, np.concatenate([np.ones(size), sin(3 * t), t / 6, exp(-t), cos(t)])).reshape(5, size)
    square = (at[:, None] - t) ** 2
    return 1 + (u[0] / (1 + 9 * square) - exp(-square) * u[1]) @ w / 3, u.size


def rectangle(at):
    (s, ws), (t, wt) = on_equal_panels(0, 2.5, 33, 1), on_equal_panels(0, 1.5, 21, 1)
    w, (x, y) = np.outer(ws, wt / pi).ravel(), at.T
    across, up = lambda x: 1 + 4 * (x[:, None] - s) ** 2, lambda y: 4 * (y[:, None] - t) ** 2
    matrix = (across(s)[:, None, :, None] + up(t)[:, None, :]).reshape(len(w), -1)
    np.divide(-w[:, None], matrix, out=matrix)
    u = solve_shifted(matrix.T, cos(s[:, None] + 2 * t).ravel())
    return cos(x + 2 * y) + (1 / (across(x)[:, :, None] + up(y)[:, None, :])).reshape(len(x), -1) @ (w * u), len(w)


CLASSES = {
    "smooth-fredholm": partial(nystrom, lambda x, t: cos(3 * x * t) / (2 + x + t), lambda x: exp(-x), 0, 2, 16, 1),
    "hammerstein": hammerstein,
    "smooth-volterra": smooth_volterra,
    "integro-differential": integro_differential,
    "cauchy": cauchy,
    "kinked": kinked,
    "singular-fredholm": singular_fredholm,
    "singular-volterra": singular_volterra,
    "complex-oscillatory": partial(
        nystrom, lambda x, t: (1 + 1j) * exp(40j * (x - t) ** 2), lambda x: exp(10j * x), -1, 1, 135, 1
    ),
    "eigenvalues": eigenvalues,
    "peaked": partial(nystrom, lambda x, t: 0.008 / (0.0009 + (x - t) ** 2), lambda x: 1 + x * sin(2 * x), 0, 3, 32, 23),
    "long-memory": long_memory,
    "fractional-system": brusselator,
    "system": system,
    "two-dimensional": rectangle,
}


def measure_class(name, points):
    run = partial(CLASSES[name], np.array(points, dtype=float))
    values, size = run()
    times, deadline = [], time.perf_counter() + 1
    while len(times) < 3 or time.perf_counter() < deadline:
        times += timeit.repeat(run, gauss.cache_clear, number=1, repeat=3)
    return {"size": size, "seconds": min(times), "values": [[z.real, z.imag] for z in values.tolist()]}


if __name__ == "__main__":
    [(kind, given)] = json.loads(sys.argv[1]).items()
    measure = {"gallery": measure_gallery, "classes": measure_class}[kind]
    print(json.dumps({name: measure(name, points) for name, points in given.items()}))
