"""What every tool is built from: units, intervals, text, the worksheet and the declaration."""
