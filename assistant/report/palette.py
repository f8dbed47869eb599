"""The colours of sheets and plots."""

INK = "#17202a"
MUTED = "#5b6875"
RULE = "#d9dee4"
WASH = "#f3f5f7"
ACCENT = "#1459b8"
VERDICT = {"pass": "#1a7340", "fail": "#b92d22", "undetermined": "#946200"}
