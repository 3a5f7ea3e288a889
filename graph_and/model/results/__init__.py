"""What the methods of `Library` return, as plain data."""
