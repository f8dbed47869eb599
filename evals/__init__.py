"""Checks of Gearwise itself: eval cases, scoring, reports and benchmarks."""
