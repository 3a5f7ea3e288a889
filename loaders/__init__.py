"""Files and `Paper` objects in, a clean `Collection` out."""

from graph_and.loaders.read import read_files, read_papers
from graph_and.loaders.reading import Problem, Reading

__all__ = ["Problem", "Reading", "read_files", "read_papers"]
