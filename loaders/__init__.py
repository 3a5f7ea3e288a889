"""Files and `Paper` objects in, batches of clean records out."""
