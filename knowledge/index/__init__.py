"""Search: a Chroma collection fused with a lexical index."""
