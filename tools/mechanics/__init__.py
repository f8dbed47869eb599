"""General mechanics, independent of any catalogue."""
