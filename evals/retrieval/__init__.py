"""How often search finds the answering passage, beside two plain baselines."""
