"""Graph algorithms, on sparse matrices and igraph."""
