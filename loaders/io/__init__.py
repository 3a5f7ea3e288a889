"""Unpacking and decoding files, and streams of XML, JSON, tagged and tabular records."""
