"""What a model wrote, held against what the user and the tools said: its arguments, and its prose."""
