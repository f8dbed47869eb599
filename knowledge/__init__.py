"""The catalogues as data: documents, tables, errata, passages and the search index."""
