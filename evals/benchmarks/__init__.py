"""Every speed target, measured beside its baseline. See docs/benchmarks.md."""
