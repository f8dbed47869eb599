"""How an MTA or HTA meets its motor and its machine: flanges, sleeves, clamps and order codes."""
