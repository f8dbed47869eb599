"""Users' own documents: reading, chunking and keeping them. Nothing here imports Chroma."""
