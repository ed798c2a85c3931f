"""Times SciPy's minimum_spanning_tree, and prints its version, the milliseconds and the tree's size.

Standard input has the edges' weights, then their sources, then their targets, all as 8-byte floats.
"""
import sys
import time

import numpy
import scipy
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import minimum_spanning_tree

node_count = int(sys.argv[1])
weights, sources, targets = numpy.frombuffer(sys.stdin.buffer.read()).reshape(3, -1)
graph = csr_matrix((weights, (sources.astype(int), targets.astype(int))), shape=(node_count, node_count))

start = time.perf_counter()
tree = minimum_spanning_tree(graph)
print(scipy.__version__, 1000 * (time.perf_counter() - start), tree.nnz)
