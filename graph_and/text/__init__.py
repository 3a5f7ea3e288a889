"""Text as tokens, vectors and topics."""
