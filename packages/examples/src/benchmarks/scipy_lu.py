"""Prints the least time in seconds of SciPy's LU of a random matrix of the given size."""

import sys
import timeit

import numpy
from scipy.linalg import lu_factor

size = int(sys.argv[1])
matrix = numpy.asfortranarray(numpy.random.default_rng(1).random((size, size)) - 0.5)
print(min(timeit.repeat(lambda: lu_factor(matrix), number=1, repeat=10)))
